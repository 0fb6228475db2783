package io.akelab.amf.internal.context;

import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import java.util.HashMap;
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

    /**
     * By SUPI, where this network's subscribers are registered abroad. The ARPF's record is not enough: an authentication
     * replaces it even if its AMF never hears of the success, and so tells nobody.
     */
    private final Map<String, Stay> abroad = new HashMap<>();

    private record Stay(String network, long sinceUnixNanos) {}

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
        Stay stay = abroad.remove(ue.supi);
        if (stay != null) {
            others.add(stay.network);
        }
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

    /** Takes another core's update, and sends it on to those that would not hear of it otherwise. */
    public void passOn(Core.RegistrationUpdate update, String from) {
        if (roaming
                && node.topology()
                        .homeOf(update.getSupi())
                        .equals(node.topology().networkOf(node.name()))) {
            follow(update, nameOf(from));
        }
        relay(update, from);
    }

    /** One of this network's subscribers has registered in {@code network}. */
    private void follow(Core.RegistrationUpdate update, String network) {
        Stay last = abroad.get(update.getSupi());
        if (last != null && last.sinceUnixNanos >= update.getTimeUnixNanos()) {
            return;
        }
        if (last != null
                && !last.network.equals(network)
                && !update.getOtherNetworksList().contains(last.network)) {
            peers.stream()
                    .filter(peer -> nameOf(peer.name).equals(last.network))
                    .forEach(peer -> peer.send(update));
        }
        if (network.equals(nameOf(node.name()))) {
            abroad.remove(update.getSupi());
        } else {
            abroad.put(update.getSupi(), new Stay(network, update.getTimeUnixNanos()));
        }
    }

    /** An AMF and an SGSN have no link, so an MME between them does what the HSS would. */
    private void relay(Core.RegistrationUpdate update, String from) {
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
