package io.akelab.spi;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;

/** Octets that a variant sends, or puts into a key step. It remembers whether the lab made them unguessable. */
public final class Value {
    /** How the octets came about at this node. */
    public enum Origin {
        GIVEN,
        NUMBER,
        DRAWN,
        AGREED
    }

    private final ByteString octets;
    private final Origin origin;

    Value(ByteString octets, Origin origin) {
        this.octets = octets;
        this.origin = origin;
    }

    public static Value of(ByteString octets) {
        return new Value(octets, Origin.GIVEN);
    }

    public static Value of(byte[] octets) {
        return of(ByteString.copyFrom(octets));
    }

    /** The low octets of a number, the most significant first. */
    public static Value of(long number, int octets) {
        byte[] all = ByteBuffer.allocate(Long.BYTES).putLong(number).array();
        return new Value(ByteString.copyFrom(all, Long.BYTES - octets, octets), Origin.NUMBER);
    }

    public ByteString octets() {
        return octets;
    }

    public byte[] bytes() {
        return octets.toByteArray();
    }

    public Origin origin() {
        return origin;
    }

    /** Shows no octets, since they may be secret. */
    @Override
    public String toString() {
        return "Value[" + octets.size() + " octets]";
    }
}
