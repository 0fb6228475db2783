package io.akelab.runtime.internal.ngap;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Key;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies.BearerStatus;
import io.akelab.proto.Ies.Capabilities;
import io.akelab.proto.N2;
import io.akelab.wire.WireException;
import io.akelab.wire.ngap.HandoverTypes;
import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.IeRule;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.QosTypes;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Bits;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of NGAP IEs that both ends use (TS 38.413 9.3), to and from the lab's own types. */
public final class NgapIes {
    static final int GNB_ID_BITS = 32;

    /**
     * How an RRC container begins when it is a "critical extension of the future" (TS 38.331 11.2.2). The lab's own
     * RRC message follows, so a standard reader skips it cleanly.
     */
    private static final ByteString OWN_RRC = ByteString.fromHex("80");

    private static final int SHORT_SN_BITS = 12;
    private static final int LONG_SN_BITS = 18;

    private NgapIes() {}

    /** What a cell learns of a UE's capabilities. NGAP has no bit for the null algorithms, and none beyond E-UTRA's. */
    public static Capabilities asOnNgap(Capabilities capabilities) {
        return capabilities(capabilities(capabilities));
    }

    static Struct capabilities(Capabilities capabilities) {
        return NgapValues.securityCapabilities(NasIes.capabilities(capabilities));
    }

    static Capabilities capabilities(Struct value) {
        byte[] octets = {
            (byte) (0x80 | algorithms(value.get(UeTypes.NR_ENCRYPTION))),
            (byte) (0x80 | algorithms(value.get(UeTypes.NR_INTEGRITY))),
            (byte) algorithms(value.get(UeTypes.EUTRA_ENCRYPTION)),
            (byte) algorithms(value.get(UeTypes.EUTRA_INTEGRITY))
        };
        return NasIes.capabilities(octets[2] == 0 && octets[3] == 0 ? Arrays.copyOf(octets, 2) : octets);
    }

    /** NGAP names algorithms 1 to 3, and keeps the other bits in reserve. */
    private static int algorithms(Bits bits) {
        return bits.length() == 0 ? 0 : (bits.toBytes()[0] & 0xe0) >> 1;
    }

    static long amfUeId(N2.Pdu pdu) {
        return ((long) pdu.getAmfUeIdHigh() << 32) | Integer.toUnsignedLong(pdu.getAmfUeId());
    }

    static long ranUeId(N2.Pdu pdu) {
        return Integer.toUnsignedLong(pdu.getRanUeId());
    }

    /** Starts a message that has both of the UE's ids. */
    static NgapMessage.Builder about(NgapType type, N2.Pdu pdu) {
        if (!pdu.hasAmfUeId() || !pdu.hasRanUeId()) {
            throw new IllegalArgumentException(type.title() + " needs the ids of both ends, and one is not known yet");
        }
        return type.builder().ids(amfUeId(pdu), ranUeId(pdu));
    }

    /** The ids that the message has. Throws a {@link WireException} if one that it must have is missing. */
    static N2.Pdu.Builder ids(NgapMessage message) {
        for (IeRule rule : requireNonNull(message.type()).rules()) {
            if (rule.mandatory()
                    && (rule.ie().equals(Ies.AMF_UE_NGAP_ID) || rule.ie().equals(Ies.RAN_UE_NGAP_ID))) {
                message.get(rule.ie());
            }
        }
        return ids(message.find(Ies.AMF_UE_NGAP_ID), message.find(Ies.RAN_UE_NGAP_ID));
    }

    static N2.Pdu.Builder ids(@Nullable Long amfUeId, @Nullable Long ranUeId) {
        N2.Pdu.Builder pdu = N2.Pdu.newBuilder();
        if (amfUeId != null) {
            pdu.setAmfUeId(amfUeId.intValue()).setAmfUeIdHigh((int) (amfUeId >>> 32));
        }
        return ranUeId == null ? pdu : pdu.setRanUeId(ranUeId.intValue());
    }

    /** Empty if the IE is absent. */
    static ByteString octets(NgapMessage message, Ie<byte[]> ie) {
        byte[] value = message.find(ie);
        return value == null ? ByteString.EMPTY : UnsafeByteOperations.unsafeWrap(value);
    }

