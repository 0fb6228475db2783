package io.akelab.runtime.config;

import java.time.Duration;
import java.util.Locale;

/** Every timer, with its default length. A lab file sets them by their names in lower case. */
public enum TimerId {
    /** UE: RRCSetupRequest until RRCSetup. Also the gNB's wait for the UE's answer to an RRC message. */
    T300(2_000),
    /** UE: RRCReestablishmentRequest until its answer. */
    T301(2_000),
    /** UE: handover command until access to the target. */
    T304(1_000),
    /** UE: Registration Request until Accept or Reject. */
    T3510(15_000),
    /** UE: the longest pause between attempts to get service back. */
    T3511(10_000),
    /** UE: idle until the periodic registration. The AMF forgets a UE that stays silent for twice as long. */
    T3512(54 * 60_000),
    /** AMF: paging until the answer. */
    T3513(2_000),
    /** UE: Service Request until Accept or Reject. */
    T3517(15_000),
    /** UE: Deregistration Request until Accept. */
    T3521(15_000),
    /** AMF: Deregistration Request until Accept. */
    T3522(6_000),
    /** AMF: Registration Accept until Complete. */
    T3550(6_000),
    /** AMF: Configuration Update Command until Complete. */
    T3555(6_000),
    /** AMF: Authentication Request or Security Mode Command until the answer. */
    T3560(6_000),
    /** AMF: Identity Request until the answer. */
    T3570(6_000),
    /** UE: a PDU session request until the answer. */
    T3580(16_000),
    /** Source gNB: Xn Handover Request until its acknowledgement. */
    TXN_RELOC_PREP(4_000),
    /** Source gNB: that acknowledgement until UE Context Release. */
    TXN_RELOC_OVERALL(12_000),
    /** Source gNB: Handover Required until Handover Command. */
    TNG_RELOC_PREP(4_000),
    /** Source gNB: Handover Command until UE Context Release Command. */
    TNG_RELOC_OVERALL(12_000),
    /** gNB: how long it waits for a UE to arrive after a handover, or to re-establish. */
    UE_ARRIVAL(4_000),
    /** gNB and AMF: any other N2 or Xn request until its answer. */
    BACKHAUL_ANSWER(5_000),
    /** A call between core functions. */
    CORE_CALL(5_000),
    /** UPF and gNB: how long a missing packet or end marker holds up those behind it. */
    REORDERING(500),
    /** AMF: between heartbeats to a UPF that holds its sessions. */
    HEARTBEAT(1_000),
    /** gNB: the life of an SEAI ticket. */
    SEAI_TICKET(60_000),
    /** UE: an unprotected reject until its next attempt. It draws a length from the upper half of this one. */
    T3247(60 * 60_000),
    /** UE: how long the step {@code page} waits for an outside core to page it. */
    OUTSIDE_PAGING(20_000);

    private final int defaultMillis;

    TimerId(int defaultMillis) {
        this.defaultMillis = defaultMillis;
    }

    public Duration defaultLength() {
        return Duration.ofMillis(defaultMillis);
    }

    /** The name in a lab file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
