# A handover from LTE to UMTS, with data before and after it.
lab:
  cells:
    - {name: enb1, rat: lte}
    - {name: rnc1, rat: umts}
steps:
  - register: {ue: ue1, cell: enb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
  - handover: {ue: ue1, to: rnc1}
    expect: {kind: s3_to_umts}
  - send_data: {ue: ue1, packets: 3}
