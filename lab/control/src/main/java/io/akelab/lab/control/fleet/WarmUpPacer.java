package io.akelab.lab.control.fleet;

import io.akelab.proto.Admin;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Role;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Paces the nodes' warm-up. It orders slices of a few milliseconds from as many nodes at once as there are cores, and
 * none while the lab has work of a user's to do.
 */
final class WarmUpPacer implements Fleet.Listener {
    private static final int AT_ONCE = Runtime.getRuntime().availableProcessors();

    /** Nodes that are still starting need the cores more, but a node that stays down must not hold up the others. */
    private static final Duration START_PATIENCE = Duration.ofSeconds(30);

    /** Orders often come in runs, and a result has yet to reach its caller. */
    private static final long RESUME_NANOS = 30_000_000;

    /** After this many orders, a JVM has compiled the code that carries them. */
    private static final int FEWEST_ORDERS = 300;

    private final Fleet fleet;
    private final Deque<NodeLink> waiting = new ArrayDeque<>();
    private final Set<NodeLink> working = new HashSet<>();
    private final Map<NodeLink, Integer> given = new HashMap<>();

    /** The nodes that have run their last slice, and only take orders for the practice. */
    private final Set<NodeLink> sliced = new HashSet<>();

    private boolean begun;
    private int pauses;

    WarmUpPacer(Fleet fleet) {
        this.fleet = fleet;
    }

    void begin() {
        if (begun) {
            return;
        }
        begun = true;
        fleet.topology().nodes().values().stream()
                .sorted(Comparator.comparing(WarmUpPacer::comesLater))
                .forEach(node -> waiting.add(fleet.node(node.name())));
        pauseDuring(fleet.loop()
                .poll(
                        START_PATIENCE,
                        () -> Census.take(fleet),
                        census -> census.missing().isEmpty() || !fleet.isOpen()));
    }

    /** Every handover needs the UE simulator and the core, and only two of the cells. */
    private static boolean comesLater(Node node) {
        return node.role() != Role.UE_SIM && !node.role().isCore();
    }

    boolean isUnderWay() {
        return !waiting.isEmpty() || !working.isEmpty();
    }

    boolean hasWarmed(NodeLink node) {
        return begun && !waiting.contains(node) && !working.contains(node);
    }

    void pauseDuring(CompletableFuture<?> work) {
        if (begun) {
            pauses++;
            Runnable resume = () -> fleet.loop().schedule(RESUME_NANOS, () -> {
                pauses--;
                proceed();
            });
            Loop.whenDone(work, result -> resume.run(), failure -> resume.run());
        }
    }

    /** The node may be in a new JVM. If it is not, it says at once that it has nothing to do. */
    @Override
    public void attached(NodeLink node) {
        if (hasWarmed(node)) {
            sliced.remove(node);
            given.remove(node);
            waiting.add(node);
            proceed();
        }
    }

    private void proceed() {
        while (pauses == 0 && working.size() < AT_ONCE && !waiting.isEmpty() && fleet.isOpen()) {
            NodeLink node = waiting.remove();
            working.add(node);
            node.send(
                    sliced.contains(node)
                            ? Orders.of().setStatus(Admin.Status.getDefaultInstance())
                            : Orders.of().setWarmUp(Orders.PLAIN),
                    reply -> sliceEnded(node, reply));
        }
    }

    private void sliceEnded(NodeLink node, Admin.Reply reply) {
        working.remove(node);
        if (!reply.getWarming()) {
            sliced.add(node);
        }
        if (reply.getWarming() || (reply.getStatus() == 0 && given.getOrDefault(node, 0) < FEWEST_ORDERS)) {
            given.merge(node, 1, Integer::sum);
            waiting.addFirst(node);
        }
        proceed();
    }
}
