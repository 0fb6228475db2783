# yaml-language-server: $schema=../scenario.schema.json
# An attacker makes it seem that the UE has no cipher but NEA0, on each link that carries its capabilities.
# They are a mask with a bit for each algorithm, so 1 is NEA0 alone and 15 is all four.
lab:
  security: {nea: [2, 1, 0]}
  cells:
    - {name: gnb1, xn: [gnb2]}
    - {name: gnb2}
    - {name: gnb3}
    - {name: enb1, rat: lte}
    - {name: rnc1, rat: umts}
steps:
  # The Security Mode Command repeats the capabilities, under a MAC.
  - capture: {name: request, message: RegistrationRequest, link: radio, set: {nas.capabilities.nea: 1}}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false, cause: capabilities_mismatch}

  - capture: {name: request, message: RegistrationRequest, link: radio, set: {nas.capabilities.nea: 1}}
  - capture: {name: command, message: nas.SecurityModeCommand, link: radio, set: {nas.replayed_capabilities.nea: 15}}
  - register: {ue: ue2, cell: gnb1}
    expect: {ok: false, cause: security_mode_rejected}

  # The cell's own command has a MAC too.
  - capture: {name: command, message: rrc.SecurityModeCommand, link: radio, set: {algorithms.nea: 0}}
  - register: {ue: ue3, cell: gnb1}
    expect: {ok: false, cause: security_failure}

  # A cell believes N2. Only the next path switch shows the AMF what the cells have.
  - capture: {name: setup, message: InitialContextSetupRequest, ue: ue4, set: {capabilities.nea: 1}}
  - register: {ue: ue4, cell: gnb1}
    expect: {nea: 0}
  - handover: {ue: ue4, to: gnb2}
    expect: {nea: 2}

  - capture: {name: xn, message: HandoverRequest, link: xn, set: {capabilities.nea: 1}}
  - handover: {ue: ue4, to: gnb1}
    expect: {nea: 2}

  - capture: {name: n2, message: HandoverRequest, link: n2, set: {capabilities.nea: 1}}
  - handover: {ue: ue4, to: gnb3}
    expect: {nea: 0}

  # In UMTS it is the RNC's command that repeats them.
  - capture: {name: request, message: AttachRequest, link: radio, set: {nas.capabilities.nea: 1}}
  - register: {ue: ue5, cell: enb1}
    expect: {ok: false, cause: capabilities_mismatch}
  - capture: {name: request, message: AttachRequest, link: radio, set: {nas.capabilities.nea: 1}}
  - register: {ue: ue6, cell: rnc1}
    expect: {ok: false, cause: security_failure}
