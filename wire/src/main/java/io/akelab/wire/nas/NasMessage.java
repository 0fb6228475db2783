package io.akelab.wire.nas;

import io.akelab.wire.WireException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plain 5GMM or 5GSM message, from its protocol discriminator on. An IE's value is its octets without identifier and
 * length; {@link MobileIdentity} and {@link NasValues} interpret them. An IE or a message that the tables do not declare
 * is kept, and is written back as it came.
 */
public final class NasMessage {
    /** The extended protocol discriminator of 5GMM. */
    public static final int MOBILITY_MANAGEMENT = 0x7e;
    /** The extended protocol discriminator of 5GSM. */
    public static final int SESSION_MANAGEMENT = 0x2e;

    /** One IE. {@code ie} is null if the message's table does not have its identifier. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Element(@Nullable NasIe ie, int iei, NasField.Format format, byte[] value) {}

    private final byte[] header;
    private final @Nullable NasType type;
    private final List<Element> elements;

    private NasMessage(byte[] header, @Nullable NasType type, List<Element> elements) {
        this.header = header;
        this.type = type;
        this.elements = elements;
    }

    /** Throws a {@link WireException} if the octets are not a plain message, or an IE runs past their end. */
    public static NasMessage decode(byte[] octets) {
        return decode(octets, false);
    }

    /**
     * Reads a message as a receiver does, which takes a malformed optional IE as absent (TS 24.501 7.7.1). That IE and
     * whatever follows it are kept as they came. Returns null if the header or a mandatory IE is malformed.
     */
    public static @Nullable NasMessage salvage(byte[] octets) {
        try {
            return decode(octets, true);
        } catch (WireException e) {
            return null;
        }
    }

    private static NasMessage decode(byte[] octets, boolean lenient) {
        ByteBuffer in = ByteBuffer.wrap(octets);
        boolean session = octets.length > 0 && octets[0] == SESSION_MANAGEMENT;
        if (!session && (octets.length < 2 || octets[0] != MOBILITY_MANAGEMENT || (octets[1] & 0xf) != 0)) {
            throw new WireException("the octets are not a plain 5GMM or 5GSM message");
        }
        byte[] header = take(in, session ? 4 : 3);
        NasType type = NasType.of(header[header.length - 1] & 0xff);
        if (type == null || type.isSessionManagement() != session) {
            return new NasMessage(
                    header, null, List.of(new Element(null, 0, NasField.Format.FIXED, take(in, in.remaining()))));
        }
        List<Element> elements = new ArrayList<>();
        int optionalAt = -1;
        try {
            readMandatory(in, type, elements);
            while (in.hasRemaining()) {
                optionalAt = in.position();
                elements.add(readOptional(in, type));
            }
        } catch (WireException e) {
            if (!lenient || optionalAt < 0) {
                throw new WireException(type.title() + " is malformed: " + e.getMessage());
            }
            elements.add(
                    new Element(null, 0, NasField.Format.FIXED, Arrays.copyOfRange(octets, optionalAt, octets.length)));
        }
        return new NasMessage(header, type, elements);
    }

