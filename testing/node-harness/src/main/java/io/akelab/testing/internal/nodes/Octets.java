package io.akelab.testing.internal.nodes;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.nio.ByteBuffer;

/** Small helpers for octet strings. */
public final class Octets {
    private Octets() {}

    public static ByteString hex(String digits) {
        return ByteString.fromHex(digits);
    }

    /** A 256-bit key whose octets all have this value. */
    public static ByteString key(int octet) {
        return hex("%02x".formatted(octet).repeat(32));
    }

    /** Big-endian. */
    public static ByteString number(long value, int octets) {
        return ByteString.copyFrom(
                ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - octets, octets);
    }

    public static ByteString withLastBitFlipped(ByteString value) {
        byte[] octets = value.toByteArray();
        octets[octets.length - 1] ^= 1;
        return ByteString.copyFrom(octets);
    }

    static <M> M parse(Parser<M> parser, ByteString octets) {
        try {
            return parser.parseFrom(octets);
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError("the node sent a message that does not parse", e);
        }
    }
}
