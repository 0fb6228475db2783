package io.akelab.wire.eap;

import io.akelab.wire.WireException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The attributes of EAP-AKA' whose values can be read and written (RFC 4187 10, RFC 9048 3). */
public enum AkaAttribute {
    RAND(1, Prefix.RESERVED),
    AUTN(2, Prefix.RESERVED),
    RES(3, Prefix.BITS),
    AUTS(4, Prefix.NONE),
    MAC(11, Prefix.RESERVED),
    NOTIFICATION(12, Prefix.NONE),
    IDENTITY(14, Prefix.OCTETS),
    CLIENT_ERROR_CODE(22, Prefix.NONE),
    KDF_INPUT(23, Prefix.OCTETS),
    KDF(24, Prefix.NONE);

    /** What the two octets before the value hold. */
    private enum Prefix {
        NONE,
        RESERVED,
        BITS,
        OCTETS
    }

    final int type;
    private final Prefix prefix;

    AkaAttribute(int type, Prefix prefix) {
        this.type = type;
        this.prefix = prefix;
    }

    /** The whole attribute, padded to a multiple of four octets. */
    byte[] encode(byte[] value) {
        int words = ((prefix == Prefix.NONE ? 2 : 4) + value.length + 3) / 4;
        if (words > 0xff) {
            throw new IllegalArgumentException("the value of AT_" + this + " is too long");
        }
        ByteBuffer out = ByteBuffer.allocate(4 * words).put((byte) type).put((byte) words);
        if (prefix != Prefix.NONE) {
            out.putShort(
                    (short) (prefix == Prefix.BITS ? 8 * value.length : prefix == Prefix.OCTETS ? value.length : 0));
        }
        return out.put(value).array();
    }

    byte[] decode(byte[] attribute) {
        int start = prefix == Prefix.NONE ? 2 : 4;
        int stated = Short.toUnsignedInt(ByteBuffer.wrap(attribute).getShort(2));
        int length = switch (prefix) {
            case BITS -> (stated + 7) / 8;
            case OCTETS -> stated;
            case NONE, RESERVED -> attribute.length - start;
        };
        if (start + length > attribute.length) {
            throw new WireException("the value of AT_" + this + " runs past its end");
        }
        return Arrays.copyOfRange(attribute, start, start + length);
    }
}
