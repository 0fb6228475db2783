# The same chain, in which gnb2 ignores its NH and each Xn target adds a secret.
lab:
  variants: {target_secret: true}
  cells:
    - {name: gnb1, xn: [gnb2]}
    - {name: gnb2, xn: [gnb3], behaviour: horizontal-only}
    - {name: gnb3, xn: [gnb4]}
    - {name: gnb4}
    - {name: gnb5}
steps:
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2}
    expect: {via: xn, derivation: horizontal}
  - handover: {ue: ue1, to: gnb3}
    expect: {via: xn, derivation: horizontal}
  - handover: {ue: ue1, to: gnb4}
    expect: {via: xn, derivation: vertical}
  - handover: {ue: ue1, to: gnb5}
    expect: {via: n2}
