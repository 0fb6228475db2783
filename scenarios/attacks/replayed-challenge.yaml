# yaml-language-server: $schema=../scenario.schema.json
# An attacker on the radio overhears one challenge to ue1, and later puts it in the place of other challenges.
# The cause of the failure tells ue1 from any other UE.
steps:
  - capture: {name: old, message: AuthenticationRequest, link: radio}
  - register: {ue: ue1, cell: gnb1}

  - capture: {name: swap, message: AuthenticationRequest, link: radio, set: {nas.rand: $old.nas.rand, nas.autn: $old.nas.autn}}
  - capture: {name: answer, message: AuthenticationFailure}
  - register: {ue: ue2, cell: gnb1}
    expect: {ok: false}
  - capture: {name: answer}
    expect: {captured: [{fields: {nas.cause: mac_failure}}]}

  - capture: {name: swap, message: AuthenticationRequest, link: radio, set: {nas.rand: $old.nas.rand, nas.autn: $old.nas.autn, nas.ngksi: 5}}
  - capture: {name: answer, message: AuthenticationFailure}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false}
  - capture: {name: answer}
    expect: {captured: [{fields: {nas.cause: synch_failure}}]}
