package io.akelab.inspect.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Writes frames as capture files, a millisecond apart. */
final class CaptureFiles {
    static final int ETHERNET = 1;

    private CaptureFiles() {}

    /** One Ethernet frame for each PDU. */
    static List<byte[]> frames(List<Pdu> pdus) {
        Packets packets = new Packets();
        return new ArrayList<>(
                pdus.stream().map(pdu -> Packets.ethernet(packets.packet(pdu))).toList());
    }

    static byte[] pcap(List<Pdu> pdus) {
        return pcap(ETHERNET, frames(pdus));
    }

    static byte[] pcap(int linkType, List<byte[]> frames) {
        return pcap(linkType, frames, ByteOrder.LITTLE_ENDIAN, false);
    }

    static byte[] pcap(int linkType, List<byte[]> frames, ByteOrder order, boolean nanos) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header(linkType, order, nanos));
        for (int i = 0; i < frames.size(); i++) {
            out.writeBytes(record(i, frames.get(i), order, nanos));
        }
        return out.toByteArray();
    }

    static byte[] header(int linkType, ByteOrder order, boolean nanos) {
        return ByteBuffer.allocate(24)
                .order(order)
                .putInt(nanos ? 0xa1b23c4d : 0xa1b2c3d4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(1 << 18)
                .putInt(linkType)
                .array();
    }

    static byte[] record(long index, byte[] frame, ByteOrder order, boolean nanos) {
        return ByteBuffer.allocate(16 + frame.length)
                .order(order)
                .putInt((int) (index / 1000))
                .putInt((int) (index % 1000) * (nanos ? 1_000_000 : 1000))
                .putInt(frame.length)
                .putInt(frame.length)
                .put(frame)
                .array();
    }

    /** The frames are on the second of two interfaces, which counts nanoseconds, with a block of statistics after each. */
    static byte[] pcapng(List<byte[]> frames, ByteOrder order) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(block(
                0x0a0d0d0a,
                ByteBuffer.allocate(16)
                        .order(order)
                        .putInt(0x1a2b3c4d)
                        .putShort((short) 1)
                        .putShort((short) 0)
                        .putLong(-1)));
        out.writeBytes(block(1, ByteBuffer.allocate(8).order(order).putShort((short) 113)));
        out.writeBytes(block(
                1,
                ByteBuffer.allocate(20)
                        .order(order)
                        .putShort((short) ETHERNET)
                        .position(8)
                        .putShort((short) 9)
                        .putShort((short) 1)
                        .put((byte) 9)));
        for (int i = 0; i < frames.size(); i++) {
            byte[] frame = frames.get(i);
            out.writeBytes(block(
                    6,
                    ByteBuffer.allocate(20 + ((frame.length + 3) & ~3))
                            .order(order)
                            .putInt(1)
                            .putInt(0)
                            .putInt(i * 1_000_000)
                            .putInt(frame.length)
                            .putInt(frame.length)
                            .put(frame)));
            out.writeBytes(block(5, ByteBuffer.allocate(12).order(order)));
        }
        return out.toByteArray();
    }

    private static byte[] block(int type, ByteBuffer body) {
        int length = 12 + body.capacity();
        return ByteBuffer.allocate(length)
                .order(body.order())
                .putInt(type)
                .putInt(length)
                .put(body.duplicate().clear())
                .putInt(length)
                .array();
    }
}