    public byte[] encode() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header);
        int lowHalf = -1;
        for (Element element : elements) {
            if (element.format() != NasField.Format.HALF) {
                write(out, element);
            } else if (element.iei() != 0) {
                out.write(element.iei() | element.value()[0]);
            } else if (lowHalf < 0) {
                lowHalf = element.value()[0];
            } else {
                out.write((element.value()[0] << 4) | lowHalf);
                lowHalf = -1;
            }
        }
        return out.toByteArray();
    }

    /** Null for a message that the table does not declare. */
    public @Nullable NasType type() {
        return type;
    }

    /** The PDU session identity in the header of a 5GSM message; 0 in 5GMM. */
    public int pduSessionId() {
        return header[0] == SESSION_MANAGEMENT ? header[1] & 0xff : 0;
    }

    /** The procedure transaction identity in the header of a 5GSM message; 0 in 5GMM. */
    public int transactionId() {
        return header[0] == SESSION_MANAGEMENT ? header[2] & 0xff : 0;
    }

    /** The IE's value, or null if it is absent. Of a repeated IE, the first counts (TS 24.501 7.6.3). */
    public byte @Nullable [] find(NasIe ie) {
        for (Element element : elements) {
            if (element.ie() == ie) {
                return element.value().clone();
            }
        }
        return null;
    }

    /** The IE's value. Throws a {@link WireException} if it is absent. */
    public byte[] get(NasIe ie) {
        byte[] value = find(ie);
        if (value == null) {
            throw new WireException(title() + " has no " + ie);
        }
        return value;
    }

    /** The first octet, or the half octet, of an IE's value; -1 if it is absent or empty. */
    public int number(NasIe ie) {
        byte[] value = find(ie);
        return value == null || value.length == 0 ? -1 : value[0] & 0xff;
    }

    /** The message's name in TS 24.501, or its type octet if the table does not declare it. */
    public String title() {
        return type != null ? type.title() : "NAS message 0x" + HexFormat.of().toHexDigits(header[header.length - 1]);
    }

    @Override
    public String toString() {
        return title();
    }

    private static void readMandatory(ByteBuffer in, NasType type, List<Element> elements) {
        int highHalf = -1;
        for (NasField field : type.fields) {
            if (!field.mandatory()) {
                return;
            }
            byte[] value;
            if (field.format() != NasField.Format.HALF) {
                value = readValue(in, field.format(), field.octets());
            } else if (highHalf < 0) {
                int both = octet(in);
                highHalf = both >> 4;
                value = new byte[] {(byte) (both & 0xf)};
            } else {
                value = new byte[] {(byte) highHalf};
                highHalf = -1;
            }
            elements.add(new Element(field.ie(), 0, field.format(), value));
        }
    }

    private static Element readOptional(ByteBuffer in, NasType type) {
        int first = octet(in);
        if (first == 0) {
            throw new WireException("an IE has the identifier 0");
        }
        int iei = first >= 0x80 ? first & 0xf0 : first;
        NasField known = null;
        for (NasField field : type.fields) {
            if (field.iei() == iei) {
                known = field;
            }
        }
        NasField.Format format = known == null ? NasField.formatOf(iei) : known.format();
        byte[] value = format == NasField.Format.HALF
                ? new byte[] {(byte) (first & 0xf)}
                : readValue(in, format, known == null ? 0 : known.octets());
        return new Element(known == null ? null : known.ie(), iei, format, value);
    }

    private static byte[] readValue(ByteBuffer in, NasField.Format format, int fixed) {
        return take(
                in,
                switch (format) {
                    case LONG -> (octet(in) << 8) | octet(in);
                    case SHORT -> octet(in);
                    case FIXED, HALF -> fixed;
                });
    }

    private static int octet(ByteBuffer in) {
        return take(in, 1)[0] & 0xff;
    }

    private static byte[] take(ByteBuffer in, int octets) {
        if (octets > in.remaining()) {
            throw new WireException("the NAS message ends too soon");
        }
        byte[] value = new byte[octets];
        in.get(value);
        return value;
    }

    private static void write(ByteArrayOutputStream out, Element element) {
        if (element.iei() != 0) {
            out.write(element.iei());
        }
        if (element.format() == NasField.Format.LONG) {
            out.write(element.value().length >> 8);
        }
        if (element.format() != NasField.Format.FIXED) {
            out.write(element.value().length);
        }
        out.writeBytes(element.value());
    }

    /** Takes IEs in any order, and gives them the order and the format of the message's table. */
    public static final class Builder {
        private final NasType type;
        private final Map<NasIe, byte[]> values = new EnumMap<>(NasIe.class);
        private int pduSessionId;
        private int transactionId;

        Builder(NasType type) {
            this.type = type;
            values.put(NasIe.SPARE, new byte[1]);
        }

        /** The header of a 5GSM message. */
        public Builder session(int pduSessionId, int transactionId) {
            this.pduSessionId = pduSessionId;
            this.transactionId = transactionId;
            return this;
        }

        public Builder put(NasIe ie, byte[] value) {
            NasField field = type.fields.stream()
                    .filter(each -> each.ie() == ie)
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(type.title() + " has no " + ie));
            boolean fits = switch (field.format()) {
                case HALF -> value.length == 1 && (value[0] & 0xf0) == 0;
                case FIXED -> value.length == field.octets();
                case SHORT -> value.length <= 0xff;
                case LONG -> value.length <= 0xffff;
            };
            if (!fits) {
                throw new IllegalArgumentException("the value has the wrong size for " + ie + " in " + type.title());
            }
            values.put(ie, value.clone());
            return this;
        }

        /** A value of one octet or of half an octet. */
        public Builder put(NasIe ie, int value) {
            if (value < 0 || value > 0xff) {
                throw new IllegalArgumentException(ie + " must be from 0 to 255, not " + value);
            }
            return put(ie, new byte[] {(byte) value});
        }

        /** Throws an {@link IllegalArgumentException} if a mandatory IE is missing. */
        public NasMessage build() {
            List<Element> elements = new ArrayList<>();
            for (NasField field : type.fields) {
                byte[] value = values.get(field.ie());
                if (value != null) {
                    elements.add(new Element(field.ie(), field.iei(), field.format(), value));
                } else if (field.mandatory()) {
                    throw new IllegalArgumentException(type.title() + " needs " + field.ie());
                }
            }
            byte[] header = type.isSessionManagement()
                    ? new byte[] {SESSION_MANAGEMENT, (byte) pduSessionId, (byte) transactionId, (byte) type.code()}
                    : new byte[] {MOBILITY_MANAGEMENT, 0, (byte) type.code()};
            return new NasMessage(header, type, elements);
        }
    }
}
