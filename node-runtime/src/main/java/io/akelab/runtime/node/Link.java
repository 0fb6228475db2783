package io.akelab.runtime.node;

import com.google.protobuf.MessageLite;
import io.akelab.crypto.Rat;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Attacker;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.config.Topology;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A framed connection to another node, shared by all their UEs. Every frame is counted and reported here. */
public final class Link {
    private final NodeContext node;
    private final LinkKind kind;
    private final Wire wire;
    private final boolean dialled;
    /** The system whose names its messages have. */
    private final Rat rat;

    private final boolean outside;

    /** Null on a link in the lab's own encoding. */
    private final @Nullable StandardEnd standard;

    private String peer;
    private boolean established;
    private boolean closed;
    private @Nullable DelayLine delay;

    Link(NodeContext node, LinkKind kind, @Nullable String dialledPeer, Wire wire) {
        this.node = node;
        this.kind = kind;
        this.wire = wire;
        dialled = dialledPeer != null;
        rat = (kind == LinkKind.LINK_KIND_RADIO && dialledPeer != null
                        ? node.topology().node(dialledPeer).role()
                        : node.role())
                .rat();
        outside = dialledPeer == null
                ? wire.isFromOutside()
                : node.topology().n2().isOutside(dialledPeer);
        peer = dialledPeer != null ? dialledPeer : outside ? StandardN2.UNNAMED_GNB : "unknown";
        standard = outside
                        || (kind == LinkKind.LINK_KIND_N2
                                && node.topology().n2().cellsAreStandard())
                ? new StandardEnd(this, node)
                : null;
    }

    public LinkKind kind() {
        return kind;
    }

    /** The other node's name; {@link Topology#UE} for a UE simulator. */
    public String peer() {
        return peer;
    }

    /** Whether this node opened the connection, and so sends the set-up message. */
    public boolean dialled() {
        return dialled;
    }

    /** Whether it carries NGAP, with NAS-5GS inside. */
    public boolean isStandard() {
        return standard != null;
    }

    /** Whether the peer is no part of the lab. */
    public boolean isOutside() {
        return outside;
    }

    /** Says whom an outside gNB's Initial UE Message is about, so that it is reported before what it causes. */
    public void receivedAbout(Subject ue) {
        if (standard != null) {
            standard.report(ue);
        }
    }

    public boolean isUp() {
        return established && !closed;
    }

    /**
     * Puts the link to use once its set-up has named the peer.
     *
     * @return false, with the link closed, if the lab has no such link or the peer's certificate names another node
     */
    public boolean establish(String name) {
        if (established || closed) {
            return false;
        }
        if (outside && !dialled) {
            peer = name;
            established = true;
            node.established(this);
            return true;
        }
        Optional<Edge> edge = node.topology().edge(node.name(), name).filter(found -> found.kind() == kind);
        String proven = wire.provenName();
        if (edge.isEmpty() || (dialled && !name.equals(peer))) {
            close("the lab has no " + Names.of(kind) + " link to " + Names.quote(name));
        } else if (proven == null && edge.get().tls()) {
            close("the link with " + Names.quote(name) + " must use TLS");
        } else if (proven != null && !proven.equals(name)) {
            close("the certificate of " + Names.quote(proven) + " does not allow the name " + Names.quote(name));
        } else if (node.faults().isCut(name)) {
            wire.close();
        } else {
            peer = name;
            established = true;
            delay = DelayLine.of(node, edge.get());
            node.established(this);
        }
        return established;
    }

    /**
     * As {@link #establish(String)}, for a cell. Its name must match its cell identity, or a corrupted name could
     * replace another cell's link.
     */
    public boolean establish(String name, long cellId) {
        Cell named = node.topology().cells().get(name);
        if (named != null && named.id() != cellId) {
            close("the name " + Names.quote(name) + " does not fit the cell identity beside it");
            return false;
        }
        return establish(name);
    }

    /** Closes the link, and says why. */
    public void close(String reason) {
        if (!closed) {
            node.warn("link_closed", "closed the " + Names.of(kind) + " link with " + peer + ": " + reason);
            wire.close();
        }
    }

    public void send(N2.Pdu pdu, @Nullable Subject about) {
        send(pdu, null, about);
    }

    public void send(N2.Pdu pdu, @Nullable CarriedNas nas, @Nullable Subject about) {
        Outgoing message = standard == null
                ? new Outgoing(pdu, LegacyNames.of(rat, MessageNames.of(pdu)), nas, false)
                : standard.encode(pdu, nas, about);
        if (message != null) {
            send(message, about);
        }
    }

