package io.akelab.nas.internal;

import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.nas.NasValues;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The 5GSM messages (TS 24.501 8.3), each in the 5GMM transport message that carries it. */
public final class SessionMessages {
    /** The one QoS flow of a session that the lab's core sets up. */
    public static final int QFI = 1;

    /** The types of session that an IPv4 one can answer (9.11.4.11). */
    public static final int IPV4 = 1;

    public static final int IPV4V6 = 3;

    /** The 5GSM cause "PDU session type IPv4 only allowed". */
    public static final int IPV4_ONLY = 50;

    private static final int REGULAR_DEACTIVATION = 36;
    private static final int PROTOCOL_ERROR = 111;
    private static final int INITIAL_REQUEST = 1;
    private static final int SSC_MODE_1 = 1;
    private static final int FIVE_QI = 1;
    private static final int LAST_RATE_UNIT = 15;

    /** The 5GSM causes for which the lab has a cause of its own. */
    private static final Map<Integer, Nas.Cause> CAUSES = Map.of(
            26, Nas.Cause.CAUSE_INSUFFICIENT_RESOURCES,
            27, Nas.Cause.CAUSE_DNN_NOT_SUBSCRIBED,
            38, Nas.Cause.CAUSE_PAYLOAD_NOT_FORWARDED);

    private SessionMessages() {}

    static NasMessage.Builder write(Nas.Message message, byte[] slice) {
        return switch (message.getMessageCase()) {
            case SESSION_REQUEST -> request(message.getSessionRequest(), slice);
            case SESSION_ACCEPT -> carried(NasType.DL_NAS_TRANSPORT, accept(message.getSessionAccept(), slice));
            case SESSION_REJECT -> carried(NasType.DL_NAS_TRANSPORT, reject(message.getSessionReject()));
            case SESSION_RELEASE_REQUEST ->
                carried(
                        NasType.UL_NAS_TRANSPORT,
                        NasType.PDU_SESSION_RELEASE_REQUEST
                                .builder()
                                .session(
                                        message.getSessionReleaseRequest().getSessionId(),
                                        message.getSessionReleaseRequest().getPti())
                                .put(NasIe.CAUSE, REGULAR_DEACTIVATION));
            case SESSION_RELEASE_COMMAND ->
                carried(
                        NasType.DL_NAS_TRANSPORT,
                        NasType.PDU_SESSION_RELEASE_COMMAND
                                .builder()
                                .session(
                                        message.getSessionReleaseCommand().getSessionId(),
                                        message.getSessionReleaseCommand().getPti())
                                .put(NasIe.CAUSE, REGULAR_DEACTIVATION));
            case SESSION_RELEASE_COMPLETE ->
                carried(
                        NasType.UL_NAS_TRANSPORT,
                        NasType.PDU_SESSION_RELEASE_COMPLETE
                                .builder()
                                .session(
                                        message.getSessionReleaseComplete().getSessionId(),
                                        message.getSessionReleaseComplete().getPti()));
            default -> throw new IllegalArgumentException("NAS-5GS has no message for " + message.getMessageCase());
        };
    }

