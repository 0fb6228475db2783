paper: copet
title: LTE handover over S1 (Table 4)
file: lte.pv
scenario: scenarios/s1
leaves_out:
  [k_asme_from_ck_ik, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, k_up_enc, k_up_int, core_AuthenticationInformationResponse]
properties:
  runs: {says: The protocol can run to its end.}
  k_asme: {says: "K_ASME stays secret.", audit: "k_asme#1"}
  source_key: {says: "K_eNB stays secret.", audit: "k_enb#1"}
  target_key: {says: "K_eNB* stays secret.", audit: "k_enb#2"}
  forward: {says: "The target's key survives a leak of the source's.", audit: "k_enb#2", with: {keys: ["k_enb#1"]}}
  backward: {says: "The source's key survives a leak of the target's.", audit: "k_enb#1", with: {keys: ["k_enb#2"]}}
  payload_1: {says: The data before the handover stays secret., audit_data: "k_enb#1"}
  payload_2: {says: The data after it stays secret., audit_data: "k_enb#2"}
  no_guessing_1: {says: A guess at the data before the handover cannot be checked off-line., audit_data: "k_enb#1"}
  no_guessing_2: {says: Nor can a guess at the data after it., audit_data: "k_enb#2"}
  ue_to_source: {says: The UE is authenticated to the source., forge_at_cell: enb1}
  ue_to_target: {says: The UE is authenticated to the target., forge_at_cell: enb2}
  no_forced_handover: {says: No handover is prepared unless the source asks for it.}
  key_of_ue: {says: Whichever key the UE is told to derive stays secret.}
cases:
  protected:
    paper:
      proved: [k_asme, source_key, target_key, payload_1, payload_2, forward, backward, no_guessing_1, no_guessing_2, ue_to_source, ue_to_target]
    also: [no_forced_handover, key_of_ue]
  target-open:
    compromise: {writes: [enb2-mme1]}
    paper:
      proved: [k_asme, source_key, payload_1, backward, no_guessing_1, ue_to_source]
      falsified: [forward, no_guessing_2, ue_to_target]
      unresolved: [target_key, payload_2]
  source-open:
    compromise: {writes: [enb1-mme1]}
    paper:
      proved: [payload_2, forward, no_guessing_2, ue_to_target]
      falsified: [backward, no_guessing_1, no_forced_handover]
      unresolved: [k_asme, source_key, target_key, payload_1, ue_to_source]
    also: [key_of_ue]
    attacks: {attacks/forged-handover-required: [no_forced_handover], attacks/false-ncc: [key_of_ue]}
  both-open:
    compromise: {writes: [enb1-mme1, enb2-mme1]}
    paper:
      falsified: [forward, backward, no_guessing_1, no_guessing_2, ue_to_target, no_forced_handover]
      unresolved: [k_asme, source_key, target_key, payload_1, payload_2, ue_to_source]
    attacks: {attacks/forged-handover-required: [no_forced_handover]}
  no-ciphering:
    switches: [NO_CIPHERING]
    twin: true
    scenario: none
    also: [payload_1, no_guessing_2]
