# Whoever reads N12 has a challenge that the UE accepts, even if no AMF ever sends it.
lab:
  timers: {core_call: 1s}
steps:
  - capture: {name: vector, message: AuthenticateResponse, drop: true}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false}
  - capture: {name: swap, message: AuthenticationRequest, link: radio, set: {nas.rand: $vector.rand, nas.autn: $vector.autn}}
  # The UE answers it. The AMF expects the answer to its own challenge.
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false, reason: is not HXRES*}