    /** Null if the transport message holds none that the lab has a procedure for. */
    static Nas.Message.@Nullable Builder read(NasMessage transport) {
        if (transport.number(NasIe.PAYLOAD_CONTAINER_TYPE) != NasValues.N1_SM_INFORMATION) {
            return null;
        }
        NasMessage in = NasMessage.salvage(transport.get(NasIe.PAYLOAD_CONTAINER));
        NasType type = in == null ? null : in.type();
        Nas.Message.Builder out = Nas.Message.newBuilder();
        if (transport.number(NasIe.CAUSE) >= 0) {
            // The AMF has returned the UE's request (5.4.5.3.2).
            return out.setSessionReject(Nas.PDUSessionReject.newBuilder()
                    .setSessionId(Math.max(0, transport.number(NasIe.PDU_SESSION_ID)))
                    .setCauseValue(transport.number(NasIe.CAUSE)));
        }
        if (in == null || type == null) {
            return null;
        }
        int id = in.pduSessionId();
        int pti = in.transactionId();
        return switch (type) {
            case PDU_SESSION_ESTABLISHMENT_REQUEST ->
                out.setSessionRequest(Nas.PDUSessionEstablishmentRequest.newBuilder()
                        .setSessionId(id)
                        .setPti(pti)
                        .setDnn(NasValues.dnn(
                                NasDecoder.octets(transport, NasIe.DNN).toByteArray()))
                        .setSlice(NasDecoder.octets(transport, NasIe.S_NSSAI))
                        .setSessionType(Math.max(0, in.number(NasIe.PDU_SESSION_TYPE)) & 7));
            case PDU_SESSION_ESTABLISHMENT_ACCEPT ->
                out.setSessionAccept(Nas.PDUSessionEstablishmentAccept.newBuilder()
                        .setPti(pti)
                        .setSession(session(in)));
            case PDU_SESSION_ESTABLISHMENT_REJECT, PDU_SESSION_RELEASE_REJECT ->
                out.setSessionReject(Nas.PDUSessionReject.newBuilder()
                        .setSessionId(id)
                        .setPti(pti)
                        .setSessionCause(in.number(NasIe.CAUSE))
                        .setCause(CAUSES.getOrDefault(in.number(NasIe.CAUSE), Nas.Cause.CAUSE_UNSPECIFIED)));
            case PDU_SESSION_RELEASE_REQUEST ->
                out.setSessionReleaseRequest(Nas.PDUSessionReleaseRequest.newBuilder()
                        .setSessionId(id)
                        .setPti(pti));
            case PDU_SESSION_RELEASE_COMMAND ->
                out.setSessionReleaseCommand(Nas.PDUSessionReleaseCommand.newBuilder()
                        .setSessionId(id)
                        .setPti(pti));
            case PDU_SESSION_RELEASE_COMPLETE ->
                out.setSessionReleaseComplete(Nas.PDUSessionReleaseComplete.newBuilder()
                        .setSessionId(id)
                        .setPti(pti));
            default -> null;
        };
    }

    /** A 5GSM cause with its meaning (9.11.4.2). */
    public static String words(int cause) {
        String meaning = switch (cause) {
            case 26 -> "insufficient resources";
            case 27 -> "missing or unknown DNN";
            case 28 -> "unknown PDU session type";
            case 29 -> "user authentication or authorization failed";
            case 31 -> "request rejected";
            case 33 -> "service option not subscribed";
            case 38 -> "network failure";
            case 43 -> "invalid PDU session identity";
            case IPV4_ONLY -> "only IPv4 is allowed";
            case 51 -> "only IPv6 is allowed";
            case 67, 69 -> "insufficient resources for the slice";
            case 70 -> "missing or unknown DNN in the slice";
            default -> "another cause";
        };
        return meaning + " (5GSM #" + cause + ")";
    }

    private static NasMessage.Builder carried(NasType transport, NasMessage.Builder inner) {
        NasMessage message = inner.build();
        return transport
                .builder()
                .put(NasIe.PAYLOAD_CONTAINER_TYPE, NasValues.N1_SM_INFORMATION)
                .put(NasIe.PAYLOAD_CONTAINER, message.encode())
                .put(NasIe.PDU_SESSION_ID, message.pduSessionId());
    }

    private static NasMessage.Builder request(Nas.PDUSessionEstablishmentRequest request, byte[] slice) {
        NasMessage.Builder transport = carried(
                        NasType.UL_NAS_TRANSPORT,
                        NasType.PDU_SESSION_ESTABLISHMENT_REQUEST
                                .builder()
                                .session(request.getSessionId(), request.getPti())
                                .put(NasIe.INTEGRITY_DATA_RATE, new byte[] {-1, -1})
                                .put(NasIe.PDU_SESSION_TYPE, IPV4)
                                .put(NasIe.SSC_MODE, SSC_MODE_1))
                .put(NasIe.REQUEST_TYPE, INITIAL_REQUEST)
                .put(NasIe.S_NSSAI, slice);
        return request.getDnn().isEmpty() ? transport : transport.put(NasIe.DNN, NasValues.dnn(request.getDnn()));
    }

