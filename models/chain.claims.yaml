paper: miller
title: Chains of any length with dishonest cells, and the two fixes (Table 5, Figure 3 and section 4.5.3)
file: chain.spthy
scenario: scenarios/chain-rogue
leaves_out:
  [k_ausf, k_seaf, k_amf, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, core_GetVectorResponse, core_ConfirmResponse]
properties:
  runs: {says: An Xn handover can run to its end.}
  two_horizontal_hops: {says: Two horizontal hops can follow one another (lemma 6)., reachability: true}
  horizontal_then_vertical: {says: A vertical hop can follow a horizontal one (lemma 7)., reachability: true}
  rogue_to_rogue: {says: A colluding cell hands over only to another (lemma 8).}
  stays_with_rogues: {says: "Once the UE is with one, its next hop is horizontal and to another (lemma 9)."}
  target_agrees: {says: "An Xn or N2 target agrees injectively with the UE on its key, unless its branch has leaked (lemma 10)."}
  branch_secrecy:
    says: A key leaks only through a cell that held a key of its branch.
    with: {nodes: [gnb1]}
    audit: "k_gnb#4"
  one_hop_forward_security:
    says: A cell's key leaks only through that cell.
    with: {nodes: [gnb1]}
    audit: "k_gnb#2"
  two_hop_forward_security:
    says: A cell's key leaks only through that cell or the one before it.
    with: {nodes: [gnb1]}
    audit: "k_gnb#3"
  vertical_hop_heals:
    says: The key of a vertical hop leaks only through its source or its target.
    with: {nodes: [gnb1, gnb2]}
    audit: "k_gnb#4"
  n2_hop_heals:
    says: The key of an N2 hop leaks only through its target.
    with: {nodes: [gnb1, gnb2, gnb3, gnb4]}
    audit: "k_gnb#5"
  flags_every_rogue: {says: The UE flags every hop in which the source has ignored its NH.}
  flags_only_rogues: {says: The UE flags no other hop.}
cases:
  honest:
    scenario: scenarios/chain
    paper: {proved: [two_hop_forward_security], falsified: [one_hop_forward_security]}
  horizontal-only:
    switches: [HORIZONTAL_ONLY, INVARIANTS]
    paper: {proved: [target_agrees, vertical_hop_heals, n2_hop_heals]}
    also: [branch_secrecy]
  short-runs:
    switches: [HORIZONTAL_ONLY, SHORT_RUNS]
    twin: true
    paper: {proved: [two_horizontal_hops, horizontal_then_vertical], falsified: [two_hop_forward_security]}
    controls: {scenarios/chain: [horizontal_then_vertical]}
  colluding:
    switches: [HORIZONTAL_ONLY, COLLUDING]
    paper: {proved: [rogue_to_rogue, stays_with_rogues]}
  target-secret:
    switches: [HORIZONTAL_ONLY, TARGET_SECRET]
    scenario: scenarios/chain-secret
    also: [one_hop_forward_security]
  ue-flags:
    switches: [HORIZONTAL_ONLY, UE_FLAGS]
    also: [flags_every_rogue]
    controls: {ue-flagging: [flags_every_rogue]}
  ue-flags-honest-cells:
    switches: [UE_FLAGS]
    scenario: scenarios/chain
    also: [flags_only_rogues]
    attacks: {ue-flagging-false-alarms: [flags_only_rogues]}
