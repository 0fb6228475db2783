package io.akelab.gnb.internal.context;

import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Direction;
import io.akelab.proto.Ies;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.Drb;
import io.netty.util.collection.IntObjectMap;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One PDU session's way through the gNB: an N3 tunnel joined to a data radio bearer (TS 38.300 9.2.3.2.3). */
public final class Tunnel {
    /** A queue drops what comes beyond this many packets. */
    static final int MOST_HELD = 8192;

    public final Ies.Session session;
    public Drb drb;

    public final UeContext ue;

    /** For the UE, once it can be reached. */
    private final Queue<N3.Packet> ready = new ArrayDeque<>(0);

    /** From the UPF's new path, while the old one still delivers; null after the end marker. */
    private @Nullable Queue<N3.Packet> fresh;

    private @Nullable String target;
    private boolean overXn;
    /** The UPF has released the session, which this cell is yet to be told to. */
    private boolean sessionEnded;

    Tunnel(UeContext ue, Ies.Session session, int drb) {
        this.ue = ue;
        this.session = session;
        this.drb = new Drb(drb, Direction.DOWNLINK);
    }

    /** An outside core's UPF is never spoken to, so no packet or end marker comes from it. */
    private boolean carriesData() {
        return !session.getUpf().isEmpty();
    }

    void serve() {
        if (!carriesData()) {
            return;
        }
        Tunnel displaced = ue.gnb.serving.put(session.getTeid(), this);
        // Whatever the UPF still sends for the older context, its end marker included, now comes to this one.
        if (displaced != null
                && (displaced.equals(this) ? ue.gnb.cell.name().equals(target) : displaced.forwarding())) {
            displaced.ue.bearers.onBackInCell();
        }
    }

    void expectForwarding() {
        if (!carriesData()) {
            return;
        }
        fresh = new ArrayDeque<>(0);
        ue.gnb.incoming.put(session.getTeid(), this);
    }

    void forwardTo(String cell, boolean direct) {
        if (!carriesData()) {
            return;
        }
        target = cell;
        overXn = direct;
        if (sessionEnded) {
            endForwarding();
        }
    }

    /** Sends the end marker that no UPF will. */
    void endForwarding() {
        if (target != null) {
            forward(
                    N3.Pdu.newBuilder()
                            .setTeid(session.getTeid())
                            .setEndMarker(N3.EndMarker.newBuilder().setSessionEnded(sessionEnded))
                            .build(),
                    target);
        }
    }

    void stopForwarding() {
        target = null;
    }

    boolean forwarding() {
        return target != null;
    }

    boolean awaitsEndMarker() {
        return fresh != null;
    }

    boolean nearWrap() {
        return Math.max(drb.nextSent(), drb.nextReceived())
                >= ue.node.topology().policy().pdcpCountLimit();
    }

    public void onUplink(Rrc.Data data) {
        byte[] payload = drb.open(ue, ue.keys(), data);
        if (payload != null) {
            Ies.Session billed = ue.gnb.variants.uplinkSession(ue, session);
            N3.Packet.Builder packet = N3.Packet.newBuilder()
                    .setSequence((int) (drb.nextReceived() - 1))
                    .setFiveQi(billed.getQos().getFiveQi())
                    .setPayload(UnsafeByteOperations.unsafeWrap(payload));
            sendN3(N3.Pdu.newBuilder().setTeid(billed.getTeid()).setPacket(packet));
            watchCount();
        }
    }

    public void onDownlink(N3.Pdu pdu, boolean forwarded) {
        sessionEnded |= pdu.getEndMarker().getSessionEnded();
        if (target != null) {
            forward(pdu, target);
        } else if (pdu.hasPacket()) {
            Queue<N3.Packet> queue = forwarded || fresh == null ? ready : fresh;
            if (queue.size() < MOST_HELD) {
                queue.add(pdu.getPacket());
            }
            flush();
            watchCount();
        } else if (pdu.hasEndMarker() && forwarded) {
            endForwarded();
            ue.bearers.onProgress();
        }
    }

    /** The old path has ended, so the new one's packets may follow. */
    void endForwarded() {
        if (fresh != null) {
            ready.addAll(fresh);
            fresh = null;
            leave(ue.gnb.incoming);
            flush();
        }
    }

    void flush() {
        while (!ready.isEmpty() && ue.bearers.flowing() && !ue.released()) {
            ue.connection()
                    .send(ue.connection()
                            .frame()
                            .setData(drb.protect(
                                    ue, ue.keys(), ready.remove().getPayload().toByteArray())));
        }
    }

    public void close() {
        leave(ue.gnb.serving);
        leave(ue.gnb.incoming);
    }

    private void forward(N3.Pdu pdu, String cell) {
        if (overXn) {
            ue.gnb.sendXn(
                    cell,
                    Xn.Pdu.newBuilder()
                            .setForwardedData(Xn.ForwardedData.newBuilder().setPdu(pdu)),
                    ue);
        } else {
            sendN3(pdu.toBuilder().setForwardTo(cell));
        }
        if (pdu.hasEndMarker()) {
            target = null;
            ue.bearers.onProgress();
        }
    }

    private void watchCount() {
        if (nearWrap()) {
            ue.pending.run();
        }
    }

    private void sendN3(N3.Pdu.Builder pdu) {
        Link link = ue.node.link(session.getUpf());
        if (link != null && link.kind() == LinkKind.LINK_KIND_N3) {
            link.send(pdu.build(), ue);
        }
    }

    /** Another context of the same UE may have taken the TEID meanwhile. */
    private void leave(IntObjectMap<Tunnel> table) {
        if (this.equals(table.get(session.getTeid()))) {
            table.remove(session.getTeid());
        }
    }
}
