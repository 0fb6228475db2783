# yaml-language-server: $schema=../scenario.schema.json
# An attacker behind the radio: what it reads counts in the audit, and it can ask the core questions of its own.
lab:
  links:
    - {kind: n13, transport: tls}
steps:
  - register: {ue: ue1, cell: gnb1}
  - capture: {name: request, message: HandoverRequest, link: xn}
  - handover: {ue: ue1, to: gnb2}
  - audit: {ue: ue1}
    expect: {verdicts: [safe, exposed], audit: {notes: [an active attacker read or wrote 1 message]}}

  # A replayed NAS message has a COUNT that has been passed.
  - capture: {name: command, message: ConfigurationUpdateCommand, from: amf1}
  - reallocate_guti: {ue: ue1}
  - replay: {name: command}
    expect: {notes: [discarded a NAS message]}

  # With the AMF's key the UE takes the attacker's GUTI.
  - capture: {name: forged, message: ConfigurationUpdateCommand, nodes: [amf1], set: {nas.guti.tmsi: 0x0badf00d}}
  - reallocate_guti: {ue: ue1}
    expect: {guti: 5g-guti-001010100400badf00d}

  # TLS keeps the attacker off a link, unless it is given that link.
  - capture: {name: ask, message: GetVectorRequest, link: n13}
    expect: {ok: false, reason: uses TLS}
  - capture: {name: ask, message: GetVectorRequest, link: n13, links: [n13]}
  - register: {ue: ue2, cell: gnb1}
  - replay: {name: ask, set: {supi: imsi-001010000000003}, ue: ue3, response: vector}
    expect: {captured: [{fields: {supi: imsi-001010000000003}}]}
