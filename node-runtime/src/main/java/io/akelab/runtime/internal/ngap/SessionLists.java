package io.akelab.runtime.internal.ngap;

import io.akelab.nas.internal.SessionMessages;
import io.akelab.proto.Ies.Cause;
import io.akelab.proto.Ies.Session;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.wire.ngap.CauseTypes;
import io.akelab.wire.ngap.HandoverTypes;
import io.akelab.wire.ngap.IeList;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.ngap.QosTypes;
import io.akelab.wire.ngap.SessionTypes;
import io.akelab.wire.ngap.SessionValues;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Containing;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The items of NGAP's session lists. No GTP-U is spoken, so each tunnel ends at an address of loopback that only
 * stands for a UPF or a cell.
 */
final class SessionLists {
    /** NGAP's highest bit rate stands for no limit. */
    static final long NO_LIMIT = 4_000_000_000_000L;

    private static final int FIRST_UPF = 0x7f070001;
    private static final int FIRST_CELL = 0x7f080001;

    private SessionLists() {}

    static Component<Long> id(int session) {
        return SessionTypes.PDU_SESSION_ID.is((long) session);
    }

    /** The sessions of a list, of which only the ids are known. */
    static List<Session> ids(List<Struct> items) {
        return numbers(items).stream()
                .map(id -> Session.newBuilder().setId(id).build())
                .toList();
    }

    static List<Integer> numbers(List<Struct> items) {
        return items.stream()
                .map(item -> item.get(SessionTypes.PDU_SESSION_ID).intValue())
                .toList();
    }

    static Struct withCause(int session, Cause cause) {
        return SessionTypes.WITH_CAUSE.of(
                id(session),
                SessionTypes.CAUSE_TRANSFER.holding(
                        SessionTypes.CAUSE_ONLY.of(CauseTypes.CAUSE.is(NgapCauses.write(cause)))));
    }

    static Struct failed(int session, Component<?> cause) {
        return SessionTypes.FAILED.of(
                id(session),
                SessionTypes.UNSUCCESSFUL_TRANSFER.holding(SessionTypes.UNSUCCESSFUL.of(CauseTypes.CAUSE.is(cause))));
    }

    /** The value of a transfer in an item. */
    static <T> T open(Struct item, Containing<T> transfer) {
        return transfer.contained().decode(item.get(transfer));
    }

    /** What the lab's core asks a cell to set up. */
    static Component<byte[]> request(Topology topology, Session session) {
        long rate = session.getQos().getBitsPerSecond() == 0
                ? NO_LIMIT
                : session.getQos().getBitsPerSecond();
        return SessionValues.setupRequest(
                tunnel(FIRST_UPF + topology.names(Role.UPF).indexOf(session.getUpf()), session),
                NgapValues.bitRates(rate, rate),
                SessionMessages.QFI,
                session.getQos().getFiveQi());
    }

    /** A session as a cell is asked to set it up. Its UPF is empty unless that is one of this lab's. */
    static Session requested(Topology topology, Struct item) {
        IeList transfer = open(item, SessionTypes.SETUP_REQUEST_TRANSFER);
        Session.Builder session =
                Session.newBuilder().setId(item.get(SessionTypes.PDU_SESSION_ID).intValue());
        Struct tunnel = transfer.get(Ies.UL_TUNNEL).find(QosTypes.GTP_TUNNEL);
        if (tunnel != null) {
            List<String> upfs = topology.names(Role.UPF);
            long upf = tunnel.get(NodeTypes.TRANSPORT_LAYER_ADDRESS).toLong() - FIRST_UPF;
            session.setTeid(tunnel.get(QosTypes.GTP_TEID).intValue())
                    .setUpf(upf >= 0 && upf < upfs.size() ? upfs.get((int) upf) : "");
        }
        List<Struct> flows = transfer.get(Ies.FLOWS_TO_SET_UP);
        flows.forEach(flow -> session.addQfis(flow.get(QosTypes.QFI).intValue()));
        Struct standardised = flows.get(0)
                .get(QosTypes.QOS_PARAMETERS)
                .get(QosTypes.QOS_CHARACTERISTICS)
                .find(QosTypes.NON_DYNAMIC_5QI);
        Struct rates = transfer.find(Ies.SESSION_AMBR);
        long rate = rates == null ? NO_LIMIT : rates.get(UeTypes.BIT_RATE_DL);
        session.getQosBuilder()
                .setFiveQi(
                        standardised == null
                                ? 0
                                : standardised.get(QosTypes.FIVE_QI).intValue())
                .setBitsPerSecond(rate >= NO_LIMIT ? 0 : rate);
        return session.build();
    }

    static Struct setUp(Cell cell, Session session) {
        return SessionTypes.SET_UP.of(
                id(session.getId()),
                SessionTypes.SETUP_RESPONSE_TRANSFER.holding(
                        SessionTypes.SETUP_RESPONSE.of(QosTypes.FLOWS_PER_TUNNEL.with(
                                downlink(cell, session),
                                QosTypes.ASSOCIATED_FLOWS.is(flows(QosTypes.ASSOCIATED_FLOW, session))))));
    }

    static Struct toSwitch(Cell cell, Session session) {
        return SessionTypes.TO_SWITCH.of(
                id(session.getId()),
                SessionTypes.PATH_SWITCH_TRANSFER.holding(SessionTypes.PATH_SWITCH.of(
                        downlink(cell, session), QosTypes.FLOWS.is(flows(QosTypes.FLOW, session)))));
    }

    static Struct admitted(Cell cell, Session session) {
        return SessionTypes.ADMITTED.of(
                id(session.getId()),
                SessionTypes.HANDOVER_ACKNOWLEDGE_TRANSFER.holding(SessionTypes.HANDOVER_ACKNOWLEDGE.of(
                        downlink(cell, session), QosTypes.ADMITTED_FLOWS.is(flows(QosTypes.ADMITTED_FLOW, session)))));
    }

    /** An item of the list in a source's container. */
    static Struct information(Session session) {
        return HandoverTypes.SESSION_INFORMATION.of(
                id(session.getId()),
                HandoverTypes.FLOW_INFORMATION_LIST.is(flows(HandoverTypes.FLOW_INFORMATION, session)));
    }

    private static List<Struct> flows(SequenceType item, Session session) {
        return session.getQfisList().stream()
                .map(qfi -> item.of(QosTypes.QFI.is((long) qfi)))
                .toList();
    }

    private static Component<?> downlink(Cell cell, Session session) {
        return QosTypes.DL_TUNNEL.is(tunnel(FIRST_CELL + (int) cell.id() - 1, session));
    }

    private static Component<?> tunnel(int address, Session session) {
        return SessionValues.tunnel(
                ByteBuffer.allocate(4).putInt(address).array(), Integer.toUnsignedLong(session.getTeid()));
    }
}
