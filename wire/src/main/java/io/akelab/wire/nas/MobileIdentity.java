package io.akelab.wire.nas;

import io.akelab.crypto.Bcd;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Suci;
import io.akelab.crypto.SuciScheme;
import io.akelab.wire.WireException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** The value of a 5GS mobile identity (TS 24.501 9.11.3.4). */
public sealed interface MobileIdentity {
    byte[] encode();

    /** Throws a {@link WireException} if a SUCI, a 5G-GUTI or a 5G-S-TMSI is malformed. */
    static MobileIdentity decode(byte[] value) {
        try {
            int type = value.length == 0 ? 0 : value[0] & 7;
            if (type == Guti.TYPE || type == STmsi.TYPE) {
                if (value.length != (type == Guti.TYPE ? 11 : 7)) {
                    throw new IllegalArgumentException("a temporary identity has " + value.length + " octets");
                }
                ByteBuffer in = ByteBuffer.wrap(value);
                long bits = (Integer.toUnsignedLong(in.getInt(value.length - 6)) << 16)
                        | Short.toUnsignedInt(in.getShort(value.length - 2));
                return type == Guti.TYPE ? new Guti(plmn(value), value[4] & 0xff, bits) : new STmsi(bits);
            }
            // Bits 5 to 7 give the SUPI's format, and 0 is an IMSI.
            return type == Concealed.TYPE && (value[0] & 0x70) == 0
                    ? suci(value)
                    : new Other(HexFormat.of().formatHex(value));
        } catch (IllegalArgumentException e) {
            throw new WireException("a mobile identity is malformed: " + e.getMessage());
        }
    }

    private static Plmn plmn(byte[] value) {
        return Plmn.fromBytes(Arrays.copyOfRange(value, 1, 4));
    }

    private static MobileIdentity suci(byte[] value) {
        if (value.length <= Concealed.OUTPUT_AT) {
            throw new IllegalArgumentException("a SUCI has no scheme output");
        }
        Optional<SuciScheme> scheme = SuciScheme.ofId(value[6] & 0xf);
        if (scheme.isEmpty()) {
            return new Other(HexFormat.of().formatHex(value));
        }
        StringBuilder routing = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            int digit = (value[4 + i / 2] >> (4 * (i % 2))) & 0xf;
            if (digit <= 9) {
                routing.append(digit);
            }
        }
        return new Concealed(new Suci(
                plmn(value),
                routing.isEmpty() ? "0" : routing.toString(),
                scheme.get(),
                value[7] & 0xff,
                HexFormat.of().formatHex(value, Concealed.OUTPUT_AT, value.length)));
    }

    /** A SUCI of an IMSI, under one of the standard's schemes. */
    record Concealed(Suci suci) implements MobileIdentity {
        private static final int TYPE = 1;
        private static final int OUTPUT_AT = 8;

        @Override
        public byte[] encode() {
            byte[] output = suci.output();
            byte[] routing = Bcd.pack(suci.routingIndicator());
            return ByteBuffer.allocate(OUTPUT_AT + output.length)
                    .put((byte) TYPE)
                    .put(suci.plmn().toBytes())
                    .put(routing[0])
                    .put(routing.length > 1 ? routing[1] : (byte) 0xff)
                    .put((byte) suci.scheme().id())
                    .put((byte) suci.keyId())
                    .put(output)
                    .array();
        }
    }

    /** A 5G-GUTI; {@code sTmsi} has its last 48 bits: AMF set, AMF pointer and 5G-TMSI. */
    record Guti(Plmn plmn, int amfRegion, long sTmsi) implements MobileIdentity {
        private static final int TYPE = 2;

        @Override
        public byte[] encode() {
            return ByteBuffer.allocate(11)
                    .put((byte) (0xf0 | TYPE))
                    .put(plmn.toBytes())
                    .put((byte) amfRegion)
                    .putShort((short) (sTmsi >>> 32))
                    .putInt((int) sTmsi)
                    .array();
        }
    }

    /** A 5G-S-TMSI: AMF set, AMF pointer and 5G-TMSI in 48 bits. */
    record STmsi(long bits) implements MobileIdentity {
        private static final int TYPE = 4;

        @Override
        public byte[] encode() {
            return ByteBuffer.allocate(7)
                    .put((byte) (0xf0 | TYPE))
                    .putShort((short) (bits >>> 32))
                    .putInt((int) bits)
                    .array();
        }
    }

    /** Any other identity, such as an IMEI or a SUCI under an operator's own scheme, as it came. */
    record Other(String hex) implements MobileIdentity {
        @Override
        public byte[] encode() {
            return HexFormat.of().parseHex(hex);
        }
    }
}
