# One SEAI handover.
lab:
  variants: {seai: true}
steps:
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2, via: seai}
