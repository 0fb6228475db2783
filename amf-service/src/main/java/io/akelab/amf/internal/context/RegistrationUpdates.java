package io.akelab.amf.internal.context;

import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lets the other AMFs, MMEs and SGSNs drop a context, and its sessions, that a new authentication here has outdated. */
public final class RegistrationUpdates {
    private static final int RESENT_AT_ONCE = 2000;

    private final NodeContext node;
    private final List<Peer> peers;

    RegistrationUpdates(NodeContext node) {
        this.node = node;
        peers = node.topology().cores().stream()
                .filter(core -> node.topology().edge(node.name(), core).isPresent())
                .map(Peer::new)
                .toList();
    }

    public void announce(UeContext ue) {
        for (Peer peer : peers) {
            peer.send(Core.RegistrationUpdate.newBuilder()
                    .setSupi(ue.supi)
                    .setTimeUnixNanos(ue.createdUnixNanos)
                    .build());
        }
    }

    /** An AMF and an SGSN have no link, so an MME between them does what the HSS would. */
    public void passOn(Core.RegistrationUpdate update, String from) {
        for (Peer peer : peers) {
            if (node.role() == Role.MME
                    && !peer.name.equals(from)
                    && node.topology().edge(from, peer.name).isEmpty()) {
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
