# yaml-language-server: $schema=scenario.schema.json
# The run that docs/keys.md explains: three handovers, and what the first cell knows afterwards.
steps:
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2}
    expect: {kind: xn_horizontal, ncc: 0}
  - handover: {ue: ue1, to: gnb3}
    expect: {kind: xn_vertical, ncc: 2}
  - handover: {ue: ue1, to: gnb4}
    expect: {kind: n2, ncc: 4}
  - audit: {ue: ue1, nodes: [gnb1]}
    expect: {verdicts: [exposed, exposed, safe, safe]}
