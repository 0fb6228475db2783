# yaml-language-server: $schema=../scenario.schema.json
# gnb2 admits only the data network `internet`, and gnb3 only `ims`.
lab:
  cells:
    - {name: gnb1, xn: [gnb2, gnb3]}
    - {name: gnb2, dnns: [internet]}
    - {name: gnb3, dnns: [ims]}
  plans:
    - {name: default, dnns: [{name: internet}, {name: ims}]}
steps:
  - register: {ue: ue1, cell: gnb1}
  - open_session: {ue: ue1, dnn: internet}
  - open_session: {ue: ue1, dnn: ims}
  - handover: {ue: ue1, to: gnb2}
    expect: {via: xn, notes: [does not admit session 2]}
  - send_data: {ue: ue1, session: 1, packets: 3}
    expect: {data: {received: 3}}
  - send_data: {ue: ue1, session: 2}
    expect: {ok: false, reason: no session 2}
  - open_session: {ue: ue1, dnn: ims}
    expect: {ok: false, cause: insufficient_resources}

  # A target that admits none of the sessions refuses the handover.
  - handover: {ue: ue1, to: gnb3, via: n2}
    expect: {ok: false, cause: session_not_admitted, cell: gnb2}

  - handover: {ue: ue1, to: gnb1}
  - open_session: {ue: ue1, dnn: ims}
  - handover: {ue: ue1, to: gnb3, via: n2}
    expect: {notes: [does not admit session 1]}
  - send_data: {ue: ue1, session: 2, packets: 3}
    expect: {data: {received: 3}}
