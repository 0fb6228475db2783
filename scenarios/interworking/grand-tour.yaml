# yaml-language-server: $schema=../scenario.schema.json
# From 5G to 4G to 3G and back, with one PDU session and a stream that loses nothing.
lab:
  cells:
    - {name: gnb1, xn: [gnb2]}
    - {name: gnb2}
    - {name: enb1, rat: lte, pci: 11, arfcn: 1850, x2: [enb2]}
    - {name: enb2, rat: lte, pci: 12, arfcn: 66786}
    - {name: rnc1, rat: umts}
steps:
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3000, interval: 500us, background: true}

  # The AMF maps K_AMF to K_ASME and derives NH twice. A tracking area update follows.
  - handover: {ue: ue1, to: enb1}
    expect: {via: n26, kind: n26_to_lte, ncc: 2, amf: mme1, procedures: registration}
  - handover: {ue: ue1, to: enb2}
    expect: {via: x2, derivation: horizontal, ncc: 2}

  # The MME maps K_ASME to CK and IK. Algorithm 1 is UEA2 and UIA2.
  - handover: {ue: ue1, to: rnc1}
    expect: {via: s3, kind: s3_to_umts, nea: 1, nia: 1, amf: sgsn1, procedures: registration}

  # The MME maps CK and IK, with a nonce of its own, to a new K_ASME.
  - handover: {ue: ue1, to: enb1}
    expect: {via: s3, kind: s3_to_lte, ncc: 0, procedures: registration}

  # The AMF maps K_ASME, with the next NH, to a new K_AMF. Then it takes the native K_AMF back into use.
  - handover: {ue: ue1, to: gnb2}
    expect: {via: n26, kind: n26_to_nr, ncc: 0, amf: amf1, procedures: registration}
  - handover: {ue: ue1, to: gnb1}
    expect: {kind: xn_horizontal}

  - await_data: {ue: ue1}
    expect: {data: {received: 3000, lost: 0, reordered: 0}, sessions: {upf: [{id: 1, gnb: gnb1}]}}
