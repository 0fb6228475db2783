# yaml-language-server: $schema=scenario.schema.json
# EAP-AKA' (RFC 9048), the other method with which 5G authenticates. The subscription chooses it.
lab:
  subscribers:
    - {name: ue1, auth: eap-aka-prime, supi: imsi-001010000000001, k: 465b5ce8b199b49faa5f0a2ee238a6bc, opc: cd63cb71954a9f4e48a5994e37a02baf}
    - {name: ahead, auth: eap-aka-prime, supi: imsi-001010000000002, k: 465b5ce8b199b49faa5f0a2ee238a6bd, opc: cd63cb71954a9f4e48a5994e37a02baf,
       usim_sqn: "000000100000"}
    - {name: wrong-k, auth: eap-aka-prime, supi: imsi-001010000000003, k: 465b5ce8b199b49faa5f0a2ee238a6be, opc: cd63cb71954a9f4e48a5994e37a02baf,
       usim_k: 000102030405060708090a0b0c0d0e0f}
steps:
  - record: {ue: ue1}
  - register: {ue: ue1, cell: gnb1}
  - handover: {ue: ue1, to: gnb2}

  # The AUSF gets CK', IK' and the SUPI, from which every key follows. Without the SUPI none does.
  - audit: {ue: ue1, links: [n13]}
    expect: {exposed: [true, true]}
  - audit: {ue: ue1, keys: [ck_ik_prime]}
    expect: {exposed: [false, false]}

  - reauthenticate: {ue: ue1}

  # The AUSF, and not the AMF, sees that the USIM is out of step.
  - register: {ue: ahead, cell: gnb1}
    expect: {state: connected}

  - register: {ue: wrong-k, cell: gnb1}
    expect: {ok: false, cause: illegal_ue}
