# An S1 handover, with data before and after it.
lab:
  cells:
    - {name: enb1, rat: lte}
    - {name: enb2, rat: lte}
steps:
  - register: {ue: ue1, cell: enb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
  - handover: {ue: ue1, to: enb2}
    expect: {kind: s1}
  - send_data: {ue: ue1, packets: 3}
