package io.akelab.inspect.internal.capture;

import java.nio.charset.StandardCharsets;

/** Takes the link, IP and tunnel headers off a frame, down to SCTP or to a bare NGAP PDU. */
final class PacketParser {
    private static final int MAX_TUNNELS = 4;
    private static final int SCTP = 132;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86dd;
    private static final int BRIDGED_ETHERNET = 0x6558;
    /** The link type under which srsRAN logs NGAP. */
    private static final int BARE_NGAP = 152;

    private final CaptureSummary summary;
    private final SctpReader sctp;
    private final IpReassembly fragments;
    private int tunnels;

    PacketParser(CaptureSummary summary, SctpReader sctp) {
        this.summary = summary;
        this.sctp = sctp;
        this.fragments = new IpReassembly(summary);
    }

    void frame(long number, long nanos, int linkType, Slice frame) {
        sctp.beginFrame(number, nanos);
        tunnels = 0;
        switch (linkType) {
            case 1 -> ethernet(frame);
            case 113 -> etherType(frame.u16(14), frame.from(16)); // Linux cooked 1
            case 276 -> etherType(frame.u16(0), frame.from(20)); // Linux cooked 2
            case 0, 108 -> ip(frame.from(4)); // BSD loopback
            case 12, 14, 101, 228, 229 -> ip(frame);
            case 248 -> sctp.packet(Address.NONE, Address.NONE, frame);
            case 252 -> exported(frame);
            case BARE_NGAP -> sctp.bare(frame);
            default -> summary.unknownLinkTypes.add(linkType);
        }
    }

    void finish() {
        fragments.finish();
    }

    private void ethernet(Slice frame) {
        etherType(frame.u16(12), frame.from(14));
    }

    private void etherType(int outerType, Slice payload) {
        int type = outerType;
        int at = 0;
        for (; type == 0x8100 || type == 0x88a8 || type == 0x9100; at += 4) {
            type = payload.u16(at + 2);
        }
        if (type == 0x8847) { // MPLS labels, up to the one with the bottom-of-stack bit
            while (at < payload.length() && (payload.u8(at + 2) & 1) == 0) {
                at += 4;
            }
            ip(payload.from(at + 4));
        } else if (type == IPV4 || type == IPV6) {
            ip(payload.from(at));
        } else if (type == BRIDGED_ETHERNET && ++tunnels <= MAX_TUNNELS) {
            ethernet(payload.from(at));
        }
    }

    private void ip(Slice packet) {
        if (++tunnels > 2 * MAX_TUNNELS) {
            return;
        }
        if (packet.u8(0) >> 4 == 4) {
            ipv4(packet);
        } else if (packet.u8(0) >> 4 == 6) {
            ipv6(packet);
        }
    }

    private void ipv4(Slice packet) {
        int header = 4 * (packet.u8(0) & 0xf);
        // Segmentation offload leaves the total length at 0.
        int total = packet.u16(2) == 0 ? packet.length() : packet.u16(2);
        int protocol = packet.u8(9);
        int fragment = packet.u16(6) & 0x3fff;
        Address from = Address.v4(packet, 12);
        Address to = Address.v4(packet, 16);
        Slice payload = packet.part(header, total - header);
        if (fragment != 0) {
            payload = protocol != SCTP
                    ? null
                    : fragments.add(from, to, packet.u16(4), 8 * (fragment & 0x1fff), fragment >= 0x2000, payload);
        }
        if (payload != null) {
            transport(protocol, from, to, payload);
        }
    }

    private void ipv6(Slice packet) {
        Address from = Address.v6(packet, 8);
        Address to = Address.v6(packet, 24);
        int next = packet.u8(6);
        Slice payload = packet.part(40, packet.u16(4) == 0 ? packet.length() : packet.u16(4));
        // Hop-by-hop options, routing, fragment and destination options.
        while (payload != null && payload.length() > 0 && (next == 0 || next == 43 || next == 44 || next == 60)) {
            boolean fragment = next == 44;
            next = payload.u8(0);
            if (!fragment) {
                payload = payload.from(8 * (payload.u8(1) + 1));
            } else if (next == SCTP) {
                payload = fragments.add(
                        from, to, payload.i32(4), payload.u16(2) & ~7, (payload.u16(2) & 1) != 0, payload.from(8));
            } else {
                return;
            }
        }
        if (payload != null) {
            transport(next, from, to, payload);
        }
    }

    private void transport(int protocol, Address from, Address to, Slice payload) {
        switch (protocol) {
            case SCTP -> sctp.packet(from, to, payload);
            case 17 -> udp(from, to, payload);
            case 4, 41 -> ip(payload);
            // GRE has one more word for each of its checksum, key and sequence number.
            case 47 -> etherType(payload.u16(2), payload.from(4 + 4 * Integer.bitCount(payload.u8(0) & 0xb0)));
            default -> {}
        }
    }

    private void udp(Address from, Address to, Slice datagram) {
        int port = datagram.u16(2);
        if (port == 9899 || datagram.u16(0) == 9899) { // RFC 6951
            sctp.packet(from, to, datagram.from(8));
        } else if (port == 4789 || port == 8472) { // VXLAN
            ethernet(datagram.from(16));
        } else if (port == 6081) { // Geneve
            etherType(datagram.u16(10), datagram.from(16 + 4 * (datagram.u8(8) & 0x3f)));
        }
    }

    /** Wireshark's exported PDUs, which newer srsRAN writes too: tags that name the protocol, and then its PDU. */
    private void exported(Slice frame) {
        String protocol = "";
        int at = 0;
        for (; frame.u16(at) != 0; at += 4 + frame.u16(at + 2)) {
            if (frame.u16(at) == 12) {
                protocol =
                        new String(frame.part(at + 4, frame.u16(at + 2)).toBytes(), StandardCharsets.US_ASCII).trim();
            }
        }
        Slice pdu = frame.from(at + 4 + frame.u16(at + 2));
        if (protocol.equals("ngap")) {
            sctp.bare(pdu);
        } else if (protocol.equals("ip") || protocol.equals("ipv6")) {
            ip(pdu);
        }
    }
}
