# yaml-language-server: $schema=../scenario.schema.json
# A deleted subscriber is deregistered wherever its UE is, and is unknown from then on.
lab:
  cells:
    - {name: gnb1}
    - {name: enb1, rat: lte}
    - {name: rnc1, rat: umts}
steps:
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1}
  - delete_subscriber: {ue: ue1}
    expect: {ok: true, state: deregistered}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false, reason: unknown subscriber}

  # An idle UE is paged first.
  - register: {ue: ue2, cell: enb1}
  - release: {ue: ue2}
  - delete_subscriber: {ue: ue2}
    expect: {ok: true, state: deregistered}

  - register: {ue: ue3, cell: rnc1}
  - delete_subscriber: {ue: ue3}
    expect: {ok: true, state: deregistered}

  # This UE has never been switched on, and a restart of the ARPF does not bring its subscriber back.
  - delete_subscriber: {ue: ue4}
  - stop_node: {node: arpf}
  - start_node: {node: arpf}
  - register: {ue: ue4, cell: gnb1}
    expect: {ok: false, reason: unknown subscriber}
