paper: cremers
title: 5G-AKA with its session bindings, and with compromised links and functions (sections IX and X)
file: aka.pv
scenario: scenarios/two-networks
leaves_out: [k_amf, k_gnb, nh, k_nas_enc, k_nas_int, k_rrc_enc, k_rrc_int, n2_InitialContextSetupRequest]
properties:
  runs: {says: The protocol can run to its end.}
  S1: {says: The subscriber's K stays secret.}
  S2: {says: K_AUSF and K_SEAF stay secret., audit: ["k_ausf#1", "k_seaf#1"]}
  A1: {says: The serving network and the UE agree on the UE's identity.}
  A2: {says: The UE and the serving network agree on the serving network's identity.}
  A3: {says: The home and serving networks agree on the UE's identity.}
  A4: {says: The UE and the home network agree on the home network's identity.}
  A5: {says: The UE and the home network agree on the serving network's identity.}
  A6: {says: "The UE, the serving network and the home network agree on K_SEAF."}
  A7: {says: K_SEAF cannot be replayed.}
cases:
  no-binding:
    switches: [NO_BINDING]
    paper: {proved: [S1, A3], falsified: [S2, A1, A2, A4, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      session-binding-none: [S2, A1, A4]
  ue-nonce:
    switches: [UE_NONCE]
    paper: {falsified: [S2]}
    twin: true
    also: [A1]
    attacks: {session-binding-ue-nonce: [S2, A1]}
  core-nonce:
    paper: {proved: [S1, S2, A1, A3, A4], falsified: [A2, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
    controls: {session-binding-control: [A1, A4]}
  name-in-mac:
    switches: [NAME_IN_MAC]
    paper: {proved: [S1, S2, A1, A2, A3, A4, A5, A6, A7]}
    controls: {network-name: [A2, A5, A6], session-binding-control: [A1, A4]}
  n12-read:
    compromise: {links: [n12]}
    paper: {proved: [S1, A3, A4], falsified: [S2, A1, A2, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/challenge-from-n12: [A1]
  n13-read:
    compromise: {links: [n13]}
    paper: {proved: [S1, A3, A4], falsified: [S2, A1, A2, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/xres-from-n13: [A1, A4]
    differs: {xres-on-n13: [A4]}
  both-read:
    compromise: {links: [n12, n13]}
    paper: {proved: [S1, A3, A4], falsified: [S2, A1, A2, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/xres-from-n13: [A1, A4]
    differs: {xres-on-n13: [A4]}
  n12-written:
    compromise: {writes: [n12]}
    paper: {proved: [S1, A4], falsified: [S2, A1, A2, A3, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/supi-on-n12: [A1, A3]
  n13-written:
    compromise: {writes: [n13]}
    paper: {proved: [S1, A3], falsified: [S2, A1, A2, A4, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/xres-from-n13: [A1, A4]
  both-written:
    compromise: {writes: [n12, n13]}
    paper: {proved: [S1], falsified: [S2, A1, A2, A3, A4, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/supi-on-n12: [A1, A3]
      attacks/xres-from-n13: [A4]
  all-seafs:
    compromise: {nodes: [amf1, amf-00202]}
    paper: {proved: [S1, A4], falsified: [S2, A1, A2, A3, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/rogue-amf: [A1, A3]
  all-ausfs:
    compromise: {nodes: [ausf, ausf-00202]}
    paper: {proved: [S1, A4], falsified: [S2, A1, A2, A3, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/supi-on-n12: [A1, A3]
  all-arpfs:
    compromise: {nodes: [arpf, arpf-00202]}
    paper: {proved: [S1, A3], falsified: [S2, A1, A2, A4, A5, A6, A7]}
    attacks:
      network-name-control: [A2, A5, A6, A7]
      attacks/xres-from-n13: [A1, A4]
    differs: {arpf-holds-k: [S1], k-is-not-audited: [S1]}
  other-seaf:
    switches: [NAME_IN_MAC]
    compromise: {nodes: [amf-00202]}
    paper: {proved: [S1, S2, A1, A2, A3, A4, A5, A6], unresolved: [A7]}
  other-seaf-no-name:
    compromise: {nodes: [amf-00202]}
    paper: {falsified: [A1, A2, A5, A6]}
    also: [S2]
    attacks: {attacks/rogue-visited-amf: [A1, A2, A5, A6]}
  other-ausf:
    switches: [NAME_IN_MAC]
    compromise: {nodes: [ausf-00202]}
    paper: {proved: [S1, S2, A3, A4], falsified: [A1, A2, A5, A6, A7]}
    differs: {other-ausf: [A1, A2, A5, A6, A7]}
  other-arpf:
    switches: [NAME_IN_MAC]
    compromise: {nodes: [arpf-00202]}
    also: [S1, S2, A1, A2, A3, A4, A5, A6, A7]
differences:
  xres-on-n13:
    with: paper
    why: >-
      Whoever reads N13 has XRES*, and can answer for a UE that is not there. A4 is claimed here from the home network's
      side too, and that side fails. The UE's side holds.
  arpf-holds-k:
    with: paper
    why: >-
      The ARPF holds K, so its compromise gives K away. The paper hands the attacker K in this case too (X-B), and still
      counts S1 as kept.
  k-is-not-audited:
    with: lab
    why: The audit starts at CK and IK. That the ARPF's store has K needs no run.
  other-ausf:
    with: paper
    why: >-
      Here another AUSF belongs to another home network. It has no link to the subscriber's ARPF, and the AMF takes from
      it only SUPIs of that network. The paper calls its own violations theoretical.
