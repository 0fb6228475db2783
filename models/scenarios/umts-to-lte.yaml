# A handover from UMTS to LTE, with data before and after it.
lab:
  cells:
    - {name: rnc1, rat: umts}
    - {name: enb1, rat: lte}
steps:
  - register: {ue: ue1, cell: rnc1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
  - handover: {ue: ue1, to: enb1}
    expect: {kind: s3_to_lte}
  - send_data: {ue: ue1, packets: 3}
