package io.akelab.amf.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Core;
import io.akelab.proto.SmfGrpc;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.NodeContext;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Keeps each UPF's sessions in line with this AMF's, across lost calls and restarts of either (TS 23.527). */
public final class UpfClient {
    private static final int RESTORED_PER_BEAT = 2000;

    /** A TEID starts with the AMF's pointer, so that no two AMFs choose the same. */
    private static final int TEID_BITS = 26;

    /** How long a list that went unanswered may still be on its way. A UPF remembers an ended list for as long. */
    private static final long DOUBT_NANOS = TimeUnit.MINUTES.toNanos(2);

    private final NodeContext node;
    private final Map<String, Peer> peers = new LinkedHashMap<>();
    private final CoreVariants variants;
    private final int teidPrefix;
    private int teidCounter;

    UpfClient(NodeContext node, CoreVariants variants) {
        this.variants = variants;
        this.node = node;
        node.topology().names(Role.UPF).forEach(name -> peers.put(name, new Peer(name)));
        teidPrefix = node.topology().amfId(node.name()) << TEID_BITS;
        teidCounter = node.random().nextInt();
    }

    /** The first heartbeat tells each UPF that the sessions of this AMF's last life are void. */
    public void start() {
        peers.values().forEach(Peer::beat);
    }

    public int newTeid() {
        // An odd multiplier scatters the ids and repeats none.
        return teidPrefix | ((teidCounter++ * 0x9e3779b1) & ((1 << TEID_BITS) - 1));
    }

    /** Sends a UPF its part of the UE's list. If the UPF does not take it, a later heartbeat sends the list again. */
    public void publish(UeContext ue, String upf, Answer<Core.SessionListResponse> answer) {
        Peer peer = requireNonNull(peers.get(upf), upf);
        Core.SessionList list = ue.sessions.next(upf).setAmf(node.recovery()).build();
        peer.stale.remove(ue);
        if (list.getSessionsCount() == 0) {
            peer.holders.remove(ue);
        } else {
            peer.holders.add(ue);
        }
        long lifeWhenSent = peer.startUnixNanos;
        node.calls().call(upf, SmfGrpc.getSetSessionsMethod(), list, ue, (response, status) -> {
            if (response == null && list.getSessionsCount() > 0) {
                peer.doubt(ue);
            }
            if (response == null || (response.hasKeptVersion() && ue.sessions.overtake(response.getKeptVersion()))) {
                peer.stale.add(ue);
            }
            if (response != null) {
                peer.onRecovery(response.getUpf());
                if (lifeWhenSent != peer.startUnixNanos && list.getSessionsCount() > 0 && !peer.holders.contains(ue)) {
                    // The UPF's last life had the later list that ended these sessions.
                    peer.stale.add(ue);
                }
                if (response.getBuffering() && !response.hasKeptVersion() && !ue.removed()) {
                    ue.sessions.onDownlinkData();
                }
            }
            peer.keepBeating();
            answer.accept(response, status);
        });
    }

    /** The UE's sessions are no longer this AMF's to restore. */
    public void forget(UeContext ue, String upf) {
        Peer peer = requireNonNull(peers.get(upf), upf);
        peer.holders.remove(ue);
        peer.stale.remove(ue);
    }

    private final class Peer {
        private final String name;
        private final Set<UeContext> holders = new LinkedHashSet<>();
        private final Set<UeContext> stale = new LinkedHashSet<>();

        /** Those with a list that may yet arrive, and the number of such lists. */
        private final Map<UeContext, Integer> inDoubt = new LinkedHashMap<>();

        private long startUnixNanos;
        private boolean beating;

        Peer(String name) {
            this.name = name;
        }

        void beat() {
            beating = true;
            node.calls().call(name, SmfGrpc.getHeartbeatMethod(), node.recovery(), null, (recovery, status) -> {
                if (recovery != null) {
                    onRecovery(recovery);
                    variants.takes(null, name, recovery);
                    stale.stream()
                            .limit(RESTORED_PER_BEAT)
                            .toList()
                            .forEach(ue -> publish(ue, name, (response, outcome) -> {}));
                }
                beating = false;
                keepBeating();
            });
        }

        /** A UPF that restarts forgets which versions to refuse, so it has to be sent this UE's list, even an empty one. */
        void doubt(UeContext ue) {
            inDoubt.merge(ue, 1, Integer::sum);
            node.schedule(
                    DOUBT_NANOS, () -> inDoubt.computeIfPresent(ue, (same, lists) -> lists == 1 ? null : lists - 1));
        }

        void keepBeating() {
            if (!beating && (startUnixNanos == 0 || !holders.isEmpty() || !stale.isEmpty() || !inDoubt.isEmpty())) {
                beating = true;
                node.schedule(node.nanos(TimerId.HEARTBEAT), this::beat);
            }
        }

        void onRecovery(Core.Recovery recovery) {
            if (startUnixNanos != 0 && recovery.getStartUnixNanos() != startUnixNanos) {
                if (!holders.isEmpty()) {
                    node.note(null, "upf_restarted", name + " has restarted; its sessions are being restored");
                }
                stale.addAll(holders);
                stale.addAll(inDoubt.keySet());
            }
            startUnixNanos = recovery.getStartUnixNanos();
        }
    }
}
