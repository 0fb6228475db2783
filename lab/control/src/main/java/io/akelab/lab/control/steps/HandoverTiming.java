package io.akelab.lab.control.steps;

import io.akelab.lab.client.internal.BackgroundLoad;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.ue.Ue;
import io.akelab.proto.Admin;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives a user's handover order straight after its parties have rehearsed, at a moment when no compiler is at work. */
final class HandoverTiming {
    /** A rehearsal can itself wake a compiler, and has gone stale when that is done. It is then tried again. */
    private static final int MOST_REHEARSALS = 6;

    /** Timed handovers often come in a run. The other nodes' compilers are kept from new work for this long after each. */
    private static final long RUN_GAP_NANOS = 450_000_000;

    private final Fleet fleet;
    private final boolean background;
    private final boolean throughCore;

    /** The source is first. */
    private final List<NodeLink> parties;

    HandoverTiming(Fleet fleet, Ue ue, Cell source, Admin.Handover handover) {
        this.fleet = fleet;
        background = BackgroundLoad.UES.contains(ue.name());
        Cell target = fleet.topology().cell(handover.getTo());
        throughCore = handover.getVia() == Via.VIA_UNSPECIFIED
                ? fleet.topology().edge(source.name(), target.name()).isEmpty()
                : handover.getVia() == source.coreVia(target);
        parties = Stream.of(source.name(), fleet.simulator(ue.supi()).name(), source.amf(), target.amf(), target.name())
                .distinct()
                .filter(fleet.topology().nodes()::containsKey)
                .map(fleet::node)
                .toList();
    }

    /** {@code sender} sends an order to the source. */
    CompletableFuture<Admin.Reply> give(
            Admin.Order.Builder order, Function<Admin.Order.Builder, CompletableFuture<Admin.Reply>> sender) {
        if (background) {
            return sender.apply(order);
        }
        if (!parties.stream().allMatch(fleet::hasWarmed)) {
            // Until the parties are warm, a moment's wait would make the time no truer.
            fleet.warmUpFirst(parties);
            return sender.apply(order);
        }
        return attempt(order.setWhenIdle(true).setThroughCore(throughCore), sender, MOST_REHEARSALS)
                .thenApply(reply -> {
                    if (reply.hasCoresFree() && fleet.isWarmingUp()) {
                        fleet.pauseWarmUp(fleet.loop().pause(RUN_GAP_NANOS));
                    }
                    return reply;
                });
    }

    private CompletableFuture<Admin.Reply> attempt(
            Admin.Order.Builder order, Function<Admin.Order.Builder, CompletableFuture<Admin.Reply>> sender, int left) {
        return parties.get(0)
                .query(Orders.of().setAwaitIdle(Orders.PLAIN), Fleet.PATIENCE)
                .thenCompose(idle -> {
                    for (NodeLink other : parties.subList(1, parties.size())) {
                        other.tell(Orders.of().setRehearse(Orders.PLAIN).setThroughCore(throughCore));
                    }
                    // A machine that stays busy gets no further attempts.
                    return sender.apply(order.clone().setOnlyIfFresh(left > 1 && idle.getCoresFree()));
                })
                .thenCompose(reply ->
                        reply.getStale() ? attempt(order, sender, left - 1) : CompletableFuture.completedFuture(reply));
    }
}
