package io.akelab.inspect.internal.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** An IPv4 or IPv6 address. An IPv4 one is in its IPv6-mapped form. */
record Address(long high, long low) {
    /** For a link type that has no IP header. */
    static final Address NONE = new Address(0, 0);

    static Address v4(Slice packet, int offset) {
        return new Address(0, 0xffff00000000L | Integer.toUnsignedLong(packet.i32(offset)));
    }

    static Address v6(Slice packet, int offset) {
        return new Address(packet.i64(offset), packet.i64(offset + 8));
    }

    @Override
    public String toString() {
        try {
            return equals(NONE)
                    ? ""
                    : InetAddress.getByAddress(ByteBuffer.allocate(16)
                                    .putLong(high)
                                    .putLong(low)
                                    .array())
                            .getHostAddress();
        } catch (UnknownHostException e) {
            throw new IllegalStateException("16 octets are always an address", e);
        }
    }
}
