# yaml-language-server: $schema=../scenario.schema.json
# Three networks. 001/01 and 002/02 are homes, and 003/03 only serves visitors.
lab:
  home_networks: [{mcc: 002, mnc: 02}]
  cells:
    - {name: home}
    - {name: north, plmn: {mcc: 002, mnc: 02}, xn: south}
    - {name: south, plmn: {mcc: 002, mnc: 02}}
    - {name: island, plmn: {mcc: 003, mnc: 03}}
  subscribers:
    - {name: alice, supi: imsi-001010000000001, k: 465b5ce8b199b49faa5f0a2ee238a6bc, op: cdc202d5123e20f62b6d676ac72cb318}
    - {name: bob, supi: imsi-002020000000001, k: 465b5ce8b199b49faa5f0a2ee238a6bd, op: cdc202d5123e20f62b6d676ac72cb318, auth: eap-aka-prime}
steps:
  - register: {ue: alice, cell: north}
    expect: {amf: amf-00202, inputs: {snn: "5G:mnc002.mcc002.3gppnetwork.org"}}
  - handover: {ue: alice, to: south}
    expect: {via: xn}
  - open_session: {ue: alice}
  - send_data: {ue: alice}
    expect: {data: {lost: 0}}

  # The home network's AUSF knows the keys. The other home network's does not.
  - audit: {ue: alice, nodes: [ausf]}
    expect: {verdicts: [exposed, exposed]}
  - audit: {ue: alice, nodes: [ausf-00202, arpf-00202, amf1, amf-00303]}
    expect: {verdicts: [safe, safe]}

  # No key crosses a border. The next network authenticates the UE under its own name.
  - handover: {ue: alice, to: island}
    expect: {ok: false, reason: bound to 002/02}
  - register: {ue: alice, cell: island, type: mobility}
    expect: {amf: amf-00303, inputs: {snn: "5G:mnc003.mcc003.3gppnetwork.org"}}

  - register: {ue: bob, cell: home}
    expect: {amf: amf1, supi: imsi-002020000000001}
  - audit: {ue: bob, nodes: [ausf, arpf]}
    expect: {verdicts: [safe]}
  - audit: {ue: bob, nodes: [arpf-00202]}
    expect: {verdicts: [exposed]}

  # A network that asks under another's name gets no vector.
  - capture: {name: lie, message: AuthenticateRequest, set: {serving_network_name: "5G:mnc001.mcc001.3gppnetwork.org"}}
  - register: {ue: bob, cell: island}
    expect: {ok: false, cause: serving_network_not_authorized}

  # A home network cannot vouch for another's subscriber.
  - capture: {name: lie, message: ConfirmResponse, set: {supi: imsi-001010000000001}}
  - register: {ue: bob, cell: island}
    expect: {ok: false, reason: another home network}