    /** The lab's UPF has no addresses, so the UE gets a private one that follows from its tunnel. */
    private static NasMessage.Builder accept(Nas.PDUSessionEstablishmentAccept accept, byte[] slice) {
        Ies.Session session = accept.getSession();
        byte[] address = ByteBuffer.allocate(4)
                .putInt((10 << 24) | (session.getTeid() & 0xffffff))
                .array();
        byte[] rate = rate(session.getQos().getBitsPerSecond());
        // One flow is created, with one parameter.
        byte[] flow = {QFI, 0x20, 0x41, FIVE_QI, 1, (byte) session.getQos().getFiveQi()};
        return NasType.PDU_SESSION_ESTABLISHMENT_ACCEPT
                .builder()
                .session(session.getId(), accept.getPti())
                .put(NasIe.PDU_SESSION_TYPE, IPV4)
                .put(NasIe.SSC_MODE, SSC_MODE_1)
                .put(NasIe.QOS_RULES, NasValues.defaultQosRule(QFI))
                .put(
                        NasIe.SESSION_AMBR,
                        ByteBuffer.allocate(6).put(rate).put(rate).array())
                .put(NasIe.PDU_ADDRESS, NasValues.pduAddress(address))
                .put(NasIe.S_NSSAI, slice)
                .put(NasIe.QOS_FLOW_DESCRIPTIONS, flow)
                .put(NasIe.DNN, NasValues.dnn(session.getDnn()));
    }

    private static NasMessage.Builder reject(Nas.PDUSessionReject reject) {
        int cause = reject.getSessionCause() != 0
                ? reject.getSessionCause()
                : CAUSES.entrySet().stream()
                        .filter(known -> known.getValue() == reject.getCause())
                        .mapToInt(Map.Entry::getKey)
                        .findFirst()
                        .orElse(PROTOCOL_ERROR);
        return NasType.PDU_SESSION_ESTABLISHMENT_REJECT
                .builder()
                .session(reject.getSessionId(), reject.getPti())
                .put(NasIe.CAUSE, cause);
    }

    private static Ies.Session.Builder session(NasMessage accept) {
        Ies.Session.Builder session = Ies.Session.newBuilder()
                .setId(accept.pduSessionId())
                .setDnn(NasValues.dnn(NasDecoder.octets(accept, NasIe.DNN).toByteArray())
                        .replaceAll("[^!-~]", "?"));
        byte[] flows = NasDecoder.octets(accept, NasIe.QOS_FLOW_DESCRIPTIONS).toByteArray();
        if (flows.length >= 6 && flows[3] == FIVE_QI) {
            session.getQosBuilder().setFiveQi(flows[5] & 0xff);
        }
        byte[] rate = accept.get(NasIe.SESSION_AMBR);
        if (rate.length >= 3 && rate[0] >= 1 && rate[0] < LAST_RATE_UNIT) {
            session.getQosBuilder()
                    .setBitsPerSecond(bitsOf(rate[0])
                            * Short.toUnsignedInt(ByteBuffer.wrap(rate).getShort(1)));
        }
        byte[] address = NasDecoder.octets(accept, NasIe.PDU_ADDRESS).toByteArray();
        int type = address.length == 0 ? 0 : address[0] & 7;
        // An IPv4v6 address has the interface identifier first.
        int at = type == IPV4 ? 1 : 9;
        if ((type == IPV4 || type == IPV4V6) && address.length >= at + 4) {
            session.setAddress(IntStream.range(at, at + 4)
                    .mapToObj(i -> Integer.toString(address[i] & 0xff))
                    .collect(Collectors.joining(".")));
        }
        return session;
    }

    /** One direction of a session's AMBR (9.11.4.14). The IE cannot say "no limit", so a rate of terabits does. */
    private static byte[] rate(long bitsPerSecond) {
        int unit = bitsPerSecond == 0 ? LAST_RATE_UNIT : 1;
        while (bitsPerSecond / bitsOf(unit) > 0xffff) {
            unit++;
        }
        return ByteBuffer.allocate(3)
                .put((byte) unit)
                .putShort((short) (bitsPerSecond == 0 ? 15 : bitsPerSecond / bitsOf(unit)))
                .array();
    }

    /** The units are 1, 4, 16, 64 and 256 kbit/s, then the same in Mbit/s, and so on. */
    private static long bitsOf(int unit) {
        return (long) Math.pow(1000, 1 + Math.floorDiv(unit - 1, 5)) << (2 * ((unit - 1) % 5));
    }
}
