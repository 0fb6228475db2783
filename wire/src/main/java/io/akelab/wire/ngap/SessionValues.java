package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.NodeTypes.TRANSPORT_LAYER_ADDRESS;
import static io.akelab.wire.ngap.QosTypes.ADMITTED_FLOW;
import static io.akelab.wire.ngap.QosTypes.ADMITTED_FLOWS;
import static io.akelab.wire.ngap.QosTypes.ARP;
import static io.akelab.wire.ngap.QosTypes.ARP_LEVEL;
import static io.akelab.wire.ngap.QosTypes.ASSOCIATED_FLOW;
import static io.akelab.wire.ngap.QosTypes.ASSOCIATED_FLOWS;
import static io.akelab.wire.ngap.QosTypes.DL_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.FIVE_QI;
import static io.akelab.wire.ngap.QosTypes.FLOW;
import static io.akelab.wire.ngap.QosTypes.FLOWS;
import static io.akelab.wire.ngap.QosTypes.FLOWS_PER_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.FLOW_TO_SET_UP;
import static io.akelab.wire.ngap.QosTypes.GTP_TEID;
import static io.akelab.wire.ngap.QosTypes.GTP_TUNNEL;
import static io.akelab.wire.ngap.QosTypes.NON_DYNAMIC_5QI;
import static io.akelab.wire.ngap.QosTypes.PRE_EMPTION_CAPABILITY;
import static io.akelab.wire.ngap.QosTypes.PRE_EMPTION_VULNERABILITY;
import static io.akelab.wire.ngap.QosTypes.QFI;
import static io.akelab.wire.ngap.QosTypes.QOS_CHARACTERISTICS;
import static io.akelab.wire.ngap.QosTypes.QOS_PARAMETERS;
import static io.akelab.wire.ngap.SessionTypes.ADMITTED;
import static io.akelab.wire.ngap.SessionTypes.HANDOVER_ACKNOWLEDGE;
import static io.akelab.wire.ngap.SessionTypes.HANDOVER_ACKNOWLEDGE_TRANSFER;
import static io.akelab.wire.ngap.SessionTypes.HANDOVER_REQUIRED;
import static io.akelab.wire.ngap.SessionTypes.HANDOVER_REQUIRED_TRANSFER;
import static io.akelab.wire.ngap.SessionTypes.PATH_SWITCH;
import static io.akelab.wire.ngap.SessionTypes.PATH_SWITCH_ACKNOWLEDGE;
import static io.akelab.wire.ngap.SessionTypes.PATH_SWITCH_ACKNOWLEDGE_TRANSFER;
import static io.akelab.wire.ngap.SessionTypes.PATH_SWITCH_TRANSFER;
import static io.akelab.wire.ngap.SessionTypes.PDU_SESSION_ID;
import static io.akelab.wire.ngap.SessionTypes.SETUP_REQUEST_TRANSFER;
import static io.akelab.wire.ngap.SessionTypes.SETUP_RESPONSE;
import static io.akelab.wire.ngap.SessionTypes.SETUP_RESPONSE_TRANSFER;
import static io.akelab.wire.ngap.SessionTypes.SET_UP;
import static io.akelab.wire.ngap.SessionTypes.SWITCHED;
import static io.akelab.wire.ngap.SessionTypes.TO_HAND_OVER;
import static io.akelab.wire.ngap.SessionTypes.TO_SWITCH;

import io.akelab.wire.per.Bits;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.List;

/** Builds the items of the session lists for the plainest session: IPv4, with one tunnel and one non-GBR flow. */
public final class SessionValues {
    private static final long ARP_PRIORITY = 8;

    private SessionValues() {}

    /** One end of a GTP-U tunnel, from an IPv4 or IPv6 address. */
    public static Component<?> tunnel(byte[] address, long teid) {
        return GTP_TUNNEL.with(TRANSPORT_LAYER_ADDRESS.is(Bits.of(address)), GTP_TEID.is(teid));
    }

    /** The transfer of {@link SessionTypes#TO_SET_UP} and {@link SessionTypes#TO_ADMIT}. */
    public static Component<byte[]> setupRequest(Component<?> uplink, Struct bitRates, long qfi, long fiveQi) {
        Struct flow = FLOW_TO_SET_UP.of(
                QFI.is(qfi),
                QOS_PARAMETERS.with(
                        QOS_CHARACTERISTICS.is(NON_DYNAMIC_5QI.with(FIVE_QI.is(fiveQi))),
                        ARP.with(
                                ARP_LEVEL.is(ARP_PRIORITY),
                                PRE_EMPTION_CAPABILITY.is("shall-not-trigger-pre-emption"),
                                PRE_EMPTION_VULNERABILITY.is("not-pre-emptable"))));
        return SETUP_REQUEST_TRANSFER.holding(IeList.of(List.of(
                Ies.SESSION_AMBR.of(Criticality.REJECT, bitRates),
                Ies.UL_TUNNEL.of(Criticality.REJECT, uplink),
                Ies.PDU_SESSION_TYPE.of(Criticality.REJECT, "ipv4"),
                Ies.FLOWS_TO_SET_UP.of(Criticality.REJECT, List.of(flow)))));
    }

    public static Struct setUp(long session, Component<?> downlink, long qfi) {
        return SET_UP.of(
                PDU_SESSION_ID.is(session),
                SETUP_RESPONSE_TRANSFER.holding(SETUP_RESPONSE.of(FLOWS_PER_TUNNEL.with(
                        DL_TUNNEL.is(downlink), ASSOCIATED_FLOWS.is(List.of(ASSOCIATED_FLOW.of(QFI.is(qfi))))))));
    }

    public static Struct toSwitch(long session, Component<?> downlink, long qfi) {
        return TO_SWITCH.of(
                PDU_SESSION_ID.is(session),
                PATH_SWITCH_TRANSFER.holding(
                        PATH_SWITCH.of(DL_TUNNEL.is(downlink), FLOWS.is(List.of(FLOW.of(QFI.is(qfi)))))));
    }

    public static Struct switched(long session) {
        return SWITCHED.of(
                PDU_SESSION_ID.is(session), PATH_SWITCH_ACKNOWLEDGE_TRANSFER.holding(PATH_SWITCH_ACKNOWLEDGE.of()));
    }

    public static Struct toHandOver(long session) {
        return TO_HAND_OVER.of(PDU_SESSION_ID.is(session), HANDOVER_REQUIRED_TRANSFER.holding(HANDOVER_REQUIRED.of()));
    }

    public static Struct admitted(long session, Component<?> downlink, long qfi) {
        return ADMITTED.of(
                PDU_SESSION_ID.is(session),
                HANDOVER_ACKNOWLEDGE_TRANSFER.holding(HANDOVER_ACKNOWLEDGE.of(
                        DL_TUNNEL.is(downlink), ADMITTED_FLOWS.is(List.of(ADMITTED_FLOW.of(QFI.is(qfi)))))));
    }
}
