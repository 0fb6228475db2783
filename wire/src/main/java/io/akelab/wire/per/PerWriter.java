package io.akelab.wire.per;

import java.util.Arrays;

/** Writes the fields that {@link PerReader} reads. */
final class PerWriter {
    private byte[] data = new byte[64];
    private int position;

    void bit(boolean set) {
        bits(set ? 1 : 0, 1);
    }

    void bits(long value, int count) {
        reserve(count);
        for (int left = count; left > 0; ) {
            int free = 8 - (position & 7);
            int taken = Math.min(free, left);
            left -= taken;
            data[position >>> 3] |= (byte) (((value >>> left) & ((1 << taken) - 1)) << (free - taken));
            position += taken;
        }
    }

    void align() {
        position = (position + 7) & ~7;
    }

    /** Left-aligned bits, from the octet at {@code offset} on. */
    void field(byte[] field, int offset, int bitCount) {
        reserve(bitCount);
        int whole = bitCount / 8;
        if ((position & 7) == 0) {
            System.arraycopy(field, offset, data, position >>> 3, whole);
            position += 8 * whole;
        } else {
            for (int i = 0; i < whole; i++) {
                bits(field[offset + i], 8);
            }
        }
        if (bitCount % 8 != 0) {
            bits(field[offset + whole] >> (8 - bitCount % 8), bitCount % 8);
        }
    }

    void constrained(long value, long min, long max) {
        long span = max - min;
        if (span < 255) {
            bits(value - min, PerReader.width(span));
            return;
        }
        int octets = PerReader.octets(span <= 0xffff ? span : value - min);
        if (span > 0xffff) {
            constrained(octets, 1, PerReader.octets(span));
        }
        align();
        bits(value - min, 8 * octets);
    }

    /** Announces as many of the items as one length can, and returns that number. */
    int length(int count) {
        align();
        if (count < PerReader.FRAGMENT) {
            bits(count < 0x80 ? count : 0x8000 | count, count < 0x80 ? 8 : 16);
            return count;
        }
        int fragments = Math.min(4, count / PerReader.FRAGMENT);
        bits(0xc0 | fragments, 8);
        return fragments * PerReader.FRAGMENT;
    }

    void unbounded(byte[] field, int count, int unit) {
        int done = 0;
        int announced;
        do {
            announced = length(count - done);
            field(field, done * unit / 8, announced * unit);
            done += announced;
        } while (announced >= PerReader.FRAGMENT);
    }

    void open(byte[] octets) {
        unbounded(octets, octets.length, 8);
    }

    void unconstrained(long value) {
        int octets = PerReader.width(value < 0 ? ~value : value) / 8 + 1;
        length(octets);
        bits(value, 8 * octets);
    }

    void small(int value) {
        bit(value > 63);
        bits(value, value > 63 ? 8 * length(PerReader.octets(value)) : 6);
    }

    /** A complete encoding has at least one octet (11.1). */
    byte[] toBytes() {
        return Arrays.copyOf(data, Math.max(1, (position + 7) / 8));
    }

    private void reserve(int bitCount) {
        int needed = (position + bitCount) / 8 + 2;
        if (needed > data.length) {
            data = Arrays.copyOf(data, Math.max(needed, 2 * data.length));
        }
    }
}