    /** Empty if the IE is absent. */
    static List<Struct> list(NgapMessage message, Ie<List<Struct>> ie) {
        return Objects.requireNonNullElse(message.find(ie), List.of());
    }

    /** A list has at least one item, so an empty one is left out. */
    static NgapMessage.Builder withList(NgapMessage.Builder message, Ie<List<Struct>> ie, List<Struct> items) {
        return items.isEmpty() ? message : message.put(ie, items);
    }

    static NgapMessage.Builder withOctets(NgapMessage.Builder message, Ie<byte[]> ie, ByteString value) {
        return value.isEmpty() ? message : message.put(ie, value.toByteArray());
    }

    static Struct securityContext(N2.NextHop pair) {
        return NgapValues.securityContext(pair.getNcc(), Key.of(pair.getNh().toByteArray()));
    }

    static N2.NextHop.Builder nextHop(Struct context) {
        return N2.NextHop.newBuilder()
                .setNcc(context.get(UeTypes.NCC).intValue())
                .setNh(ByteString.copyFrom(context.get(UeTypes.SECURITY_KEY).bytes()));
    }

    static byte[] rrcContainer(MessageLite message) {
        return OWN_RRC.concat(message.toByteString()).toByteArray();
    }

    /** Null unless the container is one of a lab's own cells. */
    static <T> @Nullable T ownRrc(Struct container, Parser<T> parser) {
        ByteString octets = ByteString.copyFrom(container.get(HandoverTypes.RRC_CONTAINER));
        try {
            return octets.startsWith(OWN_RRC) ? parser.parseFrom(octets.substring(OWN_RRC.size())) : null;
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }

    static Struct status(List<BearerStatus> bearers) {
        return HandoverTypes.RAN_STATUS.of(HandoverTypes.DRB_STATUSES.is(bearers.stream()
                .map(bearer -> bearer.getTransparent().isEmpty()
                        ? HandoverTypes.DRB_STATUS.of(
                                QosTypes.DRB_ID.is((long) bearer.getDrb()),
                                HandoverTypes.UL_STATUS.is(
                                        HandoverTypes.UL_STATUS_18.with(count(bearer.getUplinkCount()))),
                                HandoverTypes.DL_STATUS.is(
                                        HandoverTypes.DL_STATUS_18.with(count(bearer.getDownlinkCount()))))
                        : HandoverTypes.DRB_STATUS.decode(
                                bearer.getTransparent().toByteArray()))
                .toList()));
    }

    static List<BearerStatus> status(Struct container) {
        return container.get(HandoverTypes.DRB_STATUSES).stream()
                .map(item -> BearerStatus.newBuilder()
                        .setDrb(item.get(QosTypes.DRB_ID).intValue())
                        .setUplinkCount(count(item.get(HandoverTypes.UL_STATUS)))
                        .setDownlinkCount(count(item.get(HandoverTypes.DL_STATUS)))
                        .setTransparent(ByteString.copyFrom(HandoverTypes.DRB_STATUS.encode(item)))
                        .build())
                .toList();
    }

    private static Component<?> count(int count) {
        return HandoverTypes.COUNT_18.with(
                HandoverTypes.SN_18.is(count & ((1L << LONG_SN_BITS) - 1)),
                HandoverTypes.HFN_18.is((long) (count >>> LONG_SN_BITS)));
    }

    private static int count(Component<?> status) {
        if (!(status.value() instanceof Struct fields)) {
            throw new WireException("a bearer's status has a form that the standard does not define");
        }
        Struct wide = fields.find(HandoverTypes.COUNT_18);
        if (wide != null) {
            return (int) ((wide.get(HandoverTypes.HFN_18) << LONG_SN_BITS) | wide.get(HandoverTypes.SN_18));
        }
        Struct narrow = fields.get(HandoverTypes.COUNT_12);
        return (int) ((narrow.get(HandoverTypes.HFN_12) << SHORT_SN_BITS) | narrow.get(HandoverTypes.SN_12));
    }
}
