package io.akelab.lab.control.ue;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.AddSubscribersResponse;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Subscriptions;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts subscribers into the ARPF's store: the lab's own whenever an ARPF connects, and those that callers add. */
public final class Provisioning implements Fleet.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Provisioning.class);
    private static final long RETRY_NANOS = 200_000_000;

    /** Keeps a call's order within what an admin stream carries. */
    private static final long LARGEST_ORDER = 63 << 20;

    private final Fleet fleet;
    private final Directory directory;
    private final Sims sims;
    private final List<SubscriberSpec> ownSubscribers;
    private final boolean ownAreDefaults;
    private CompletableFuture<?> running = CompletableFuture.completedFuture(true);
    private Status state = Status.UNAVAILABLE.withDescription("no ARPF has been reached");
    private boolean retryDue;
    private boolean ownWereStored;

    public Provisioning(LabSpec lab, Fleet fleet, Directory directory, Sims sims) {
        this.fleet = fleet;
        this.directory = directory;
        this.sims = sims;
        List<SubscriberSpec> all = Subscriptions.of(lab, fleet.topology());
        all.forEach(directory::describe);
        ownSubscribers = new ArrayList<>(inNetwork(all));
        ownAreDefaults = lab.getSubscribersCount() == 0;
    }

    /** OK once the lab's own subscribers are in the store. UNAVAILABLE is temporary, and any other failure is final. */
    public Status state() {
        return state;
    }

    /** Completes when no provisioning of the lab's own subscribers is under way. */
    public CompletableFuture<?> quiet() {
        return running;
    }

    @Override
    public void attached(NodeLink node) {
        if (fleet.topology().subscriberStores().contains(node.name())) {
            provision();
        }
    }

    public CompletableFuture<AddSubscribersResponse> add(AddSubscribersRequest request) {

        return fleet.loop().offload(() -> check(request)).thenCompose(specs -> add(specs, request.getReplace()));
    }

    /** Removes a subscriber from the store. Its USIM stays, so that its UE can try to register. */
    public CompletableFuture<Admin.Reply> delete(Ue ue) {
        return fleet.askArpf(Orders.of().setDeleteSubscriber(ue.name())).thenApply(reply -> {
            if (Refusals.code(reply) == Status.Code.NOT_FOUND) {
                throw Refusals.of(Status.Code.NOT_FOUND, "the network has no subscription for " + ue.name());
            }
            directory.deleted(Refusals.accepted(reply).getSubscribers(0));
            ownSubscribers.removeIf(own -> own.getSupi().equals(ue.supi()));
            return reply;
        });
    }

    private List<SubscriberSpec> check(AddSubscribersRequest request) {
        List<SubscriberSpec> specs = Subscriptions.normalise(request.getSubscribersList(), fleet.topology());
        if (AddSubscribersRequest.newBuilder().addAllSubscribers(specs).build().getSerializedSize() > LARGEST_ORDER) {
            throw Refusals.invalid("subscribers: " + specs.size() + " are too many for one call; add them in parts");
        }
        return specs;
    }

    private CompletableFuture<AddSubscribersResponse> add(List<SubscriberSpec> specs, boolean replace) {
        for (SubscriberSpec spec : specs) {
            if (!replace && directory.isUsimOnly(spec)) {
                throw Refusals.of(
                        Status.Code.ALREADY_EXISTS, "a USIM with the name or SUPI of " + spec.getName() + " exists");
            }
        }
        List<SubscriberSpec> stored = inNetwork(specs);
        return checkNotStored(specs)
                .thenCompose(none -> store(stored, replace, false))
                .thenApply(reply -> {
                    int replaced = stored.size() - Refusals.accepted(reply).getAdded();
                    Set<String> supis =
                            specs.stream().map(SubscriberSpec::getSupi).collect(Collectors.toSet());
                    ownSubscribers.removeIf(own -> supis.contains(own.getSupi()));
                    specs.forEach(directory::describe);
                    specs.forEach(sims::outdate);
                    return AddSubscribersResponse.newBuilder()
                            .setAdded(specs.size() - replaced)
                            .setReplaced(replaced)
                            .build();
                });
    }

    /** Refuses a USIM-only subscriber that has the name of a stored one, which it would hide. */
    private CompletableFuture<List<String>> checkNotStored(List<SubscriberSpec> specs) {
        return Loop.all(specs.stream()
                .filter(SubscriberSpec::getUsimOnly)
                .map(spec -> fleet.askArpf(Orders.of().setFindSubscriber(spec.getName()))
                        .thenApply(reply -> {
                            if (Refusals.code(reply) != Status.Code.NOT_FOUND) {
                                Refusals.accepted(reply);
                                throw Refusals.of(
                                        Status.Code.ALREADY_EXISTS,
                                        "the network knows " + spec.getName() + ", so it cannot be usim_only");
                            }
                            return spec.getName();
                        }))
                .toList());
    }

    private void provision() {
        running = storeOwn().thenAccept(replies -> {
            state = replies.stream()
                    .filter(reply -> reply.getStatus() != 0)
                    .filter(reply -> !ownAreDefaults || Refusals.code(reply) != Status.Code.ALREADY_EXISTS)
                    .map(reply -> Refusals.code(reply).toStatus().withDescription(reply.getReason()))
                    .findFirst()
                    .orElse(Status.OK);
            ownWereStored |= state.isOk();
            if (state.getCode() == Status.Code.UNAVAILABLE) {
                retryLater();
            } else if (!state.isOk()) {
                LOG.error("the lab's subscribers cannot be stored: {}", state.getDescription());
            }
        });
        if (!fleet.topology().n2().listen().isEmpty()) {
            running = running.thenCompose(stored -> directory.learnStored());
        }
    }

    /**
     * Stores the lab's own subscribers. Those of a lab file replace the stored ones, but a deleted one comes back only
     * when the lab starts. The default subscribers never replace a stored one.
     */
    private CompletableFuture<List<Admin.Reply>> storeOwn() {
        return Loop.all(
                ownAreDefaults
                        ? ownSubscribers.stream()
                                .map(spec -> store(List.of(spec), false, true))
                                .toList()
                        : List.of(store(ownSubscribers, true, ownWereStored)));
    }

    private void retryLater() {
        if (!retryDue && fleet.isOpen()) {
            retryDue = true;
            fleet.loop().schedule(RETRY_NANOS, () -> {
                retryDue = false;
                provision();
            });
        }
    }

    private CompletableFuture<Admin.Reply> store(List<SubscriberSpec> specs, boolean replace, boolean unlessDeleted) {
        return fleet.askArpf(Orders.of()
                .setUnlessDeleted(unlessDeleted)
                .setAddSubscribers(AddSubscribersRequest.newBuilder()
                        .addAllSubscribers(specs)
                        .setReplace(replace)));
    }

    private static List<SubscriberSpec> inNetwork(List<SubscriberSpec> specs) {
        return specs.stream().filter(spec -> !spec.getUsimOnly()).toList();
    }
}
