# Honest cells, with smart filtering on: every packet is served as the core prescribed.
# Miller et al., Table 5: lemma 15. Lemma 14, the same with no filter, is every other scenario that sends data.
lab:
  variants: {smart_filtering: true}
  cells:
    - {name: gnb1}
    - {name: gnb2}
  plans:
    - {name: basic, dnns: [{name: internet, kbit_per_second: 64}]}
steps:
  # The session's limit of 64 kbit/s holds most of these 40 kB back.
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 40, size: 1000}
    expect:
      data: {received: "< 40"}
      sessions: {upf: [{usage: {limited_packets: "> 0", remarked_packets: 0, refused_packets: 0}}]}

  # ue2 pays for its own packets.
  - register: {ue: ue2, cell: gnb2}
  - open_session: {ue: ue2}
  - register: {ue: ue3, cell: gnb2}
  - open_session: {ue: ue3}
  - send_data: {ue: ue2, sink: true}
  - settle: {ue: ue2, after: 200ms}
    expect: {sessions: {upf: [{usage: {uplink_packets: 10, refused_packets: 0}}]}}
  - settle: {ue: ue3}
    expect: {sessions: {upf: [{usage: {uplink_packets: 0, refused_packets: 0}}]}}
