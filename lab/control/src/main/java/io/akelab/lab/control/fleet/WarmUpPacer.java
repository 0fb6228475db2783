package io.akelab.lab.control.fleet;

import io.akelab.proto.Admin;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Role;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

    /** A node that has yet to finish. */
    private static final class Pupil {
        final NodeLink node;
        int orders;
        boolean working;

        /** It has run its last slice, and only takes orders for the practice. */
        boolean sliced;

        Pupil(NodeLink node) {
            this.node = node;
        }
    }

    private final Fleet fleet;

    /** The first few have the cores. */
    private final List<Pupil> queue = new ArrayList<>();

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
                .sorted(Comparator.comparing(WarmUpPacer::rank))
                .forEach(node -> queue.add(new Pupil(fleet.node(node.name()))));
        pauseDuring(fleet.loop()
                .poll(
                        START_PATIENCE,
                        () -> Census.take(fleet),
                        census -> census.missing().isEmpty() || !fleet.isOpen()));
    }

    /** Every handover needs the UE simulator and the core, and only two of the cells. */
    private static int rank(Node node) {
        return node.role() == Role.UE_SIM || node.role().isCore()
                ? 0
                : node.role().isCell() ? 1 : 2;
    }

    boolean isUnderWay() {
        return !queue.isEmpty();
    }

    boolean hasWarmed(NodeLink node) {
        return begun && queue.stream().noneMatch(pupil -> pupil.node.equals(node));
    }

    /** These are in use, so they go before the rest. */
    void prefer(List<NodeLink> nodes) {
        queue.sort(Comparator.comparing(pupil -> !nodes.contains(pupil.node)));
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
            queue.add(new Pupil(node));
            proceed();
        }
    }

    private void proceed() {
        while (pauses == 0
                && fleet.isOpen()
                && queue.stream().filter(pupil -> pupil.working).count() < AT_ONCE) {
            Pupil next =
                    queue.stream().filter(pupil -> !pupil.working).findFirst().orElse(null);
            if (next == null) {
                return;
            }
            next.working = true;
            next.node.send(
                    next.sliced
                            ? Orders.of().setStatus(Admin.Status.getDefaultInstance())
                            : Orders.of().setWarmUp(Orders.PLAIN),
                    reply -> orderEnded(next, reply));
        }
    }

    private void orderEnded(Pupil pupil, Admin.Reply reply) {
        pupil.working = false;
        pupil.sliced = !reply.getWarming();
        pupil.orders++;
        if (pupil.sliced && (reply.getStatus() != 0 || pupil.orders >= FEWEST_ORDERS)) {
            queue.remove(pupil);
        }
        proceed();
    }
}
