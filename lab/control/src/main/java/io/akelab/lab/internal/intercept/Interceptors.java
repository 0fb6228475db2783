package io.akelab.lab.internal.intercept;

import io.akelab.crypto.Key;
import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Directory;
import io.akelab.lab.control.ue.Snapshot;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CompromisedKey;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.InterceptAction;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.KeySet;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The attackers that are at work. It has the nodes hold back what any of them selects, and offers each such message to
 * them in the order in which they came, until one does more than let it pass.
 */
public final class Interceptors implements Fleet.Listener {
    private static final int MOST = 64;

    /** A node lets a message pass by itself this long after the attackers' deadlines, in case the control service hangs. */
    private static final long GRACE_NANOS = 2_000_000_000;

    /** The keys below which RRC and NAS messages are protected. */
    private static final Set<String> OPENING = Set.of("k_amf", "k_asme", "k_gnb", "k_enb");

    private final Fleet fleet;
    private final EventHub hub;
    private final Directory directory;
    private final List<Interceptor> active = new ArrayList<>();
    private EventHub.@Nullable Watch watch;

    /** Completes once the latest held message has been offered, so that attackers get messages in their order. */
    private CompletableFuture<?> offered = CompletableFuture.completedFuture(true);

    public Interceptors(Fleet fleet, EventHub hub, Directory directory) {
        this.fleet = fleet;
        this.hub = hub;
        this.directory = directory;
    }

    /** Completes once every node that is up holds the attacker's messages back. */
    CompletableFuture<?> add(Interceptor interceptor) {
        if (active.size() >= MOST) {
            throw Refusals.of(
                    Status.Code.RESOURCE_EXHAUSTED, "the lab has " + MOST + " attackers and waiting captures already");
        }
        active.add(interceptor);
        if (watch == null) {
            // The events say whose a message is, and bring the keys of compromised nodes.
            watch = hub.watch(new Interest(fleet.topology().access().showsKeys(), false, false, false), this::onEvent);
        }
        return watch.started()
                .thenCompose(started -> Loop.all(fleet.topology().nodes().keySet().stream()
                        .map(node -> fleet.node(node).query(selection(node), Fleet.PATIENCE))
                        .toList()));
    }

    /** Completes once the subscribers that the selections name are known to exist. */
    CompletableFuture<?> checkUes(List<Selection> selections) {
        return Loop.all(selections.stream()
                .map(Selection::ue)
                .filter(ue -> !ue.isEmpty())
                .map(directory::find)
                .toList());
    }

    /** The nodes hear of it after the decisions that have been made so far. */
    void remove(Interceptor interceptor) {
        if (active.remove(interceptor)) {
            fleet.loop().execute(() -> {
                fleet.topology()
                        .nodes()
                        .keySet()
                        .forEach(node -> fleet.node(node).tell(selection(node)));
                if (active.isEmpty() && watch != null) {
                    watch.close();
                    watch = null;
                }
            });
        }
    }

    @Override
    public void attached(NodeLink node) {
        if (!active.isEmpty()) {
            node.tell(selection(node.name()));
        }
    }

    @Override
    public void held(NodeLink node, Admin.Held message) {
        CompletableFuture<String> named = CompletableFuture.allOf(offered, hub.sync())
                .thenApply(synced -> hub.ueOf(message.getAliasesList()))
                .thenCompose(ue -> fetchKeys(ue).thenApply(fetched -> ue))
                .exceptionally(failure -> "");
        offered = named.thenAccept(
                        ue -> offer(node, message, ue, List.copyOf(active).iterator(), Admin.Decision.newBuilder()))
                .exceptionally(failure -> null);
    }

    /** {@code passed} is what the earlier attackers have made of the message. */
    private void offer(
            NodeLink node, Admin.Held message, String ue, Iterator<Interceptor> rest, Admin.Decision.Builder passed) {
        while (rest.hasNext()) {
            Interceptor next = rest.next();
            Optional<Hop> hop = next.selections().stream()
                    .flatMap(selection -> selection.takes(node.name(), message, ue).stream())
                    .findFirst();
            if (hop.isPresent() && active.contains(next)) {
                Loop.whenDone(
                        Loop.attempt(() -> next.decide(new Taken(hop.get(), message, ue, next.reach()))),
                        decision -> {
                            passed.mergeFrom(decision.build())
                                    .getAttackerBuilder()
                                    .mergeFrom(next.reach().mark());
                            boolean goesOn = passed.getActionValue() <= InterceptAction.INTERCEPT_ACTION_PASS_VALUE;
                            offer(
                                    node,
                                    message,
                                    ue,
                                    goesOn ? rest : List.<Interceptor>of().iterator(),
                                    passed);
                        },
                        failure -> offer(
                                node,
                                message,
                                ue,
                                rest,
                                passed.setNote(
                                        String.valueOf(Refusals.status(failure).getDescription()))));
                return;
            }
        }
        node.tell(Orders.of().setDecide(passed.setId(message.getId())));
    }

    private Admin.Order.Builder selection(String node) {
        Admin.Interception.Builder wanted = Admin.Interception.newBuilder().setDeadlineNanos(GRACE_NANOS);
        for (Interceptor interceptor : active) {
            interceptor.selections().forEach(selection -> selection.at(node).ifPresent(wanted::addSelectors));
            wanted.setDeadlineNanos(wanted.getDeadlineNanos() + interceptor.deadlineNanos());
        }
        return Orders.of().setIntercept(wanted);
    }

    private void onEvent(Event event) {
        KeyDerivation derivation = event.getDerivation();
        learn(event.getNode(), derivation.getParent(), derivation.getParentValue());
        learn(event.getNode(), derivation.getKey(), derivation.getValue());
    }

    /** A compromised node may have had the UE's keys since before the attack began. */
    private CompletableFuture<?> fetchKeys(String ue) {
        if (ue.isEmpty() || active.stream().noneMatch(each -> each.reach().holdsNodes())) {
            return CompletableFuture.completedFuture(true);
        }
        return directory
                .find(ue)
                .thenCompose(found -> Snapshot.take(fleet, found, true))
                .thenAccept(snapshot -> {
                    learn(
                            fleet.simulator(snapshot.ue().supi()).name(),
                            snapshot.own().getKeys());
                    learn(snapshot.own().getCell(), snapshot.cell().getContext().getKeys());
                    learn(snapshot.amf(), snapshot.core().getContext().getKeys());
                });
    }

    private void learn(String node, KeySet keys) {
        keys.getAllFields().forEach((field, value) -> learn(node, field.getName(), value.toString()));
    }

    private void learn(String node, String name, String hex) {
        if (!hex.matches("[0-9a-f]{32}|[0-9a-f]{64}")) {
            return;
        }
        Key key = Key.fromHex(hex);
        for (Interceptor interceptor : List.copyOf(active)) {
            Reach reach = interceptor.reach();
            if (reach.holds(node) && reach.learn(key, OPENING.contains(name))) {
                interceptor.onKey(CompromisedKey.newBuilder()
                        .setNode(node)
                        .setName(name)
                        .setValue(hex)
                        .setFingerprint(key.fingerprint())
                        .build());
            }
        }
    }
}
