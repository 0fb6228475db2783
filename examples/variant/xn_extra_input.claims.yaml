paper: example
title: An Xn target adds an input to its key
file: xn_extra_input.pv
leaves_out: [k_ausf, k_seaf, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, core_GetVectorResponse, core_ConfirmResponse]
properties:
  runs: {says: The handover can run to its end.}
  target_key: {says: The target's key stays secret., audit: "k_gnb#2"}
cases:
  # The nonce is the weakened twin of ECDH: the source has passed it on.
  nonce:
    switches: [AFTERWARDS]
    compromise: {nodes: [gnb1]}
    scenario: scenario
    twin: true
    also: [target_key]
  ecdh:
    switches: [ECDH, AFTERWARDS]
    compromise: {nodes: [gnb1]}
    scenario: ecdh
    also: [target_key]
  # The audit only listens. A source that is the attacker's during the handover can change the public keys.
  ecdh-active-source:
    switches: [ECDH]
    compromise: {nodes: [gnb1]}
    scenario: ecdh
    also: [target_key]
    attacks: {swapped-key: [target_key]}
