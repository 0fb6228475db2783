package io.akelab.lab.control.ue;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.ListSubscribersResponse;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Values;
import io.akelab.runtime.node.Aliases;
import io.grpc.Status;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds subscribers in the ARPF's store, and remembers what the store does not: how a USIM differs from the network. */
public final class Directory {
    private static final int DEFAULT_PAGE = 1000;
    private static final int LARGEST_PAGE = 100_000;

    private final Fleet fleet;
    private final Map<String, Ue> byName = new HashMap<>();
    private final Map<String, Ue> bySupi = new HashMap<>();
    private final Map<String, SubscriberSpec> usims = new HashMap<>();

    /** The names of deleted subscribers, whose USIMs still exist. */
    private final Set<String> deleted = new HashSet<>();

    public Directory(Fleet fleet) {
        this.fleet = fleet;
    }

    /** Takes note of a subscriber that a lab file or a caller has described. */
    void describe(SubscriberSpec spec) {
        // An outside UE comes with no order that names it.
        boolean inUse = bySupi.containsKey(spec.getSupi()) || takesOutsideUes();
        forget(byName.get(spec.getName()));
        forget(bySupi.get(spec.getSupi()));
        if (hasUsimOfItsOwn(spec)) {
            usims.put(spec.getName(), spec);
        }
        if (inUse || hasUsimOfItsOwn(spec)) {
            remember(spec);
        }
    }

    /** Takes note that the network no longer knows a subscriber, whose USIM is still in its phone. */
    void deleted(SubscriberSpec stored) {
        describe(usims.getOrDefault(stored.getName(), SubscriberSpec.getDefaultInstance()).toBuilder()
                .mergeFrom(stored)
                .setUsimOnly(true)
                .build());
        deleted.add(stored.getName());
    }

    /** Empty if no order has named the subscriber yet. */
    public String nameOf(String supi) {
        Ue ue = bySupi.get(supi);
        String name = ue == null ? LoadSubscribers.nameOf(fleet.topology().plmn(), supi) : ue.name();
        return name.isEmpty() && takesOutsideUes() ? supi : name;
    }

    /** Learns the names of the first subscribers in the store. An outside UE of a later one goes by its SUPI. */
    CompletableFuture<Void> learnStored() {
        return list(ListSubscribersRequest.newBuilder()
                        .setPageSize(LARGEST_PAGE)
                        .build())
                .thenAccept(page -> page.getSubscribersList().forEach(this::remember))
                .exceptionally(unavailable -> null);
    }

    private boolean takesOutsideUes() {
        return !fleet.topology().n2().listen().isEmpty();
    }

    public CompletableFuture<Ue> find(String name) {
        Ue ue = byName.get(Refusals.given("ue", "subscriber", name));
        if (ue != null) {
            return CompletableFuture.completedFuture(ue);
        }
        CompletableFuture<Ue> subscriber = subscription(name).thenApply(this::remember);
        String claimed = Ue.subscriberOf(name);
        return claimed.equals(name)
                ? subscriber
                : subscriber.exceptionallyCompose(unknown ->
                        find(claimed).thenApply(owner -> remember(new Ue(name, Aliases.handsetOf(owner.supi())))));
    }

    /** The network's record as it is now, with keys, and with the fields that set the USIM apart. */
    public CompletableFuture<SubscriberSpec> subscription(String name) {
        SubscriberSpec usim = usims.getOrDefault(name, SubscriberSpec.getDefaultInstance());
        if (usim.getUsimOnly()) {
            return CompletableFuture.completedFuture(usim);
        }
        return fleet.askArpf(Orders.of().setFindSubscriber(name))
                .thenCompose(reply -> Refusals.code(reply) == Status.Code.NOT_FOUND
                        ? unknown(name)
                        : CompletableFuture.completedFuture(usim.toBuilder()
                                .mergeFrom(Refusals.accepted(reply).getSubscribers(0))
                                .build()));
    }

    public CompletableFuture<ListSubscribersResponse> list(ListSubscribersRequest request) {
        int size = request.getPageSize() == 0
                ? DEFAULT_PAGE
                : Values.inRange("page_size", request.getPageSize(), 1, LARGEST_PAGE);
        // Asks for one more than a page holds, to learn whether another page follows.
        return fleet.askArpf(Orders.of().setListSubscribers(request.toBuilder().setPageSize(size + 1)))
                .thenApply(reply -> {
                    List<SubscriberSpec> found = Refusals.accepted(reply).getSubscribersList();
                    return ListSubscribersResponse.newBuilder()
                            .addAllSubscribers(found.subList(0, Math.min(size, found.size())))
                            .setNextPageToken(
                                    found.size() > size ? found.get(size - 1).getName() : "")
                            .build();
                });
    }

    /** Whether a USIM that the network does not know has this name or SUPI. A deleted subscriber may be added again. */
    boolean isUsimOnly(SubscriberSpec spec) {
        return Stream.of(spec.getName(), nameOf(spec.getSupi()))
                .filter(name -> !deleted.contains(name))
                .anyMatch(name -> usims.getOrDefault(name, SubscriberSpec.getDefaultInstance())
                        .getUsimOnly());
    }

    /** Looks at the first subscribers, and at those that begin as the name does, for a name to suggest in the error. */
    private CompletableFuture<SubscriberSpec> unknown(String name) {
        return Loop.all(Stream.of("", name.substring(0, 1))
                        .map(start -> list(ListSubscribersRequest.newBuilder()
                                .setPageToken(start)
                                .build()))
                        .toList())
                .thenApply(pages -> {
                    Set<String> names = new TreeSet<>(usims.keySet());
                    pages.forEach(page -> page.getSubscribersList().forEach(spec -> names.add(spec.getName())));
                    throw Refusals.of(Status.Code.NOT_FOUND, Names.unknown("subscriber", name, names));
                });
    }

    private Ue remember(SubscriberSpec spec) {
        return remember(new Ue(spec.getName(), spec.getSupi()));
    }

    private Ue remember(Ue ue) {
        byName.put(ue.name(), ue);
        bySupi.put(ue.supi(), ue);
        return ue;
    }

    private void forget(@Nullable Ue ue) {
        if (ue != null) {
            usims.remove(ue.name());
            deleted.remove(ue.name());
            byName.remove(ue.name());
            bySupi.remove(ue.supi());
        }
    }

    private static boolean hasUsimOfItsOwn(SubscriberSpec spec) {
        return spec.getUsimOnly()
                || spec.getUsimHomeKeyId() != 0
                || spec.getNeaCount() + spec.getNiaCount() > 0
                || !(spec.getUsimSqn() + spec.getUsimK() + spec.getUsimOpc() + spec.getUsimHomeKey()).isEmpty();
    }
}
