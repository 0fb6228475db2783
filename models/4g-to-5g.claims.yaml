paper: peltonen
title: Secrecy and agreement from 4G to 5G (Tables 3 and 4)
file: 4g-to-5g.pv
scenario: secrecy-4g-to-5g
leaves_out:
  [k_asme_from_ck_ik, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, nh_from_k_amf, core_AuthenticationInformationResponse]
properties:
  runs: {says: The protocol can run to its end.}
  k_asme: {says: "K_ASME stays secret.", audit: "k_asme#1"}
  k_amf: {says: "K_AMF stays secret.", audit: "k_amf#1"}
  k_enb: {says: "K_eNB stays secret.", audit: "k_enb#1"}
  target_key: {says: "K_gNB* stays secret.", audit: "k_gnb#1"}
  ue_agrees: {says: The UE agrees injectively with the target on its key.}
  target_agrees: {says: The target agrees injectively with the UE on that key.}
cases:
  honest:
    paper: {proved: [k_asme, k_amf, k_enb, target_key, ue_agrees, target_agrees]}
  k_asme:
    compromise: {keys: ["k_asme#1"]}
    paper: {falsified: [k_amf, k_enb, target_key]}
  k_amf:
    compromise: {keys: ["k_amf#1"]}
    paper: {proved: [k_asme, k_enb], falsified: [target_key]}
  n26-read:
    compromise: {links: [n26]}
    paper: {falsified: [k_asme, k_amf, k_enb, target_key]}
  s1-read:
    compromise: {links: [s1]}
    paper: {proved: [k_asme, k_amf, k_enb, target_key]}
    differs: {key-at-set-up: [k_enb]}
  n2-read:
    compromise: {links: [n2]}
    paper: {proved: [k_asme, k_amf, k_enb, target_key]}
    differs: {key-in-handover-request: [target_key]}
  same-anchor:
    switches: [SAME_ANCHOR]
    compromise: {keys: ["k_amf#1"]}
    twin: true
    scenario: none
    also: [k_asme]
differences:
  key-at-set-up:
    with: paper
    why: >-
      The paper's models start with the first cell's key in place. Here, as in the lab, Initial Context Setup carries it
      over the cell's link to the core.
  key-in-handover-request:
    with: paper
    why: >-
      Between systems the paper's table names only N26. The Handover Request carries an NH or a temporary K_gNB over the
      target's link to the core.
