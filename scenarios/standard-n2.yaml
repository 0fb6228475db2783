# yaml-language-server: $schema=scenario.schema.json
# The lab's own cells and AMF, with NGAP and NAS-5GS between them. Leave `transport` out to have SCTP carry it.
lab:
  n2: {encoding: ngap, transport: tcp}
steps:
  - register: {ue: ue1, cell: gnb1}

  # NGAP hands over only a UE that has a session.
  - open_session: {ue: ue1}
  - handover: {ue: ue1, to: gnb2}
    expect: {kind: xn_horizontal}
  - handover: {ue: ue1, to: gnb3}
    expect: {kind: xn_vertical, ncc: 2}
  - handover: {ue: ue1, to: gnb4}
    expect: {kind: n2, ncc: 4}
  - handover: {ue: ue1, to: gnb1, rekey: true}
    expect: {kind: n2_rekey, ncc: 0}

  - release: {ue: ue1}
  - send_data: {ue: ue1, packets: 4, downlink: true}
    expect: {state: connected, procedures: [service_request], data: {received: 4}}
  - reauthenticate: {ue: ue1}
  - close_session: {ue: ue1}
  - deregister: {ue: ue1}
