# Whoever writes to N12 names any subscriber. The AMF takes ue2 for ue1, whom neither the UE nor the AUSF has named.
lab:
  timers: {t3560: 100ms}
steps:
  - capture: {name: confirmed, message: ConfirmResponse, set: {supi: imsi-001010000000001}}
  # The AMF starts security with a K_AMF for ue1. The run ends there only because ue2 is honest, and uses its own SUPI.
  - register: {ue: ue2, cell: gnb1}
    expect: {ok: false, notes: [discarded a NAS message]}
  - capture: {name: confirmed}
    expect: {captured: [{fields: {supi: imsi-001010000000002}}]}
