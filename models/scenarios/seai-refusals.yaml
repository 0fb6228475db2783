# The UE refuses a response whose MAC is wrong, and the target refuses a request that comes twice.
lab:
  variants: {seai: true}
  timers: {t304: 5s}
steps:
  - register: {ue: ue1, cell: gnb1}
  - inject_fault: {action: corrupt, message: SEAIResponse, from: gnb2}
  - handover: {ue: ue1, to: gnb2, via: seai}
    expect: {ok: false, reason: the response of gnb2 does not verify}
  - inject_fault: {action: duplicate, message: SEAIRequest, from: ue}
  - handover: {ue: ue1, to: gnb2, via: seai}
    expect: {cell: gnb2, notes: [the ticket has been used here before]}
