# The target adds a nonce to its key. The source passes that nonce on to the UE, so it still has the key.
lab:
  variants: {xn_extra_input: true}
steps:
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2}
  - audit: {ue: ue1, nodes: [gnb1]}
    expect: {verdicts: [exposed, exposed]}
