package io.akelab.inspect.internal.capture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the frames of a pcap or pcapng file, whichever its content is, and numbers them as Wireshark does. */
final class FrameReader {
    /** Takes each frame. Its octets are valid only during the call. */
    interface Listener {
        void frame(long number, long nanos, int linkType, Slice octets);
    }

    /** An interface of a pcapng section. */
    private record Port(int linkType, int resolution, long offsetSeconds) {
        long nanos(long ticks) {
            double perTick = resolution < 0x80 ? Math.pow(10, 9 - resolution) : Math.scalb(1e9, 0x80 - resolution);
            long scaled = perTick == Math.rint(perTick) ? ticks * (long) perTick : (long) (ticks * perTick);
            return scaled + offsetSeconds * NANOS;
        }
    }

    private static final long NANOS = 1_000_000_000L;
    private static final int MAX_RECORD = 1 << 24;
    private static final int PCAP_MICROS = 0xa1b2c3d4;
    private static final int PCAP_NANOS = 0xa1b23c4d;
    private static final int PCAP_MODIFIED = 0xa1b2cd34;
    private static final int SECTION = 0x0a0d0d0a;
    private static final int BYTE_ORDER = 0x1a2b3c4d;
    private static final int INTERFACE = 1;
    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int PACKET = 6;
    /** Journal entries and custom blocks hold no packet, but Wireshark gives them a frame number. */
    private static final Set<Integer> NUMBERED_BLOCKS = Set.of(9, 0xbad, 0x40000bad);

    private final CaptureInput in;
    private final CaptureSummary summary;
    private final Listener listener;
    private final List<Port> ports = new ArrayList<>();
    private boolean swapped;
    private long lastNanos;

    FrameReader(CaptureInput in, CaptureSummary summary, Listener listener) {
        this.in = in;
        this.summary = summary;
        this.listener = listener;
    }

    void readAll() throws IOException {
        Slice start = in.peek(24);
        int magic = start.i32(0);
        boolean pcap = isPcap(magic) || isPcap(Integer.reverseBytes(magic));
        if (!pcap && magic != SECTION) {
            throw new CaptureException(whatItIs(start));
        }
        if (start.length() < 24) {
            throw new CaptureException("it ends inside its header");
        }
        if (pcap) {
            swapped = !isPcap(magic);
            readPcap(i32(start, 0), i32(start, 20) & 0xffff);
        } else {
            readPcapng();
        }
        if (in.brokenArchive() && summary.ending.isEmpty()) {
            cutShort();
        }
    }

    private void readPcap(int magic, int linkType) throws IOException {
        in.skip(24);
        int headerSize = magic == PCAP_MODIFIED ? 24 : 16;
        for (Slice header = in.peek(headerSize); header.length() > 0; header = in.peek(headerSize)) {
            int length = i32(header, 8);
            if (length < 0 || length > MAX_RECORD) {
                damaged();
                return;
            }
            Slice record = in.peek(headerSize + length);
            if (record.length() < headerSize + length) {
                cutShort();
                return;
            }
            long nanos = u32(record, 0) * NANOS + u32(record, 4) * (magic == PCAP_NANOS ? 1 : 1000);
            listener.frame(++summary.frames, nanos, linkType, record.from(headerSize));
            in.skip(record.length());
        }
    }

    private void readPcapng() throws IOException {
        for (Slice header = in.peek(12); header.length() > 0; header = in.peek(12)) {
            if (header.length() < 12) {
                cutShort();
                return;
            }
            if (header.i32(0) == SECTION) {
                swapped = header.i32(8) != BYTE_ORDER;
                ports.clear();
            }
            int type = i32(header, 0);
            int length = i32(header, 4);
            if (length < 12 || length > MAX_RECORD) {
                damaged();
                return;
            }
            length = (length + 3) & ~3;
            Slice block = in.peek(length);
            if (block.length() < length) {
                cutShort();
                return;
            }
            if (!readBlock(type, block.part(8, length - 12))) {
                damaged();
                return;
            }
            in.skip(length);
        }
    }

    /** Returns false if the block contradicts itself or its section. */
    private boolean readBlock(int type, Slice body) {
        if (type == INTERFACE) {
            ports.add(port(body));
        } else if (type == PACKET || type == OLD_PACKET) {
            long index = type == PACKET ? u32(body, 0) : u16(body, 0);
            if (index >= ports.size() || u32(body, 12) > body.length() - 20) {
                return false;
            }
            Port port = ports.get((int) index);
            lastNanos = port.nanos((u32(body, 4) << 32) | u32(body, 8));
            listener.frame(++summary.frames, lastNanos, port.linkType(), body.part(20, i32(body, 12)));
        } else if (type == SIMPLE_PACKET) {
            if (ports.isEmpty()) {
                return false;
            }
            listener.frame(++summary.frames, lastNanos, ports.get(0).linkType(), body.part(4, i32(body, 0)));
        } else if (NUMBERED_BLOCKS.contains(type)) {
            summary.frames++;
        }
        return true;
    }

    private Port port(Slice body) {
        int resolution = 6;
        long offset = 0;
        for (int at = 8; at + 4 <= body.length(); at += 4 + ((u16(body, at + 2) + 3) & ~3)) {
            if (u16(body, at) == 9) {
                resolution = body.u8(at + 4);
            } else if (u16(body, at) == 14) {
                offset = swapped ? Long.reverseBytes(body.i64(at + 4)) : body.i64(at + 4);
            }
        }
        return new Port(u16(body, 0), resolution, offset);
    }

    private void cutShort() {
        summary.ending = "The file is cut short after frame " + summary.frames + ".";
    }

    private void damaged() {
        summary.ending = "The file is damaged after frame " + summary.frames + ", and the rest of it was not read.";
    }

    private static boolean isPcap(int magic) {
        return magic == PCAP_MICROS || magic == PCAP_NANOS || magic == PCAP_MODIFIED;
    }

    private static String whatItIs(Slice start) {
        if (start.length() == 0) {
            return "it is empty";
        }
        String packer = switch (start.i32(0)) {
            case 0x504b0304 -> "zip";
            case 0x28b52ffd -> "zstd";
            case 0xfd377a58 -> "xz";
            case 0x04224d18 -> "lz4";
            case 0x377abcaf -> "7z";
            default -> start.i32(0) >>> 8 == 0x425a68 ? "bzip2" : "";
        };
        return packer.isEmpty()
                ? "it is not a pcap or pcapng capture"
                : "it is packed with " + packer + "; unpack it first, since only gzip is read directly";
    }

    private int u16(Slice octets, int offset) {
        return swapped ? octets.u8(offset) | (octets.u8(offset + 1) << 8) : octets.u16(offset);
    }

    private int i32(Slice octets, int offset) {
        return swapped ? Integer.reverseBytes(octets.i32(offset)) : octets.i32(offset);
    }

    private long u32(Slice octets, int offset) {
        return Integer.toUnsignedLong(i32(octets, offset));
    }
}
