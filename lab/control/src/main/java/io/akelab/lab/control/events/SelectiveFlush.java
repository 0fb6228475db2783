package io.akelab.lab.control.events;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.proto.Admin;
import io.akelab.runtime.node.Aliases;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Fetches the events of a few UEs from nodes that are busy with many. A cell knows no SUPI, so the nodes are asked by
 * the identifiers known so far, and again for as long as their events reveal more.
 */
final class SelectiveFlush {
    /** The longest chain leads from the UE to the ARPF. A UE that keeps moving must not hold the round up. */
    private static final int MOST_PASSES = 6;

    private final Fleet fleet;
    private final AliasTable aliases;

    SelectiveFlush(Fleet fleet, AliasTable aliases) {
        this.fleet = fleet;
        this.aliases = aliases;
    }

    CompletableFuture<Void> run(Admin.Order.Builder flush, Set<String> supis) {
        return Loop.all(supis.stream().map(this::locate).toList())
                .thenCompose(located -> pass(flush, supis, aliases.of(supis), 1));
    }

    /** The UE may have connected while nobody watched. */
    private CompletableFuture<Admin.Reply> locate(String supi) {
        return fleet.simulator(supi)
                .query(Orders.about(supi).setInspect(Admin.Inspect.getDefaultInstance()), Fleet.PATIENCE)
                .thenApply(reply -> {
                    Admin.Context own = reply.getContext();
                    if (own.hasRnti()) {
                        aliases.learn(List.of(supi, Aliases.radio(own.getCell(), own.getRnti())));
                    }
                    return reply;
                });
    }

    private CompletableFuture<Void> pass(Admin.Order.Builder flush, Set<String> supis, Set<String> asked, int number) {
        return fleet.queryAll(flush.clone().addAllWantedAliases(asked).setNewRound(number == 1), Fleet.PATIENCE)
                .thenCompose(flushed -> {
                    Set<String> known = aliases.of(supis);
                    return asked.containsAll(known) || number == MOST_PASSES
                            ? CompletableFuture.<Void>completedFuture(null)
                            : pass(flush, supis, known, number + 1);
                });
    }
}
