package io.akelab.wire.per;

import io.akelab.wire.WireException;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Reads the fields from which X.691 builds every encoding. */
final class PerReader {
    static final int FRAGMENT = 16384;

    private final byte[] data;
    private long position;

    PerReader(byte[] data) {
        this.data = data;
    }

    boolean bit() {
        return bits(1) != 0;
    }

    long bits(int count) {
        require(count);
        int skipped = (int) (position & 7);
        if (count > 0 && skipped + count <= 8) {
            int octet = data[(int) (position >>> 3)];
            position += count;
            return (octet >> (8 - skipped - count)) & ((1 << count) - 1);
        }
        long value = 0;
        for (int left = count; left > 0; ) {
            int available = 8 - (int) (position & 7);
            int taken = Math.min(available, left);
            value = (value << taken) | ((data[(int) (position >>> 3)] >> (available - taken)) & ((1 << taken) - 1));
            position += taken;
            left -= taken;
        }
        return value;
    }

    void align() {
        position = (position + 7) & ~7L;
    }

    /** The next bits, left-aligned in whole octets. */
    byte[] field(int bitCount) {
        require(bitCount);
        int whole = bitCount / 8;
        byte[] field = new byte[(bitCount + 7) / 8];
        if ((position & 7) == 0) {
            System.arraycopy(data, (int) (position >>> 3), field, 0, whole);
            position += 8L * whole;
        } else {
            for (int i = 0; i < whole; i++) {
                field[i] = (byte) bits(8);
            }
        }
        if (whole < field.length) {
            field[whole] = (byte) (bits(bitCount % 8) << (8 - bitCount % 8));
        }
        return field;
    }

    /** A constrained whole number (11.5.7). */
    long constrained(long min, long max) {
        long span = max - min;
        long offset;
        if (span < 255) {
            offset = bits(width(span));
        } else {
            int octets = span <= 0xffff ? octets(span) : (int) constrained(1, octets(span));
            align();
            offset = bits(8 * octets);
        }
        if (offset > span) {
            throw new WireException("a number is above its limit of " + max);
        }
        return min + offset;
    }

    /** An unconstrained length (11.9.3.5). From {@link #FRAGMENT} up, another length follows that many items. */
    int length() {
        align();
        int first = (int) bits(8);
        if (first < 0x80) {
            return first;
        }
        if (first < 0xc0) {
            return ((first & 0x3f) << 8) | (int) bits(8);
        }
        if (first == 0xc0 || first > 0xc4) {
            throw new WireException("a length is malformed");
        }
        return (first & 7) * FRAGMENT;
    }

    /** Items of {@code unit} bits each behind an unconstrained length, with their fragments joined. */
    Bits unbounded(int unit) {
        int count = length();
        byte[] first = field(count * unit);
        if (count < FRAGMENT) {
            return Bits.wrap(first, count * unit);
        }
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.writeBytes(first);
        int total = count;
        while (count >= FRAGMENT) {
            count = length();
            joined.writeBytes(field(count * unit));
            total += count;
        }
        return Bits.wrap(joined.toByteArray(), total * unit);
    }

    /** An open type, or an octet string of any size. */
    byte[] open() {
        return unbounded(8).shared();
    }

    /** A whole number in two's complement behind its length (11.8). */
    long unconstrained() {
        int octets = length();
        if (octets < 1 || octets > Long.BYTES) {
            throw new WireException("a number has " + octets + " octets");
        }
        int unused = Long.SIZE - 8 * octets;
        return (bits(8 * octets) << unused) >> unused;
    }

    /** A normally small number (11.6). */
    int small() {
        if (!bit()) {
            return (int) bits(6);
        }
        int octets = length();
        if (octets < 1 || octets > 2) {
            throw new WireException("an extension's index has " + octets + " octets");
        }
        return (int) bits(8 * octets);
    }

    byte[] rest() {
        return Arrays.copyOfRange(data, (int) ((position + 7) >>> 3), data.length);
    }

    static int width(long span) {
        return Long.SIZE - Long.numberOfLeadingZeros(span);
    }

    static int octets(long value) {
        return Math.max(1, (width(value) + 7) / 8);
    }

    private void require(int bitCount) {
        if (position + bitCount > 8L * data.length) {
            throw new WireException("the octets end too soon");
        }
    }
}
