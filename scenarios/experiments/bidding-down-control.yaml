# yaml-language-server: $schema=../scenario.schema.json
# The steps of bidding-down.yaml, with an attacker that changes nothing.
lab:
  security: {nea: [2, 1, 0]}
  cells:
    - {name: gnb1, xn: [gnb2]}
    - {name: gnb2}
    - {name: gnb3}
    - {name: enb1, rat: lte}
    - {name: rnc1, rat: umts}
steps:
  - capture: {name: request, message: RegistrationRequest, link: radio}
  - register: {ue: ue1, cell: gnb1}
    expect: {nea: 2}

  - capture: {name: request, message: RegistrationRequest, link: radio}
  - capture: {name: command, message: nas.SecurityModeCommand, link: radio}
  - register: {ue: ue2, cell: gnb1}
    expect: {nea: 2}

  - capture: {name: command, message: rrc.SecurityModeCommand, link: radio}
  - register: {ue: ue3, cell: gnb1}
    expect: {nea: 2}

  - capture: {name: setup, message: InitialContextSetupRequest, ue: ue4}
  - register: {ue: ue4, cell: gnb1}
    expect: {nea: 2}
  - handover: {ue: ue4, to: gnb2}
    expect: {nea: 2}

  - capture: {name: xn, message: HandoverRequest, link: xn}
  - handover: {ue: ue4, to: gnb1}
    expect: {nea: 2}

  - capture: {name: n2, message: HandoverRequest, link: n2}
  - handover: {ue: ue4, to: gnb3}
    expect: {nea: 2}

  - capture: {name: request, message: AttachRequest, link: radio}
  - register: {ue: ue5, cell: enb1}
    expect: {nea: 2}
  - capture: {name: request, message: AttachRequest, link: radio}
  - register: {ue: ue6, cell: rnc1}
    expect: {nea: 1}
