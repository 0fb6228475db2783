package io.akelab.inspect.internal.capture;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.zip.CRC32C;

/** Some octets of a capture, which remember where in the file each one stands. Offsets are from the slice's start. */
final class Slice {
    private final byte[] data;
    private final int start;
    private final int length;
    /** From an index into {@code data} to a position in the uncompressed file. */
    private final IntToLongFunction origin;

    Slice(byte[] data, int start, int length, IntToLongFunction origin) {
        this.data = data;
        this.start = start;
        this.length = length;
        this.origin = origin;
    }

    /** A copy of the parts, one after another. */
    static Slice join(List<Slice> parts) {
        byte[] joined = new byte[parts.stream().mapToInt(Slice::length).sum()];
        NavigableMap<Integer, Slice> byStart = new TreeMap<>();
        int at = 0;
        for (Slice part : parts) {
            System.arraycopy(part.data, part.start, joined, at, part.length);
            byStart.put(at, part);
            at += part.length;
        }
        return new Slice(joined, 0, joined.length, index -> {
            Map.Entry<Integer, Slice> part = requireNonNull(byStart.floorEntry(index));
            return part.getValue().position(index - part.getKey());
        });
    }

    int length() {
        return length;
    }

    /** An octet; 0 beyond the end, so that a header which is cut short matches nothing. */
    int u8(int offset) {
        return offset < length ? data[start + offset] & 0xff : 0;
    }

    int u16(int offset) {
        return (u8(offset) << 8) | u8(offset + 1);
    }

    int i32(int offset) {
        return (u16(offset) << 16) | u16(offset + 2);
    }

    long i64(int offset) {
        return ((long) i32(offset) << 32) | Integer.toUnsignedLong(i32(offset + 4));
    }

    Slice from(int offset) {
        return part(offset, length);
    }

    /** As much of that part as there is. */
    Slice part(int offset, int size) {
        int skipped = Math.min(offset, length);
        return new Slice(data, start + skipped, Math.max(0, Math.min(size, length - skipped)), origin);
    }

    byte[] toBytes() {
        return Arrays.copyOfRange(data, start, start + length);
    }

    /** A slice that outlives the reader's buffer. */
    Slice copy() {
        IntToLongFunction old = origin;
        int shift = start;
        return new Slice(toBytes(), 0, length, index -> old.applyAsLong(index + shift));
    }

    long position(int offset) {
        return origin.applyAsLong(start + offset);
    }

    /** Of the content, and never 0. */
    int hash() {
        CRC32C crc = new CRC32C();
        crc.update(data, start, length);
        return (int) crc.getValue() | 1;
    }
}
