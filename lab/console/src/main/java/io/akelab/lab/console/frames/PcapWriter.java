package io.akelab.lab.console.frames;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Message;
import io.akelab.audit.exposure.Payloads;
import io.akelab.lab.control.events.Fates;
import io.akelab.lab.control.events.Recent;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.TopologyView;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.ngap.NgapOctets;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the frames that nodes report as a pcapng file. Each is a TCP segment whose payload is the frame with its length
 * prefix; the IP and TCP headers are made up, with an address for each node and a port for each kind of link. A message of a standard
 * link is an SCTP packet with the NGAP PDU as it crossed.
 */
public final class PcapWriter {
    /** The accepting end of a link has this port plus the number of the link's kind. */
    static final int FIRST_PORT = 47_700;

    private static final int DIALLING_PORT = 49_152;
    private static final int FIRST_ADDRESS = 0x0a000001;
    private static final int HEADERS = 40;
    private static final int MOST_UES = 10_000;

    private static final int SECTION_BLOCK = 0x0a0d0d0a;
    private static final int INTERFACE_BLOCK = 1;
    private static final int NAMES_BLOCK = 4;
    private static final int PACKET_BLOCK = 6;
    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final short LINK_TYPE_IPV4 = 228;
    private static final int OPTION_COMMENT = 1;
    private static final int OPTION_TIME_RESOLUTION = 9;
    private static final int RECORD_IPV4 = 1;

    private record Flow(String from, String to, LinkKind link) {}

    private final OutputStream out;
    private final boolean showKeys;
    private final List<String> nodes = new ArrayList<>(List.of(Topology.UE));
    private final Set<String> amfs = new HashSet<>();
    private final SctpPackets sctp = new SctpPackets();
    private final Set<Flow> dialled = new HashSet<>();
    private final Map<Flow, Integer> sent = new HashMap<>();
    private final Map<String, Decipherer> decipherers = new Recent<>(MOST_UES);
    private final ByteBuffer body = ByteBuffer.allocate(1 << 18).order(ByteOrder.BIG_ENDIAN);

    /** Without {@code showKeys}, keys inside frames are written as zeros. */
    public PcapWriter(OutputStream out, TopologyView lab, boolean showKeys) throws IOException {
        this.out = out;
        this.showKeys = showKeys;
        lab.getNodesList().stream()
                .filter(node -> !node.getRole().equals(Role.UE_SIM.label()))
                .forEach(node -> nodes.add(node.getName()));
        for (NodeView node : lab.getNodesList()) {
            if (node.getRole().equals(Role.AMF.label())) {
                amfs.add(node.getName());
            }
            node.getLinksList()
                    .forEach(link -> dialled.add(new Flow(party(node.getName()), link.getPeer(), link.getKind())));
        }
        writeHeader();
    }

    /** Takes every event, with proof and keys, in time order. */
    public void write(Event event) throws IOException {
        Opened opened = decipherers
                .computeIfAbsent(event.getUe(), ue -> new Decipherer())
                .open(event);
        if (event.hasFrame()) {
            for (int copy = 0; copy < Fates.copies(event.getFrame()); copy++) {
                writePacket(opened);
            }
        }
    }

    private void writeHeader() throws IOException {
        body.putInt(BYTE_ORDER_MAGIC).putShort((short) 1).putShort((short) 0).putLong(-1);
        endBlock(SECTION_BLOCK);
        body.putShort(LINK_TYPE_IPV4).putShort((short) 0).putInt(0);
        option(OPTION_TIME_RESOLUTION, new byte[] {9});
        body.putInt(0);
        endBlock(INTERFACE_BLOCK);
        for (String node : nodes) {
            byte[] name = node.getBytes(StandardCharsets.UTF_8);
            option(
                    RECORD_IPV4,
                    ByteBuffer.allocate(4 + name.length + 1)
                            .putInt(address(node))
                            .put(name)
                            .array());
        }
        body.putInt(0);
        endBlock(NAMES_BLOCK);
    }

    private void writePacket(Opened opened) throws IOException {
        Event event = opened.event();
        Frame frame = event.getFrame();
        Flow flow = new Flow(party(event.getNode()), party(frame.getTo()), frame.getLink());
        byte[] packet = frame.getStandard() ? ngapPacket(event) : packet(flow, framed(frame));
        body.putInt(0).putLong(event.getTimeUnixNanos()).putInt(packet.length).putInt(packet.length);
        padded(packet);
        option(OPTION_COMMENT, comment(opened).getBytes(StandardCharsets.UTF_8));
        body.putInt(0);
        endBlock(PACKET_BLOCK);
    }

