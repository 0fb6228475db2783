paper: seai
title: The SEAI handover, as printed and as repaired (Figure 5 and section 6.4)
file: seai.pv
scenario: scenarios/seai
leaves_out:
  [k_ausf, k_seaf, nh, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, core_GetVectorResponse, core_ConfirmResponse]
properties:
  runs: {says: The protocol can run to its end.}
  scalars: {says: The private scalars stay secret.}
  supi: {says: "The SUPI stays secret.", audit: "supi"}
  source_key: {says: "The source's key stays secret.", audit: "k_gnb#1"}
  target_key: {says: "The target's key stays secret.", audit: "k_gnb#2"}
  ue_to_target: {says: The target agrees injectively with the UE on the new key.}
  target_to_ue: {says: The UE agrees injectively with the target on it.}
  no_replay: {says: The target serves each request once.}
cases:
  printed-literally:
    switches: [AS_PRINTED, SCALARS_IN_MACS]
    paper: {proved: [runs]}
    scenario: none
    differs: {scalars-in-macs: [runs]}
  printed:
    switches: [AS_PRINTED]
    paper: {proved: [runs, scalars, source_key, target_key, ue_to_target, target_to_ue, no_replay, supi]}
    scenario: none
    differs: {keyless-mac: [target_to_ue], no-memory: [no_replay], printed-is-not-built: [target_to_ue, no_replay]}
  printed-source-later:
    switches: [AS_PRINTED, AFTERWARDS]
    compromise: {nodes: [gnb1]}
    paper: {proved: [target_key]}
    scenario: none
    differs: {keyless-mac: [target_key], printed-is-not-built: [target_key]}
  printed-target-later:
    switches: [AS_PRINTED, AFTERWARDS]
    compromise: {nodes: [gnb2]}
    paper: {proved: [source_key]}
    scenario: none
    differs: {key-in-ticket: [source_key], printed-is-not-built: [source_key]}
  printed-core-later:
    switches: [AS_PRINTED, AFTERWARDS]
    compromise: {nodes: [amf1]}
    paper: {proved: [target_key]}
    scenario: none
    differs: {keyless-mac: [target_key], printed-is-not-built: [target_key]}
  repaired:
    paper: {proved: [runs, scalars, source_key, target_key, ue_to_target, target_to_ue, no_replay, supi]}
    controls: {scenarios/seai-refusals: [target_to_ue, no_replay]}
  source-later:
    switches: [AFTERWARDS]
    compromise: {nodes: [gnb1]}
    paper: {proved: [target_key]}
  target-later:
    switches: [AFTERWARDS]
    compromise: {nodes: [gnb2]}
    paper: {proved: [source_key]}
  core-later:
    switches: [AFTERWARDS]
    compromise: {nodes: [amf1]}
    paper: {proved: [target_key]}
  insider:
    compromise: {nodes: [gnb3]}
    also: [source_key, target_key, ue_to_target, target_to_ue]
    attacks: {experiment seai-insider: [target_key, ue_to_target, target_to_ue]}
  no-ecdh:
    switches: [NO_ECDH_INPUT, AFTERWARDS]
    compromise: {nodes: [gnb1]}
    twin: true
    scenario: none
    also: [target_key]
differences:
  scalars-in-macs:
    with: paper
    why: The printed MACs cover the sender's private scalar, which the receiver cannot know, so no run ends.
  keyless-mac:
    with: paper
    why: >-
      The target's MAC has no key in the paper's text, so anyone can answer the UE with a public key of their own. The
      UE's new key then rests on the source's alone. The paper's AVISPA listing signs that message
      with a key pair that the protocol does not have.
  no-memory:
    with: paper
    why: The target keeps no record of tickets, so it serves a replayed request again. The replay cannot confirm the key.
  printed-is-not-built:
    with: lab
    why: The lab runs only the repaired protocol, so it has no run of an attack on the printed one.
  key-in-ticket:
    with: paper
    why: The printed ticket holds the source's own key, so whoever can open tickets reads the traffic before the handover.
