package io.akelab.amf.internal.context;

import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Lets the other AMFs, MMEs and SGSNs drop a context, and its sessions, that a new authentication here has outdated. */
public final class RegistrationUpdates {
    private static final int RESENT_AT_ONCE = 2000;

    private final NodeContext node;
    private final List<Peer> peers;

    /** Whether the lab's cores are of several networks. */
    private final boolean roaming;

    RegistrationUpdates(NodeContext node) {
        this.node = node;
        peers = node.topology().cores().stream()
                .filter(core -> node.topology().edge(node.name(), core).isPresent())
                .map(Peer::new)
                .toList();
        roaming = node.topology().cores().stream()
                        .map(node.topology()::networkOf)
                        .distinct()
                        .count()
                > 1;
    }

    /** Tells the other cores of this network. */
    public void announce(UeContext ue) {
        for (Peer peer : peers) {
            if (isOfThisNetwork(peer)) {
                peer.send(update(ue).build());
            }
        }
    }

    /**
     * Tells the other networks that may have a context: the subscriber's home, the one that its GUTI or its home names, and the
     * lab's own if that has an older system, whose authentications the home does not record. It happens at once, because the
     * home network names the previous one only until it has recorded this authentication.
     */
    public void onAuthenticated(UeContext ue, String previousNetwork) {
        Topology topology = node.topology();
        if (!roaming || ue.security != null) {
            return;
        }
        Set<String> others = new TreeSet<>(List.of(
                previousNetwork, ue.networkOfGuti, topology.homeOf(ue.supi).servingNetworkName()));
        if (topology.cores().size() > topology.names(Role.AMF).size()) {
            others.add(topology.plmn().servingNetworkName());
        }
        others.removeAll(List.of("", nameOf(node.name())));
        Core.RegistrationUpdate update = update(ue).addAllOtherNetworks(others).build();
        for (Peer peer : peers) {
            // An SGSN reaches other networks through an MME.
            if (others.contains(nameOf(peer.name)) || (node.role() == Role.SGSN && !others.isEmpty())) {
                peer.send(update);
            }
        }
    }

    private static Core.RegistrationUpdate.Builder update(UeContext ue) {
        return Core.RegistrationUpdate.newBuilder().setSupi(ue.supi).setTimeUnixNanos(ue.createdUnixNanos);
    }

    private boolean isOfThisNetwork(Peer peer) {
        return !roaming || nameOf(peer.name).equals(nameOf(node.name()));
    }

    private String nameOf(String core) {
        return node.topology().networkOf(core).servingNetworkName();
    }

    /** An AMF and an SGSN have no link, so an MME between them does what the HSS would. */
    public void passOn(Core.RegistrationUpdate update, String from) {
        for (Peer peer : peers) {
            if (node.role() == Role.MME
                    && !peer.name.equals(from)
                    && node.topology().edge(from, peer.name).isEmpty()
                    && (isOfThisNetwork(peer) || update.getOtherNetworksList().contains(nameOf(peer.name)))) {
                peer.send(update);
            }
        }
    }

    private final class Peer {
        private final String name;
        /** The latest update of each SUPI that the peer has not acknowledged. */
        private final Map<String, Core.RegistrationUpdate> missed = new LinkedHashMap<>();

        private boolean waiting;

        Peer(String name) {
            this.name = name;
        }

        void send(Core.RegistrationUpdate update) {
            Subject about = Subject.of(node, () -> List.of(update.getSupi()));
            node.calls().call(name, AmfGrpc.getUpdateRegistrationMethod(), update, about, (ack, status) -> {
                if (ack == null) {
                    missed.merge(
                            update.getSupi(),
                            update,
                            (one, other) -> one.getTimeUnixNanos() > other.getTimeUnixNanos() ? one : other);
                    resendLater();
                }
            });
        }

        private void resendLater() {
            if (!waiting && !missed.isEmpty()) {
                waiting = true;
                node.schedule(node.nanos(TimerId.CORE_CALL), this::resend);
            }
        }

        private void resend() {
            waiting = false;
            for (Core.RegistrationUpdate update :
                    missed.values().stream().limit(RESENT_AT_ONCE).toList()) {
                missed.remove(update.getSupi());
                send(update);
            }
            resendLater();
        }
    }
}