    /** The packet's comment, from which the dissector reads what the bytes alone do not show. */
    private String comment(Opened opened) {
        Frame frame = opened.event().getFrame();
        return Stream.of(
                        "message=" + frame.getMessage(),
                        "carries=" + frame.getCarries(),
                        "from=" + party(opened.event().getNode()),
                        "to=" + party(frame.getTo()),
                        "ue=" + opened.event().getUe(),
                        "fate=" + frame.getFate(),
                        "rrc=" + hex(opened.rrc()),
                        "nas=" + hex(opened.nas()))
                .filter(part -> !part.endsWith("="))
                .collect(Collectors.joining(" "));
    }

    private String hex(@Nullable Message message) {
        return message == null
                ? ""
                : HexFormat.of().formatHex((showKeys ? message : Fields.withoutKeys(message)).toByteArray());
    }

    private byte[] framed(Frame frame) throws IOException {
        Message message = showKeys ? null : Payloads.of(frame);
        byte[] payload = message == null
                ? frame.getPayload().toByteArray()
                : Fields.withoutKeys(message).toByteArray();
        if (!Edge.framed(frame.getLink())) {
            return ByteBuffer.allocate(5 + payload.length)
                    .put((byte) 0)
                    .putInt(payload.length)
                    .put(payload)
                    .array();
        }
        byte[] framed = new byte[CodedOutputStream.computeByteArraySizeNoTag(payload)];
        CodedOutputStream.newInstance(framed).writeByteArrayNoTag(payload);
        return framed;
    }

    private byte[] packet(Flow flow, byte[] payload) {
        Flow back = new Flow(flow.to, flow.from, flow.link);
        // AMFs dial each other, which the capture shows as one connection.
        boolean dials = dialled.contains(flow) && (!dialled.contains(back) || flow.from.compareTo(flow.to) < 0);
        short accepting = (short) (FIRST_PORT + flow.link.getNumber());
        int sequence = sent.getOrDefault(flow, 0);
        sent.put(flow, sequence + payload.length);
        ByteBuffer packet = ByteBuffer.allocate(HEADERS + payload.length)
                // IPv4: don't fragment, 64 hops, TCP.
                .putShort((short) 0x4500)
                .putShort((short) (HEADERS + payload.length))
                .putInt(0x4000)
                .putInt(0x40060000)
                .putInt(address(flow.from))
                .putInt(address(flow.to))
                // TCP: PSH and ACK, the largest window.
                .putShort(dials ? (short) DIALLING_PORT : accepting)
                .putShort(dials ? accepting : (short) DIALLING_PORT)
                .putInt(sequence + 1)
                .putInt(sent.getOrDefault(back, 0) + 1)
                .putInt(0x5018ffff)
                .putInt(0);
        return packet.put(payload).array();
    }

    private byte[] ngapPacket(Event event) {
        Frame frame = event.getFrame();
        byte[] pdu = frame.getNgap().toByteArray();
        // An outside gNB may come after the capture has begun.
        Stream.of(event.getNode(), frame.getTo())
                .filter(party -> !nodes.contains(party))
                .forEach(nodes::add);
        return sctp.packet(
                address(event.getNode()),
                address(frame.getTo()),
                amfs.contains(frame.getTo()),
                showKeys ? pdu : NgapOctets.withoutKeys(pdu));
    }

    /** Every UE simulator is the one party {@code ue}, as the cells see it. */
    private String party(String node) {
        return nodes.contains(node) || node.contains(":") ? node : Topology.UE;
    }

    private int address(String party) {
        return FIRST_ADDRESS + nodes.indexOf(party);
    }

    private void option(int code, byte[] value) {
        body.putShort((short) code).putShort((short) value.length);
        padded(value);
    }

    private void padded(byte[] bytes) {
        body.put(bytes).put(new byte[-bytes.length & 3]);
    }

    private void endBlock(int type) throws IOException {
        int length = body.position() + 12;
        out.write(ByteBuffer.allocate(length)
                .putInt(type)
                .putInt(length)
                .put(body.flip())
                .putInt(length)
                .array());
        body.clear();
    }
}
