paper: peltonen
title: Agreement on K_gNB* in chains of Xn and N2 handovers of any length (Table 4)
file: chain.spthy
scenario: scenarios/chain
leaves_out:
  [k_ausf, k_seaf, k_amf, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, core_GetVectorResponse, core_ConfirmResponse]
properties:
  runs: {says: An Xn handover can run to its end.}
  n2_runs: {says: So can an N2 handover., reachability: true}
  target_agrees: {says: "An Xn or N2 target agrees injectively with the UE on its key, unless its branch has leaked."}
  ue_agrees: {says: "The UE agrees injectively with each target, unless one of its own cells has leaked a key."}
cases:
  honest:
    switches: [INVARIANTS]
    paper: {proved: [runs, target_agrees, ue_agrees]}
  short-runs:
    switches: [SHORT_RUNS]
    paper: {proved: [n2_runs]}
  plain-command:
    switches: [PLAIN_COMMAND]
    scenario: none
    twin: true
    also: [ue_agrees]
