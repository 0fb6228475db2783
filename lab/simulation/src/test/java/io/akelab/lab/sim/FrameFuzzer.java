package io.akelab.lab.sim;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.akelab.crypto.NasPdu;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.LinkKind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Spoils frames: as noise, octet by octet, or field by field down to the RRC and NAS messages inside. */
record FrameFuzzer(ScheduleRandom dice) {
    private static final List<Long> EDGES =
            List.of(0L, 1L, 2L, 3L, 4L, 7L, 8L, 16L, 33L, 255L, 1008L, 0xffffffL, 0x7fffffffL, 0x80000000L, -1L);
    private static final List<Integer> SIZES = List.of(0, 1, 2, 6, 7, 14, 16, 31, 32, 33, 300);
    private static final List<String> TEXTS = List.of("", "gnb1", "gnb4", "amf1", "upf2", "ue", "internet", "\0\n%s");

    byte[] spoil(LinkKind link, byte[] frame) {
        return spoil(
                frame,
                switch (link) {
                    case LINK_KIND_RADIO -> Rrc.Frame.getDefaultInstance();
                    case LINK_KIND_XN -> Xn.Pdu.getDefaultInstance();
                    case LINK_KIND_N2 -> N2.Pdu.getDefaultInstance();
                    default -> N3.Pdu.getDefaultInstance();
                });
    }

    private byte[] spoil(byte[] octets, Message type) {
        try {
            return dice.oneIn(8)
                    ? spoil(octets)
                    : change(type.toBuilder().mergeFrom(octets)).toByteArray();
        } catch (InvalidProtocolBufferException ciphered) {
            return spoil(octets);
        }
    }

    private byte[] spoil(byte[] octets) {
        if (octets.length == 0 || dice.oneIn(3)) {
            return noise();
        }
        byte[] spoilt = Arrays.copyOf(octets, dice.oneIn(3) ? dice.between(1, octets.length + 4) : octets.length);
        spoilt[dice.between(0, spoilt.length - 1)] = (byte) dice.between(0, 255);
        return spoilt;
    }

    private byte[] noise() {
        return HexFormat.of().parseHex(dice.hex(dice.pick(SIZES)));
    }

    private Message change(Message.Builder message) {
        List<FieldDescriptor> present = List.copyOf(message.getAllFields().keySet());
        List<FieldDescriptor> all = message.getDescriptorForType().getFields();
        if (!all.isEmpty()) {
            // The ids come first, and a frame that keeps them reaches a live context.
            FieldDescriptor field = present.isEmpty() || dice.oneIn(3)
                    ? dice.pick(all)
                    : dice.oneIn(2) ? dice.pick(present) : present.get(present.size() - 1);
            if (dice.oneIn(10)) {
                message.clearField(field);
            } else if (field.isRepeated()) {
                List<?> items = (List<?>) message.getField(field);
                message.addRepeatedField(
                        field,
                        value(
                                field,
                                !items.isEmpty()
                                        ? dice.pick(items)
                                        : field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                                                ? message.newBuilderForField(field)
                                                        .build()
                                                : field.getJavaType() == FieldDescriptor.JavaType.BYTE_STRING
                                                        ? ByteString.EMPTY
                                                        : 0));
            } else {
                message.setField(field, value(field, message.getField(field)));
            }
        }
        return message.build();
    }

    private Object value(FieldDescriptor field, Object old) {
        return switch (field.getJavaType()) {
            case MESSAGE -> change(((Message) old).toBuilder());
            case BYTE_STRING -> ByteString.copyFrom(octets(field.getName(), ((ByteString) old).toByteArray()));
            case STRING -> dice.pick(TEXTS);
            case BOOLEAN -> !(Boolean) old;
            case ENUM ->
                field.getEnumType()
                        .findValueByNumberCreatingIfUnknown(dice.pick(EDGES).intValue());
            case LONG -> dice.pick(EDGES);
            default -> dice.pick(EDGES).intValue();
        };
    }

    private byte[] octets(String field, byte[] old) {
        if (field.equals("srb1") && old.length >= 6 && !dice.oneIn(5)) {
            return inside(old, 2, 4, Rrc.Message.getDefaultInstance());
        }
        if (field.equals("nas") && NasPdu.headerType(old) >= 0 && !dice.oneIn(5)) {
            return inside(old, NasPdu.headerType(old) == NasPdu.PLAIN ? 2 : 7, 0, Nas.Message.getDefaultInstance());
        }
        return spoil(old);
    }

    /** Keeps a PDU's envelope, and spoils the message in it. */
    private byte[] inside(byte[] pdu, int header, int trailer, Message type) {
        byte[] inner = spoil(Arrays.copyOfRange(pdu, header, pdu.length - trailer), type);
        return ByteBuffer.allocate(header + inner.length + trailer)
                .put(pdu, 0, header)
                .put(inner)
                .put(pdu, pdu.length - trailer, trailer)
                .array();
    }
}
