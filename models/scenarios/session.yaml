# A registration and a session at an honest cell.
steps:
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
    expect: {data: {received: 3}, sessions: {upf: [{usage: {uplink_packets: 3, remarked_packets: 0}}]}}
