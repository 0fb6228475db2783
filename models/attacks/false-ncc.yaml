# Whoever writes to the source's S1 changes the command's NCC. The UE then derives its key from the source's, which
# crossed that link, and sends its confirmation under it. The target, which has the true key, refuses it.
lab:
  cells:
    - {name: enb1, rat: lte}
    - {name: enb2, rat: lte}
steps:
  - record: {ue: ue1}
  - register: {ue: ue1, cell: enb1}
  - capture: {name: command, message: HandoverCommand, set: {command.master_key_update.ncc: 0}}
  - handover: {ue: ue1, to: enb2}
    expect: {ok: false}
  - audit: {ue: ue1, links: [enb1-mme1]}
    expect: {audit: {chain: [{}, {cell: enb2, origin: horizontal, exposed: true}, {}]}}
