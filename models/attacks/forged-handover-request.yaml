# Whoever writes to X2 has the target make room for a UE, under a key of the attacker's.
lab:
  cells:
    - {name: enb1, rat: lte, x2: [enb2]}
    - {name: enb2, rat: lte}
steps:
  - capture: {name: seen, message: HandoverRequest}
  - register: {ue: ue1, cell: enb1}
  - handover: {ue: ue1, to: enb2}
  - capture: {name: prepared, message: HandoverRequestAcknowledge, from: enb2}
  - replay: {name: seen, set: {source_id: 77, amf_ue_id: 77, key: "0000000000000000000000000000000000000000000000000000000000000077"}}
  - capture: {name: prepared}
    expect: {captured: [{fields: {source_id: "77"}}]}
