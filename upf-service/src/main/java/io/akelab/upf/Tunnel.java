package io.akelab.upf;

import com.google.protobuf.UnsafeByteOperations;
import io.akelab.proto.Ies;
import io.akelab.proto.N3;
import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.Usage;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.SessionViews;
import java.util.ArrayDeque;
import java.util.Queue;

/** One PDU session at the UPF: puts its uplink in order, limits and counts it, and echoes what asks for that. */
final class Tunnel {
    private static final byte ECHO = 1;
    /** The buffer drops what comes beyond this many packets. */
    private static final int MOST_BUFFERED = 8192;

    final Ies.Session session;

    final Subscriber owner;
    private final UsageMeters meters;
    private final Reordering uplink;
    private final RateLimit limit;
    private final Usage.Builder usage = Usage.newBuilder();
    /** Downlink packets for a UE that is idle, or connecting. */
    private final Queue<N3.Packet> buffered = new ArrayDeque<>(0);

    private boolean ended;

    Tunnel(Subscriber owner, Ies.Session session, UsageMeters meters) {
        this.owner = owner;
        this.session = session;
        this.meters = meters;
        uplink = new Reordering(owner.node, this::serve);
        limit = new RateLimit(session.getQos().getBitsPerSecond(), owner.node.nanoTime());
    }

    void onUplink(N3.Packet packet, boolean admitted) {
        if (admitted) {
            uplink.add(packet);
        } else {
            usage.setRefusedPackets(usage.getRefusedPackets() + 1);
            meters.refused.increment();
        }
    }

    /** Tells the gNB that the UE has left that no more downlink packets will come to it. */
    void endOldPath() {
        sendEndMarker(false);
    }

    /** The session is released. A gNB that is handing the UE over must not wait for a change of path. */
    void end() {
        close();
        sendEndMarker(true);
    }

    void close() {
        ended = true;
        discard();
    }

    boolean ended() {
        return ended;
    }

    private void sendEndMarker(boolean sessionEnded) {
        send(
                owner.gnb,
                N3.Pdu.newBuilder()
                        .setTeid(session.getTeid())
                        .setEndMarker(N3.EndMarker.newBuilder().setSessionEnded(sessionEnded))
                        .build());
    }

    /** The session's bit rate limits this direction too. */
    void fromDataNetwork(byte[] payload) {
        if (limit.admits(payload.length, owner.node.nanoTime())) {
            deliver(N3.Packet.newBuilder()
                    .setFiveQi(session.getQos().getFiveQi())
                    .setPayload(UnsafeByteOperations.unsafeWrap(payload))
                    .build());
        } else {
            countLimited();
        }
    }

    private void countLimited() {
        usage.setLimitedPackets(usage.getLimitedPackets() + 1);
        meters.limited.increment();
    }

    /** Sends a packet to the UE, or keeps it until the UE can be reached. */
    private void deliver(N3.Packet packet) {
        if (ended) {
            return;
        }
        if (!owner.reachable()) {
            if (buffered.size() < MOST_BUFFERED) {
                buffered.add(packet);
            }
            owner.onBuffered();
        } else if (send(
                owner.gnb,
                N3.Pdu.newBuilder().setTeid(session.getTeid()).setPacket(packet).build())) {
            int size = packet.getPayload().size();
            usage.setDownlinkPackets(usage.getDownlinkPackets() + 1).setDownlinkBytes(usage.getDownlinkBytes() + size);
            meters.downlink.count(size);
        }
    }

    boolean buffering() {
        return !buffered.isEmpty();
    }

    void flush() {
        while (!buffered.isEmpty()) {
            deliver(buffered.remove());
        }
    }

    void discard() {
        buffered.clear();
    }

    /** False if the gNB cannot be reached. */
    boolean send(String gnb, N3.Pdu pdu) {
        Link link = owner.node.link(gnb);
        if (link != null) {
            link.send(pdu, owner);
        }
        return link != null;
    }

    SessionView.Builder view() {
        return SessionViews.of(session).setGnb(owner.gnb).setUsage(usage.build());
    }

    private void serve(N3.Packet packet) {
        int size = packet.getPayload().size();
        // The cell's marking picks the QoS flow, and the bit rate is that of the session's own flow.
        if (packet.getFiveQi() != session.getQos().getFiveQi()) {
            usage.setRemarkedPackets(usage.getRemarkedPackets() + 1);
        } else if (!limit.admits(size, owner.node.nanoTime())) {
            countLimited();
            return;
        }
        usage.setUplinkPackets(usage.getUplinkPackets() + 1).setUplinkBytes(usage.getUplinkBytes() + size);
        meters.uplink.count(size);
        if (size > 0 && packet.getPayload().byteAt(0) == ECHO) {
            deliver(N3.Packet.newBuilder()
                    .setFiveQi(packet.getFiveQi())
                    .setPayload(packet.getPayload())
                    .build());
        }
    }
}
