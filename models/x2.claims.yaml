paper: copet
title: LTE handover over X2 (Table 3)
file: lte.pv
scenario: scenarios/x2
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
  nh2: {says: "NH2 stays secret.", audit: "nh#2"}
  no_forced_handover: {says: No handover is prepared unless the source asks for it.}
cases:
  protected:
    switches: [X2]
    paper:
      proved: [k_asme, source_key, target_key, nh2, payload_1, payload_2, backward, no_guessing_1, no_guessing_2, ue_to_source, ue_to_target]
      falsified: [forward]
    also: [no_forced_handover]
  target-open:
    switches: [X2]
    compromise: {writes: [enb2-mme1]}
    paper:
      proved: [k_asme, source_key, target_key, nh2, payload_1, payload_2, backward, no_guessing_1, no_guessing_2, ue_to_source, ue_to_target]
      falsified: [forward]
    differs: {nh2-in-table-3: [nh2]}
  source-open:
    switches: [X2]
    compromise: {writes: [enb1-mme1]}
    paper:
      proved: [k_asme, nh2]
      falsified: [source_key, target_key, payload_1, forward, backward, no_guessing_1, no_guessing_2, ue_to_target]
      unresolved: [payload_2, ue_to_source]
  both-open:
    switches: [X2]
    compromise: {writes: [enb1-mme1, enb2-mme1]}
    paper:
      proved: [k_asme]
      falsified: [source_key, target_key, nh2, payload_1, forward, backward, no_guessing_1, no_guessing_2, ue_to_target]
      unresolved: [payload_2, ue_to_source]
  x2-open:
    switches: [X2]
    compromise: {writes: [enb1-enb2]}
    paper:
      proved: [k_asme, source_key, nh2, payload_1, backward, no_guessing_1, ue_to_source]
      falsified: [target_key, payload_2, forward, no_guessing_2, ue_to_target, no_forced_handover]
    attacks: {attacks/forged-handover-request: [no_forced_handover]}
  x2-target-open:
    switches: [X2]
    compromise: {writes: [enb1-enb2, enb2-mme1]}
    paper:
      proved: [k_asme, source_key, nh2, payload_1, backward, no_guessing_1, ue_to_source]
      falsified: [target_key, payload_2, forward, no_guessing_2, ue_to_target, no_forced_handover]
    attacks: {attacks/forged-handover-request: [no_forced_handover]}
    differs: {nh2-in-table-3: [nh2]}
  x2-source-open:
    switches: [X2]
    compromise: {writes: [enb1-enb2, enb1-mme1]}
    paper:
      proved: [k_asme]
      falsified: [source_key, target_key, nh2, payload_1, forward, backward, no_guessing_1, no_guessing_2, ue_to_target, no_forced_handover]
      unresolved: [payload_2, ue_to_source]
    attacks: {attacks/forged-handover-request: [no_forced_handover]}
    differs: {nh2-in-table-3: [nh2]}
  all-open:
    switches: [X2]
    compromise: {writes: [enb1-enb2, enb1-mme1, enb2-mme1]}
    paper:
      proved: [k_asme, nh2]
      falsified: [source_key, target_key, payload_1, forward, backward, no_guessing_1, no_guessing_2, ue_to_target, no_forced_handover]
      unresolved: [payload_2, ue_to_source]
    attacks: {attacks/forged-handover-request: [no_forced_handover]}
    differs: {nh2-in-table-3: [nh2]}
  no-ciphering:
    switches: [X2, NO_CIPHERING]
    twin: true
    scenario: none
    also: [payload_1, no_guessing_2]
differences:
  nh2-in-table-3:
    with: paper
    why: >-
      NH2 crosses only the target's S1, so it leaks exactly when that link is open. The paper's text says so. Its table
      leaves NH2 out of two columns, and has the last two the other way round.
