package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.lab.control.ue.Sims;
import io.akelab.proto.Admin;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.SubscriberSpec;
import io.grpc.Status;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Gets a population ready: subscribers and SIMs for the UEs that lack them, then a connection for each. */
final class Preparation {
    private static final int BATCH = 2000;
    private static final int REGISTRATIONS_AT_ONCE = 256;
    private static final int ATTEMPTS = 3;
    private static final long RETRY_NANOS = 100_000_000;

    private final Population ues;
    private final Sims sims;
    private final Fleet fleet;
    private final Placement placement;
    private final BooleanSupplier cancelled;
    private final BitSet unconnected = new BitSet();
    private final CompletableFuture<Void> connected = new CompletableFuture<>();
    private String phase = "provision";
    private int done;
    private int total;
    private int nextUe;

    /** Where UEs begin. */
    interface Placement {
        int home(int ue);

        /** Whether a UE that an earlier run left in this cell may stay. */
        boolean allows(int cell);
    }

    Preparation(Population ues, Sims sims, Placement placement, BooleanSupplier cancelled) {
        this.ues = ues;
        this.sims = sims;
        this.placement = placement;
        this.cancelled = cancelled;
        fleet = ues.fleet;
        total = ues.size();
    }

    CompletableFuture<Void> run() {
        if (fleet.topology().n2().hasOutsideCore()) {
            return sims.firstSubscribers(ues.size())
                    .thenAccept(ues::use)
                    .thenCompose(named -> Loop.all(IntStream.range(0, ues.size())
                            .mapToObj(this::survey)
                            .toList()))
                    .thenCompose(surveyed -> connect());
        }
        return sims.homeKeys()
                .thenCompose(keys -> fleet.loop()
                        .inTurn(0, (ues.size() + BATCH - 1) / BATCH, batch -> provision(batch * BATCH, keys)))
                .thenCompose(provisioned -> connect());
    }

    LoadReport progress() {
        return LoadReport.newBuilder()
                .setPhase(phase)
                .setUes(ues.size())
                .setProgress(total == 0 ? 1 : (double) done / total)
                .build();
    }

    private CompletableFuture<?> provision(int first, List<Admin.HomeKey> homeKeys) {
        if (cancelled.getAsBoolean()) {
            throw Status.CANCELLED.asRuntimeException();
        }
        int end = Math.min(first + BATCH, ues.size());
        return Loop.all(IntStream.range(first, end).mapToObj(this::survey).toList())
                .thenCompose(lacking ->
                        subscribe(lacking.stream().flatMap(Optional::stream).toList()))
                .thenCompose(specs -> Loop.all(
                        specs.stream().map(spec -> sims.insert(spec, homeKeys)).toList()))
                .thenRun(() -> {
                    done = end;
                    sims.loaded(end);
                });
    }

    /** Finds whether a UE is connected already, and gives its subscription if it has no SIM yet. */
    private CompletableFuture<Optional<SubscriberSpec>> survey(int ue) {
        CompletableFuture<Admin.Reply> inspected = new CompletableFuture<>();
        ues.inspect(ue, inspected::complete);
        return inspected.thenApply(reply -> {
            unconnected.set(ue, !ues.adopt(ue, reply.getContext(), placement::allows));
            if (Refusals.code(reply) == Status.Code.NOT_FOUND) {
                return Optional.of(LoadSubscribers.spec(fleet.topology().plmn(), ue + 1));
            }
            Refusals.accepted(reply);
            return Optional.empty();
        });
    }

    /** Stores the subscribers, and gives them as the store has them. It replaces none, since one may be a user's. */
    private CompletableFuture<List<SubscriberSpec>> subscribe(List<SubscriberSpec> specs) {
        if (specs.isEmpty()) {
            return CompletableFuture.completedFuture(specs);
        }
        return add(specs).thenCompose(reply -> {
            if (Refusals.code(reply) == Status.Code.ALREADY_EXISTS) {
                return Loop.all(specs.stream().map(this::findOrAdd).toList());
            }
            Refusals.accepted(reply);
            return CompletableFuture.completedFuture(specs);
        });
    }

    private CompletableFuture<SubscriberSpec> findOrAdd(SubscriberSpec spec) {
        return fleet.askArpf(Orders.of().setFindSubscriber(spec.getName())).thenCompose(found -> {
            if (Refusals.code(found) == Status.Code.NOT_FOUND) {
                return add(List.of(spec)).thenApply(Refusals::accepted).thenApply(added -> spec);
            }
            SubscriberSpec stored = Refusals.accepted(found).getSubscribers(0);
            if (!stored.getSupi().equals(spec.getSupi())) {
                throw Refusals.of(
                        Status.Code.ALREADY_EXISTS,
                        "a load needs the name " + spec.getName() + ", which belongs to " + stored.getSupi());
            }
            return CompletableFuture.completedFuture(stored);
        });
    }

    private CompletableFuture<Admin.Reply> add(List<SubscriberSpec> specs) {
        return fleet.askArpf(
                Orders.of().setAddSubscribers(AddSubscribersRequest.newBuilder().addAllSubscribers(specs)));
    }

    private CompletableFuture<Void> connect() {
        phase = "register";
        done = 0;
        total = unconnected.cardinality();
        for (int i = 0; i < REGISTRATIONS_AT_ONCE; i++) {
            registerNext();
        }
        return connected;
    }

    private void registerNext() {
        int ue = unconnected.nextSetBit(nextUe);
        if (cancelled.getAsBoolean()) {
            connected.completeExceptionally(Status.CANCELLED.asRuntimeException());
        } else if (done == total) {
            connected.complete(null);
        } else if (ue >= 0 && !connected.isDone()) {
            nextUe = ue + 1;
            register(ue, 1);
        }
    }

    private void register(int ue, int attempt) {
        ues.register(ue, placement.home(ue), reply -> {
            if (Population.succeeded(reply)) {
                done++;
                registerNext();
            } else if (attempt < ATTEMPTS && !connected.isDone()) {
                fleet.loop().schedule(RETRY_NANOS, () -> register(ue, attempt + 1));
            } else {
                connected.completeExceptionally(Refusals.of(
                        reply.getStatus() == 0 ? Status.Code.FAILED_PRECONDITION : Refusals.code(reply),
                        ues.name(ue) + " could not connect in "
                                + ues.cells.get(placement.home(ue)).name() + ": " + reply.getReason()));
            }
        });
    }
}
