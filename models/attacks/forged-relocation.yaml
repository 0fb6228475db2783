# Whoever writes to the source's S1 asks for a handover to UMTS in the source's name, and the core prepares it.
lab:
  cells:
    - {name: enb1, rat: lte}
    - {name: rnc1, rat: umts}
steps:
  - capture: {name: seen, message: InitialContextSetupResponse}
  - register: {ue: ue1, cell: enb1}
  - capture: {name: prepared, message: RelocationRequest, to: rnc1}
  - replay: {name: seen, set: {message: HandoverRequired, target_cell_id: 2}}
  - capture: {name: prepared}
