# Whoever reads N13 has XRES*, and can answer for a UE that never accepts the challenge.
steps:
  - capture: {name: vector, message: GetVectorResponse}
  - capture: {name: spoilt, message: AuthenticationRequest, link: radio, set: {nas.rand: "00000000000000000000000000000000"}}
  - capture: {name: refusal, message: AuthenticationFailure, set: {nas.message: AuthenticationResponse, nas.res_star: $vector.xres_star}}
  - capture: {name: confirmed, message: ConfirmResponse}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false}
  # The UE refused, and yet the home network has vouched for it to the AMF.
  - capture: {name: refusal}
    expect: {captured: [{fields: {nas.cause: mac_failure}}]}
  - capture: {name: confirmed}
    expect: {captured: [{fields: {supi: imsi-001010000000001}}]}
