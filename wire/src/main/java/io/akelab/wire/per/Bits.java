package io.akelab.wire.per;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The value of a BIT STRING. */
public final class Bits {
    private final byte[] octets;
    private final int length;

    private Bits(byte[] octets, int length) {
        this.octets = octets;
        this.length = length;
    }

    /** All the bits of these octets. */
    public static Bits of(byte[] octets) {
        return new Bits(octets.clone(), 8 * octets.length);
    }

    /** A number in {@code length} bits, from 1 to 64. */
    public static Bits of(long value, int length) {
        if (length < 1 || length > Long.SIZE || PerReader.width(value) > length) {
            throw new IllegalArgumentException(value + " does not fit in " + length + " bits");
        }
        PerWriter out = new PerWriter();
        out.bits(value, length);
        return new Bits(out.toBytes(), length);
    }

    static Bits wrap(byte[] octets, int length) {
        return new Bits(octets, length);
    }

    public int length() {
        return length;
    }

    /** The bits, left-aligned. */
    public byte[] toBytes() {
        return octets.clone();
    }

    /** The first 64 bits, or all if there are fewer, as a number. */
    public long toLong() {
        return new PerReader(octets).bits(Math.min(length, Long.SIZE));
    }

    byte[] shared() {
        return octets;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bits bits && length == bits.length && Arrays.equals(octets, bits.octets);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(octets) + length;
    }

    /** The size alone, since a bit string may be a key. */
    @Override
    public String toString() {
        return "Bits[" + length + "]";
    }
}