    public void send(Xn.Pdu pdu, @Nullable Subject about) {
        send(new Outgoing(pdu, LegacyNames.of(rat, MessageNames.of(pdu)), null, pdu.hasForwardedData()), about);
    }

    public void send(N3.Pdu pdu, @Nullable Subject about) {
        send(new Outgoing(pdu, MessageNames.of(pdu), null, !pdu.hasSetup()), about);
    }

    /** Sends a radio frame other than SRB1's. */
    public void send(Rrc.Frame frame, @Nullable Subject about) {
        send(
                new Outgoing(
                        frame,
                        LegacyNames.of(rat, MessageNames.of(frame)),
                        null,
                        frame.hasData() || frame.hasEndMarker()),
                about);
    }

    /** Sends a frame whose PDCP PDU holds {@code inside}. */
    public void send(Rrc.Frame frame, Rrc.Message inside, @Nullable CarriedNas nas, Subject about) {
        send(new Outgoing(frame, LegacyNames.of(rat, inside), nas, false, inside), about);
    }

    void send(Outgoing message, @Nullable Subject about) {
        Interception interception = node.interception();
        if (interception == null
                || !isUp()
                || !isInternal()
                || !interception.holds(this, message, about, outlet(message))) {
            send(message, about, null);
        }
    }

    private Outlet outlet(Outgoing message) {
        return new Outlet() {
            @Override
            public void pass(@Nullable Subject about, @Nullable Attacker attacker) {
                send(message, about, attacker);
            }

            @Override
            public void deliver(MessageLite content) {
                Link.this.deliver(content);
            }
        };
    }

    /** {@code attacker} is the one that has read the message and let it pass, if any has. */
    private void send(Outgoing message, @Nullable Subject about, @Nullable Attacker attacker) {
        if (closed) {
            node.events().frame(about, kind, peer, message, "link down", attacker);
            return;
        }
        Faults.Fault fault = node.faults().take(peer, message);
        if (outside && fault != null && fault.action == FaultAction.FAULT_ACTION_CORRUPT) {
            // Nothing malformed is sent to somebody else's node.
            fault = null;
        }
        node.events().frame(about, kind, peer, message, fault == null ? "" : fault.fate(), attacker);
        if (fault == null) {
            transmit(message, false);
            return;
        }
        switch (fault.action) {
            case FAULT_ACTION_DELAY -> node.schedule(fault.delayNanos, () -> transmit(message, false));
            case FAULT_ACTION_CORRUPT -> transmit(message, true);
            case FAULT_ACTION_DUPLICATE -> {
                transmit(message, false);
                transmit(message, false);
            }
            default -> leaveCarrier(message);
        }
    }

    /**
     * Sends an empty frame in place of a UE's dropped message, so that a cell that does not know the RNTI still answers
     * with OutOfSync.
     */
    private void leaveCarrier(Outgoing dropped) {
        if (dialled && dropped.content() instanceof Rrc.Frame frame && frame.hasSrb1()) {
            wire.write(Rrc.Frame.newBuilder().setRnti(frame.getRnti()).build());
        }
    }

    private void transmit(Outgoing message, boolean corrupt) {
        if (delay == null) {
            write(message, corrupt);
        } else {
            delay.add(() -> write(message, corrupt));
        }
    }

    private void write(Outgoing message, boolean corrupt) {
        if (closed) {
            return;
        }
        NgapFrame ngap = message.ngap();
        if (ngap != null) {
            wire.writeNgap(corrupt ? message.corrupted() : ngap.octets().toByteArray(), ngap.aboutUe());
        } else if (corrupt) {
            wire.write(message.corrupted());
        } else {
            wire.write(message.content());
        }
        node.meters().sent(kind, message);
    }

    /**
     * Puts a forged frame on the link. It is neither counted nor reported as a frame, since the node is not its sender.
     */
    void inject(byte[] frame) {
        node.note(null, "forged", "a forged frame of " + frame.length + " bytes was put on the link to " + peer);
        wire.inject(frame);
    }

    /** Sends a frame for an attacker. It takes the link's delay, and is neither counted nor reported here. */
    void deliver(MessageLite frame) {
        Runnable write = () -> {
            if (!closed) {
                wire.write(frame);
            }
        };
        if (delay == null) {
            write.run();
        } else {
            delay.add(write);
        }
    }

    boolean isInternal() {
        return standard == null && wire.isInternal();
    }

    @Nullable
    StandardEnd standard() {
        return standard;
    }

    NodeContext node() {
        return node;
    }

    boolean established() {
        return established;
    }

    boolean closed() {
        return closed;
    }

    /** Ends the link's use at once, whether or not the connection has closed yet. */
    void shut() {
        closed = true;
        wire.close();
    }
}
