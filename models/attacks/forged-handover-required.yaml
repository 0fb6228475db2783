# Whoever writes to the source's S1 asks for a handover to enb2 in the source's name, and the core prepares it.
lab:
  cells:
    - {name: enb1, rat: lte}
    - {name: enb2, rat: lte}
steps:
  - capture: {name: seen, message: InitialContextSetupResponse}
  - register: {ue: ue1, cell: enb1}
  - capture: {name: prepared, message: HandoverRequest, to: enb2}
  - replay: {name: seen, set: {message: HandoverRequired, target_cell_id: 2}}
  - capture: {name: prepared}
