# yaml-language-server: $schema=../scenario.schema.json
# A session is opened or closed during a handover, over slow links. A wait for a timer would take seconds.
lab:
  cells:
    - {name: gnb1, xn: [gnb2]}
    - {name: gnb2}
    - {name: enb1, rat: lte, x2: [enb2]}
    - {name: enb2, rat: lte}
  links:
    - {kind: n2, delay: 15ms}
    - {kind: xn, delay: 15ms}
    - {kind: s1, delay: 15ms}
    - {kind: x2, delay: 15ms}
steps:
  - register: {ue: ue1, cell: gnb1}
  - parallel:
      - handover: {ue: ue1, to: gnb2, via: n2}
      - open_session: {ue: ue1}
  - parallel:
      - handover: {ue: ue1, to: gnb1, via: xn}
      - open_session: {ue: ue1}
  - parallel:
      - handover: {ue: ue1, to: gnb2, via: n2}
      - close_session: {ue: ue1}
  - send_data: {ue: ue1, packets: 3}
    expect: {cell: gnb2, data: {received: 3}}

  - register: {ue: ue2, cell: enb1}
  - parallel:
      - handover: {ue: ue2, to: enb2, via: s1}
      - open_session: {ue: ue2}
  - send_data: {ue: ue2, packets: 3}
    expect: {cell: enb2, data: {received: 3}}
