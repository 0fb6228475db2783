# An X2 handover, with data before and after it.
lab:
  cells:
    - {name: enb1, rat: lte, x2: [enb2]}
    - {name: enb2, rat: lte, x2: [enb3]}
    - {name: enb3, rat: lte}
steps:
  - register: {ue: ue1, cell: enb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
  - handover: {ue: ue1, to: enb2}
    expect: {kind: x2_horizontal}
  - send_data: {ue: ue1, packets: 3}
  # One more hop puts NH2 to use.
  - handover: {ue: ue1, to: enb3}
    expect: {kind: x2_vertical}
