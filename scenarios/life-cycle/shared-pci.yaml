# yaml-language-server: $schema=../scenario.schema.json
# Two cells on different frequencies share a PCI. The ARFCN tells them apart, in the keys too.
lab:
  cells:
    - {name: gnb1, pci: 11, arfcn: 620000, xn: [gnb2]}
    - {name: gnb2, pci: 11, arfcn: 640000}
steps:
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2}
    expect: {via: xn, inputs: {pci: 11, arfcn: 640000}}
  - handover: {ue: ue1, to: gnb1, via: n2}
    expect: {cell: gnb1, inputs: {pci: 11, arfcn: 620000}}
