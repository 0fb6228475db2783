paper: peltonen
title: Secrecy in N2 handovers, and agreement on a new K_AMF (Tables 3 and 4)
file: n2.pv
scenario: secrecy-n2
leaves_out: [k_ausf, k_seaf, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, core_GetVectorResponse, core_ConfirmResponse]
properties:
  runs: {says: The protocol can run to its end.}
  supi: {says: "The SUPI stays secret.", audit: "supi"}
  k_seaf: {says: "K_SEAF stays secret.", audit: "k_seaf#1"}
  old_k_amf: {says: "The first K_AMF stays secret.", audit: "k_amf#1"}
  k_amf: {says: "The new K_AMF stays secret.", audit: "k_amf#2"}
  k_gnb: {says: "A K_gNB from the new K_AMF stays secret.", audit: "k_gnb#3"}
  target_key: {says: "K_gNB* of the hop after it stays secret.", audit: "k_gnb#4"}
  ue_agrees_on_k_amf: {says: The UE agrees injectively with the new AMF on K_AMF.}
  amf_agrees_on_k_amf: {says: The new AMF agrees injectively with the UE on K_AMF.}
cases:
  honest:
    paper: {proved: [supi, k_seaf, old_k_amf, k_amf, k_gnb, target_key, ue_agrees_on_k_amf, amf_agrees_on_k_amf]}
  k_seaf:
    compromise: {keys: ["k_seaf#1"]}
    paper: {proved: [supi, old_k_amf, k_amf, k_gnb, target_key]}
  supi:
    compromise: {keys: [supi]}
    paper: {proved: [k_seaf, old_k_amf, k_amf, k_gnb, target_key]}
  k_seaf-and-supi:
    compromise: {keys: ["k_seaf#1", supi]}
    paper: {falsified: [old_k_amf, k_amf, k_gnb, target_key]}
  old-k_amf:
    compromise: {keys: ["k_amf#1"]}
    paper: {falsified: [k_amf, k_gnb, target_key]}
  k_amf:
    compromise: {keys: ["k_amf#2"]}
    paper: {proved: [old_k_amf], falsified: [k_gnb, target_key]}
  source-key:
    compromise: {keys: ["k_gnb#3"]}
    paper: {proved: [k_amf, target_key]}
  n2-read:
    compromise: {links: [n2]}
    paper: {proved: [supi, k_seaf, old_k_amf, k_amf, k_gnb], falsified: [target_key]}
    differs: {key-at-set-up: [k_gnb]}
  n14-read:
    compromise: {links: [n14]}
    also: [old_k_amf, k_amf, k_gnb, target_key]
  source-key-with-container:
    compromise: {keys: ["k_gnb#1"]}
    also: [ue_agrees_on_k_amf]
  unchecked-container:
    switches: [UNCHECKED_CONTAINER]
    compromise: {keys: ["k_gnb#1"]}
    twin: true
    scenario: none
    also: [ue_agrees_on_k_amf]
differences:
  key-at-set-up:
    with: paper
    why: >-
      The paper's models start with the first cell's key in place. Here, as in the lab, Initial Context Setup carries it
      over the cell's link to the core.
