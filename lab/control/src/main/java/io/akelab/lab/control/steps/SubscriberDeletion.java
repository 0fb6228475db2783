package io.akelab.lab.control.steps;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Provisioning;
import io.akelab.lab.control.ue.Snapshot;
import io.akelab.lab.control.ue.Ue;
import io.akelab.proto.Admin;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.Side;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeRequest;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The step that deletes a subscriber. The store goes first, so that no authentication can follow the deregistration. */
final class SubscriberDeletion {
    private final Fleet fleet;
    private final StepRunner runner;
    private final Provisioning provisioning;

    SubscriberDeletion(Fleet fleet, StepRunner runner, Provisioning provisioning) {
        this.fleet = fleet;
        this.runner = runner;
        this.provisioning = provisioning;
    }

    CompletableFuture<StepResult> delete(UeRequest request) {
        return runner.run(
                "delete_subscriber",
                request.getUe(),
                request.getReport(),
                ue -> provisioning
                        .delete(ue)
                        .thenCompose(
                                deleted -> fleet.loop().poll(Settling.LIMIT, () -> deregister(ue), String::isEmpty))
                        .thenApply(left -> left.isEmpty()
                                ? Admin.Reply.getDefaultInstance()
                                : Admin.Reply.newBuilder()
                                        .setCause("still_registered")
                                        .setReason("the subscriber is deleted, but its UE may still be registered: "
                                                + left)
                                        .build()));
    }

    /**
     * Has every core that holds the UE deregister it. Gives the reason to ask again, or nothing: a procedure that is
     * under way may yet register the UE with a vector from before the deletion, or move its context to another core.
     */
    private CompletableFuture<String> deregister(Ue ue) {
        Admin.Order.Builder order = Orders.about(ue.supi())
                .setDeregister(DeregisterRequest.newBuilder().setUe(ue.name()).setBy(Side.SIDE_NETWORK));
        return Snapshot.take(fleet, ue, false)
                .thenCompose(before -> Loop.all(fleet.topology().cores().stream()
                                .map(core -> fleet.node(core).ask(order))
                                .toList())
                        .thenApply(replies -> unfinished(before.own().getBusy(), replies)));
    }

    private static String unfinished(String ownProcedure, List<Admin.Reply> replies) {
        for (Admin.Reply reply : replies) {
            Status.Code code = Refusals.code(reply);
            // A core that is down has lost its contexts.
            if (code != Status.Code.NOT_FOUND && code != Status.Code.UNAVAILABLE) {
                return code == Status.Code.OK ? "a core still held it" : reply.getReason();
            }
        }
        return ownProcedure.isEmpty() || ownProcedure.equals("recovery") ? "" : "it is busy with " + ownProcedure;
    }
}
