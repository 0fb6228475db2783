# yaml-language-server: $schema=../scenario.schema.json
# A new authentication meets a handover. Both succeed, and the next handover shows that all agree on the keys.
lab:
  links:
    - {kind: n2, delay: 15ms}
    - {kind: xn, delay: 15ms}
steps:
  - register: {ue: ue1, cell: gnb1}
  - parallel:
      - handover: {ue: ue1, to: gnb2, via: n2}
      - reauthenticate: {ue: ue1}
  - parallel:
      - handover: {ue: ue1, to: gnb3, via: xn}
      - reauthenticate: {ue: ue1}
  - handover: {ue: ue1, to: gnb1}
    expect: {ok: true, state: connected}
