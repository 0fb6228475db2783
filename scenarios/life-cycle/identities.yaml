# yaml-language-server: $schema=../scenario.schema.json
# How a UE names itself, and how its GUTI and keys are renewed.
steps:
  - register: {ue: ue1, cell: gnb1}

  # The AMF knows this GUTI, so no SUCI is needed, and no Identity Request.
  - release: {ue: ue1}
  - register: {ue: ue1, cell: gnb2}
    expect: {state: connected, messages: 27}
  - reallocate_guti: {ue: ue1}

  # A new K_AMF, then a new K_gNB by an intra-cell handover. The NH chain starts again.
  - reauthenticate: {ue: ue1}
    expect: {ncc: 0, procedures: handover}

  # ngKSI 2 is now in use, so the UE refuses it and the AMF offers another.
  - reauthenticate: {ue: ue1, ngksi: 2}
    expect: {ok: true, notes: already uses ngKSI}
  - handover: {ue: ue1, to: gnb4}
    expect: {kind: n2, ncc: 2}

  # The AMF forgets a deregistered UE, so the next registration's GUTI draws an Identity Request.
  - deregister: {ue: ue1}
    expect: {state: deregistered}
  - register: {ue: ue1, cell: gnb1}
    expect: {state: connected, messages: 31}

  - deregister: {ue: ue1, by: network, reregister: true}
    expect: {state: connected, procedures: registration}
  - release: {ue: ue1}
  - deregister: {ue: ue1, by: network}
    expect: {state: deregistered, procedures: service_request}
