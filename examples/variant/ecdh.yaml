# The extra input is an ECDH secret of the UE and the target, which a source that only listens cannot compute.
lab:
  variants: {xn_extra_input: {input: ecdh}}
steps:
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2}
  - audit: {ue: ue1, nodes: [gnb1]}
    expect: {verdicts: [exposed, safe]}
