package io.akelab.inspect.internal;

import io.akelab.inspect.internal.capture.DecipheredCopy;
import io.akelab.wire.ngap.NgapMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Wraps NGAP PDUs in SCTP, IP and link headers. */
final class Packets {
    static final int SCTP = 132;
    static final int UDP = 17;

    private final Map<Integer, Integer> tsns = new HashMap<>();

    /** The PDU's DATA chunks, each with at most this many of its octets. */
    List<byte[]> chunks(Pdu pdu, int most) {
        List<byte[]> chunks = new ArrayList<>();
        byte[] octets = pdu.octets();
        for (int at = 0; at < octets.length; at += most) {
            int size = Math.min(most, octets.length - at);
            // The TSNs wrap early on.
            int tsn = tsns.merge(pdu.uplink() ? pdu.gnb() : -pdu.gnb(), -5, (last, first) -> last + 1);
            chunks.add(ByteBuffer.allocate(16 + ((size + 3) & ~3))
                    .put((byte) 0)
                    .put((byte) ((at == 0 ? 2 : 0) | (at + size == octets.length ? 1 : 0)))
                    .putShort((short) (16 + size))
                    .putInt(tsn)
                    .putInt(0)
                    .putInt(NgapMessage.PPID)
                    .put(octets, at, size)
                    .array());
        }
        return chunks;
    }

    /** An IPv4 packet with the whole PDU in one chunk. */
    byte[] packet(Pdu pdu) {
        return ipv4(pdu, SCTP, sctp(pdu, chunks(pdu, Integer.MAX_VALUE / 2)));
    }

    static byte[] sctp(Pdu way, List<byte[]> chunks) {
        int gnbPort = 40000 + way.gnb();
        ByteBuffer packet = ByteBuffer.allocate(
                12 + chunks.stream().mapToInt(chunk -> chunk.length).sum());
        packet.putShort((short) (way.uplink() ? gnbPort : NgapMessage.PORT))
                .putShort((short) (way.uplink() ? NgapMessage.PORT : gnbPort));
        packet.putInt(0x5eed0000 + 2 * way.gnb() + (way.uplink() ? 1 : 0)).putInt(0);
        chunks.forEach(packet::put);
        return packet.put(8, DecipheredCopy.checksum(packet.array())).array();
    }

    static byte[] ipv4(Pdu way, int protocol, byte[] payload) {
        int gnb = 0xc0000200 + 10 + way.gnb();
        int amf = 0xc0000201;
        ByteBuffer packet = ByteBuffer.allocate(20 + payload.length)
                .putShort((short) 0x4500)
                .putShort((short) (20 + payload.length))
                .putInt(0)
                .put((byte) 64)
                .put((byte) protocol)
                .putShort((short) 0)
                .putInt(way.uplink() ? gnb : amf)
                .putInt(way.uplink() ? amf : gnb)
                .put(payload);
        int sum = IntStream.range(0, 10)
                .map(word -> Short.toUnsignedInt(packet.getShort(2 * word)))
                .sum();
        return packet.putShort(10, (short) ~((sum & 0xffff) + (sum >> 16))).array();
    }

    static byte[] ipv6(Pdu way, int next, byte[] payload) {
        long prefix = 0x20010db8L << 32;
        return ByteBuffer.allocate(40 + payload.length)
                .putInt(0x60000000)
                .putShort((short) payload.length)
                .put((byte) next)
                .put((byte) 64)
                .putLong(prefix)
                .putLong(way.uplink() ? 10 + way.gnb() : 1)
                .putLong(prefix)
                .putLong(way.uplink() ? 1 : 10 + way.gnb())
                .put(payload)
                .array();
    }

    static byte[] udp(int port, byte[] payload) {
        return ByteBuffer.allocate(8 + payload.length)
                .putShort((short) port)
                .putShort((short) port)
                .putShort((short) (8 + payload.length))
                .putShort((short) 0)
                .put(payload)
                .array();
    }

    static byte[] ethernet(byte[] ipv4) {
        return behind("020000000001020000000002 0800", ipv4);
    }

    /** The payload behind a header that is given in hex. */
    static byte[] behind(String header, byte[] payload) {
        byte[] first = HexFormat.of().parseHex(header.replace(" ", ""));
        return ByteBuffer.allocate(first.length + payload.length)
                .put(first)
                .put(payload)
                .array();
    }
}
