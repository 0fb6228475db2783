# Whoever can speak as the AMF fetches a challenge, has the UE answer it, and gets K_SEAF. No honest AMF has a part in it.
steps:
  - capture: {name: request, message: AuthenticateRequest}
  - capture: {name: confirmation, message: ConfirmRequest}
  - register: {ue: ue1, cell: gnb1}
  - deregister: {ue: ue1}
  - replay: {name: request, response: vector}
  - capture: {name: swap, message: AuthenticationRequest, link: radio, nodes: [amf1], set: {nas.rand: $vector.rand, nas.autn: $vector.autn}}
  - capture: {name: answer, message: AuthenticationResponse, nodes: [amf1]}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false, reason: is not HXRES*}
  - replay: {name: confirmation, set: {run_id: $vector.run_id, res_star: $answer.nas.res_star}, response: confirmed}
    expect: {captured: [{fields: {supi: imsi-001010000000001}}]}
