package io.akelab.inspect.internal.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * A copy of the capture in which NAS messages are replaced by their plain text. Deciphering keeps every length, so the
 * copy has the same frames under the same numbers. A failure to write is an {@link UncheckedIOException}.
 */
public final class DecipheredCopy {
    private static final int CHECKSUM_AT = 8;
    private static final int RECENT_CHUNKS = 4096;

    /** The data of the chunks that were changed last, before and after. */
    private final Map<ByteBuffer, byte[]> recent = new LinkedHashMap<>();

    private final FileChannel file;
    private long size;
    private long replaced;

    /** The channel must be empty, and open for reading and writing. */
    public DecipheredCopy(FileChannel file) {
        this.file = file;
    }

    /** How many NAS messages have been replaced. */
    public long replaced() {
        return replaced;
    }

    /** Replaces some octets of the message by as many others, and renews the checksums of its SCTP packets. */
    public void replace(CapturedMessage message, byte[] old, byte[] plain) {
        int at = indexOf(message.octets(), old);
        if (at < 0) {
            return;
        }
        transfer(message.place.from(at), plain, true);
        for (MessageReassembly.Fragment chunk : message.chunks) {
            renewChecksum(chunk.packet());
            recent.put(ByteBuffer.wrap(chunk.data().toBytes()), read(chunk.data()));
            if (recent.size() > RECENT_CHUNKS) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        replaced++;
    }

    /** Gives a retransmitted chunk what its first transmission has been given. */
    void repeat(MessageReassembly.Fragment chunk) {
        byte[] plain = recent.get(ByteBuffer.wrap(chunk.data().toBytes()));
        if (plain != null) {
            transfer(chunk.data(), plain, true);
            renewChecksum(chunk.packet());
        }
    }

    private void renewChecksum(Slice packet) {
        byte[] octets = read(packet);
        Arrays.fill(octets, CHECKSUM_AT, CHECKSUM_AT + 4, (byte) 0);
        transfer(packet.from(CHECKSUM_AT), checksum(octets), true);
    }

    private byte[] read(Slice place) {
        byte[] octets = new byte[place.length()];
        transfer(place, octets, false);
        return octets;
    }

    /** The checksum field for an SCTP packet in which that field is zeros (RFC 9260 appendix A). */
    public static byte[] checksum(byte[] packet) {
        CRC32C crc = new CRC32C();
        crc.update(packet);
        return ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) crc.getValue())
                .array();
    }

    void append(byte[] octets, int offset, int length) {
        transfer(size, ByteBuffer.wrap(octets, offset, length), true);
        size += length;
    }

    /** Reads or writes the start of a slice, which may be scattered over several frames. */
    private void transfer(Slice place, byte[] octets, boolean write) {
        for (int start = 0; start < octets.length; ) {
            long position = place.position(start);
            int run = 1;
            while (start + run < octets.length && place.position(start + run) == position + run) {
                run++;
            }
            transfer(position, ByteBuffer.wrap(octets, start, run), write);
            start += run;
        }
    }

    private void transfer(long position, ByteBuffer octets, boolean write) {
        try {
            for (long at = position; octets.hasRemaining(); ) {
                int count = write ? file.write(octets, at) : file.read(octets, at);
                if (count < 0) {
                    throw new EOFException("the copy has been cut short");
                }
                at += count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int indexOf(byte[] whole, byte[] part) {
        for (int at = 0; at + part.length <= whole.length; at++) {
            if (Arrays.equals(whole, at, at + part.length, part, 0, part.length)) {
                return at;
            }
        }
        return -1;
    }
}
