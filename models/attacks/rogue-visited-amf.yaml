# Another network's AMF fetches a challenge under its own name. The UE accepts it as its home network's, whose AMF never
# sent it, and derives a K_SEAF that no network has.
lab:
  home_networks: [{mcc: 002, mnc: 02}]
  cells:
    - {name: gnb1}
    - {name: gnb2, plmn: {mcc: 002, mnc: 02}}
steps:
  - capture: {name: request, message: AuthenticateRequest, from: amf-00202}
  - register: {ue: ue1, cell: gnb2}
  - deregister: {ue: ue1}
  - replay: {name: request, response: vector}
  - capture:
      name: swap
      message: AuthenticationRequest
      link: radio
      set: {nas.rand: $vector.rand, nas.autn: $vector.autn}
  - register: {ue: ue1, cell: gnb1}
    expect: {ok: false, reason: is not HXRES*, inputs: {snn: "5G:mnc001.mcc001.3gppnetwork.org"}}
