# The source gives the target a public key of its own in place of the UE's. This one is the base point, whose scalar is 1,
# so the ECDH secret is the target's public key, which the source passes on.
lab:
  variants: {xn_extra_input: {input: ecdh}}
steps:
  - register: {ue: ue1, cell: gnb1}
  - capture:
      name: request
      message: HandoverRequest
      nodes: [gnb1]
      set: {xn_public_key: "0900000000000000000000000000000000000000000000000000000000000000"}
  - capture: {name: answer, message: HandoverRequestAcknowledge, nodes: [gnb1]}
  # The target takes it, and awaits a UE under a key that the source can compute and the true UE cannot.
  - handover: {ue: ue1, to: gnb2}
    expect: {ok: false, notes: [discarded an RRC message that failed its integrity check]}
  - capture: {name: answer}
