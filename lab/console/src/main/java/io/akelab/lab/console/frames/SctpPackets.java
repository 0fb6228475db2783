package io.akelab.lab.console.frames;

import io.akelab.wire.ngap.NgapMessage;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** Puts NGAP PDUs into made-up IPv4 and SCTP headers (RFC 9260 3), one DATA chunk each. */
final class SctpPackets {
    private static final int IP_HEADER = 20;
    private static final int COMMON_HEADER = 12;
    private static final int CHUNK_HEADER = 16;
    private static final int FIRST_GNB_PORT = 49_152;

    /** What fits into an IPv4 packet. Only a faulty peer sends more. */
    private static final int LARGEST_PDU = 65_484;

    /** The messages so far, by sender and receiver. */
    private final Map<Long, Integer> sent = new HashMap<>();

    byte[] packet(int from, int to, boolean uplink, byte[] pdu) {
        int number = sent.merge(((long) from << 32) | to, 1, Integer::sum);
        int length = Math.min(pdu.length, LARGEST_PDU);
        ByteBuffer packet = ByteBuffer.allocate(IP_HEADER + COMMON_HEADER + CHUNK_HEADER + length + (-length & 3));
        // IPv4: don't fragment, 64 hops, SCTP.
        packet.putShort((short) 0x4500)
                .putShort((short) packet.capacity())
                .putInt(0x4000)
                .putInt(0x40840000)
                .putInt(from)
                .putInt(to);
        // Wireshark tells associations apart by their ports and verification tags, so each direction has a tag of its
        // own.
        short gnbPort = (short) (FIRST_GNB_PORT + ((uplink ? from : to) & 0x3fff));
        packet.putShort(uplink ? gnbPort : (short) NgapMessage.PORT)
                .putShort(uplink ? (short) NgapMessage.PORT : gnbPort)
                .putInt((from << 16) | (to & 0xffff))
                .putInt(0);
        // DATA, whole, on stream 0.
        packet.putShort((short) 0x0003)
                .putShort((short) (CHUNK_HEADER + length))
                .putInt(number)
                .putShort((short) 0)
                .putShort((short) (number - 1))
                .putInt(NgapMessage.PPID)
                .put(pdu, 0, length);
        CRC32C checksum = new CRC32C();
        checksum.update(packet.array(), IP_HEADER, packet.capacity() - IP_HEADER);
        return packet.putInt(IP_HEADER + 8, Integer.reverseBytes((int) checksum.getValue()))
                .array();
    }
}
