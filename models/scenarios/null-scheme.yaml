# The SUCI conceals nothing.
lab:
  subscribers:
    - {name: ue1, supi: imsi-001010000000001, k: 465b5ce8b199b49faa5f0a2ee238a6bc, opc: cd63cb71954a9f4e48a5994e37a02baf, suci: null-scheme}
steps:
  - register: {ue: ue1, cell: gnb1}
