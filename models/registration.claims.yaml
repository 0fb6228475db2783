paper: miller
title: The registration and the stack, with a dishonest gNB and smart filtering (Table 5)
file: registration.pv
scenario: scenarios/session
leaves_out: [k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, k_up_enc, k_up_int]
properties:
  runs: {says: "A UE registers, and the UPF serves its packet as the session says (lemmas 1, 14 and 15)."}
  agreement_on_k_seaf: {says: The UE and the core agree injectively on K_SEAF (lemmas 2 and 5).}
  horizontal_hop: {says: A horizontal handover can follow the registration (lemma 3)., reachability: true}
  then_vertical_hop: {says: A vertical handover can follow that (lemma 4)., reachability: true}
  supi: {says: The SUPI stays secret (lemma 11)., audit: supi}
  sessions_kept: {says: The UPF serves a packet only with its sender's tunnel and 5QI (lemmas 14 to 17).}
  tampering_refused: {says: The UPF can refuse a packet that does not match (lemma 16)., reachability: true}
cases:
  honest:
    paper: {proved: [runs, agreement_on_k_seaf, sessions_kept]}
    also: [supi]
    controls: {scenarios/session: [sessions_kept]}
  honest-filtered:
    switches: [SMART_FILTERING]
    scenario: tampering-control
    paper: {proved: [runs, sessions_kept]}
    controls: {tampering-control: [sessions_kept]}
  stack:
    switches: [XN]
    scenario: scenarios/stack
    paper: {proved: [horizontal_hop, agreement_on_k_seaf], unresolved: [then_vertical_hop]}
  dishonest-gnb:
    compromise: {nodes: [gnb1]}
    paper: {proved: [supi, agreement_on_k_seaf]}
  tampering:
    switches: [TAMPERS]
    paper: {falsified: [sessions_kept]}
    attacks: {tampering-unfiltered: [sessions_kept]}
  tampering-filtered:
    switches: [TAMPERS, SMART_FILTERING]
    scenario: tampering-control
    paper: {proved: [sessions_kept, tampering_refused]}
    controls: {tampering-filtered: [sessions_kept, tampering_refused]}
  null-scheme:
    switches: [NULL_SCHEME]
    scenario: scenarios/null-scheme
    twin: true
    also: [supi]
