# yaml-language-server: $schema=../scenario.schema.json
# Uplink data wakes an idle UE, and downlink data pages it.
lab:
  cells:
    - {name: gnb1}
    - {name: enb1, rat: lte}
    - {name: rnc1, rat: umts}
steps:
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1, dnn: Internet}
  - release: {ue: ue1}
  - send_data: {ue: ue1, packets: 4}
    expect: {state: connected, procedures: [service_request], data: {received: 4}}
  - release: {ue: ue1}
  - send_data: {ue: ue1, packets: 4, downlink: true}
    expect: {state: connected, procedures: [service_request], data: {received: 4}}

  - register: {ue: ue2, cell: enb1}
  - open_session: {ue: ue2}
  - release: {ue: ue2}
  - send_data: {ue: ue2, packets: 4, downlink: true}
    expect: {state: connected, procedures: [service_request], data: {received: 4}}

  - register: {ue: ue3, cell: rnc1}
  - open_session: {ue: ue3}
  - release: {ue: ue3}
  - send_data: {ue: ue3, packets: 4}
    expect: {state: connected, data: {received: 4}}
