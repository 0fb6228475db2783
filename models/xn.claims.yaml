paper: peltonen
title: Secrecy in Xn handovers (Table 3)
file: xn.pv
scenario: secrecy-xn
leaves_out: [k_ausf, k_seaf, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, core_GetVectorResponse, core_ConfirmResponse]
properties:
  runs: {says: The protocol can run to its end.}
  supi: {says: "The SUPI stays secret.", audit: "supi"}
  k_seaf: {says: "K_SEAF stays secret.", audit: "k_seaf#1"}
  k_amf: {says: "K_AMF stays secret.", audit: "k_amf#1"}
  k_gnb: {says: "The first K_gNB stays secret.", audit: "k_gnb#1"}
  horizontal_key: {says: "K_gNB* of a horizontal hop stays secret.", audit: "k_gnb#2"}
  vertical_key: {says: "K_gNB* of the vertical hop after it stays secret.", audit: "k_gnb#3"}
cases:
  honest:
    paper: {proved: [supi, k_seaf, k_amf, k_gnb, horizontal_key, vertical_key]}
  k_seaf:
    compromise: {keys: ["k_seaf#1"]}
    paper: {proved: [supi, k_amf, k_gnb, horizontal_key, vertical_key]}
  supi:
    compromise: {keys: [supi]}
    paper: {proved: [k_seaf, k_amf, k_gnb, horizontal_key, vertical_key]}
  k_seaf-and-supi:
    compromise: {keys: ["k_seaf#1", supi]}
    paper: {falsified: [k_amf, k_gnb, horizontal_key, vertical_key]}
  k_amf:
    compromise: {keys: ["k_amf#1"]}
    paper: {falsified: [k_gnb, horizontal_key, vertical_key]}
  first-key:
    compromise: {keys: ["k_gnb#1"]}
    paper: {proved: [k_amf, vertical_key], falsified: [horizontal_key]}
  horizontal-key:
    compromise: {keys: ["k_gnb#2"]}
    paper: {proved: [k_amf, k_gnb, vertical_key]}
  xn-read:
    compromise: {links: [xn]}
    paper: {proved: [supi, k_seaf, k_amf, k_gnb], falsified: [horizontal_key, vertical_key]}
  n2-read:
    compromise: {links: [n2]}
    paper: {proved: [supi, k_seaf, k_amf, k_gnb, horizontal_key, vertical_key]}
    differs: {key-at-set-up: [k_gnb, horizontal_key], nh-in-path-switch: [vertical_key]}
  horizontal-only:
    switches: [HORIZONTAL_ONLY]
    compromise: {keys: ["k_gnb#1"]}
    twin: true
    scenario: horizontal-only-single
    also: [vertical_key]
differences:
  key-at-set-up:
    with: paper
    why: >-
      The paper's models start with the first cell's key in place. Here, as in the lab, Initial Context Setup carries it
      over the cell's link to the core.
  nh-in-path-switch:
    with: paper
    why: The paper's table does not name N2 for Xn handovers. The path switch carries the next NH over it.
