# A registration, a session, and then a horizontal and a vertical handover.
steps:
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
  - handover: {ue: ue1, to: gnb2}
    expect: {via: xn, derivation: horizontal}
  - handover: {ue: ue1, to: gnb3}
    expect: {via: xn, derivation: vertical}
