paper: copet
title: LTE to UMTS (Table 1)
file: lte-to-umts.pv
scenario: scenarios/lte-to-umts
leaves_out:
  [k_asme_from_ck_ik, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, k_up_enc, nh, k_up_int, core_AuthenticationInformationResponse]
properties:
  runs: {says: The protocol can run to its end.}
  k_asme: {says: "K_ASME stays secret.", audit: "k_asme#1"}
  source_key: {says: "K_eNB stays secret.", audit: "k_enb#1"}
  target_key: {says: "CK' with IK' stays secret.", audit: "ck_ik#2"}
  forward: {says: "The target's key survives a leak of the source's.", audit: "ck_ik#2", with: {keys: ["k_enb#1"]}}
  backward: {says: "The source's key survives a leak of the target's.", audit: "k_enb#1", with: {keys: ["ck_ik#2"]}}
  payload_1: {says: The data before the handover stays secret., audit_data: "k_enb#1"}
  payload_2: {says: The data after it stays secret., audit_data: "ck_ik#2"}
  no_guessing_1: {says: A guess at the data before the handover cannot be checked off-line., audit_data: "k_enb#1"}
  no_guessing_2: {says: Nor can a guess at the data after it., audit_data: "ck_ik#2"}
  ue_to_source: {says: The UE is authenticated to the source., forge_at_cell: enb1}
  ue_to_target: {says: The UE is authenticated to the target., forge_at_cell: rnc1}
  ue_and_mme: {says: The UE finishes only with keys that the MME has derived., forge_at_core: enb1}
  no_forced_handover: {says: No handover is prepared unless the source asks for it.}
cases:
  protected:
    paper:
      proved: [k_asme, source_key, target_key, payload_1, payload_2, forward, backward, no_guessing_1, no_guessing_2, ue_to_source, ue_and_mme, ue_to_target]
    also: [no_forced_handover]
  s1-open:
    compromise: {writes: [enb1-mme1]}
    paper:
      proved: [k_asme, target_key, payload_2, forward, no_guessing_2, ue_and_mme, ue_to_target]
      falsified: [source_key, payload_1, backward, no_guessing_1, ue_to_source, no_forced_handover]
    attacks: {attacks/forged-relocation: [no_forced_handover]}
  no-ciphering:
    switches: [NO_CIPHERING]
    twin: true
    scenario: none
    also: [payload_1, no_guessing_2]
