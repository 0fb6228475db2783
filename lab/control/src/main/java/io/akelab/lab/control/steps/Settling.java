package io.akelab.lab.control.steps;

import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.ue.Snapshot;
import io.akelab.lab.control.ue.Ue;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Waits until no node has anything left to do for a UE. */
final class Settling {
    static final Duration LIMIT = Duration.ofSeconds(30);

    /** The procedure name that a UE reports between its attempts to get service back. */
    private static final String RECOVERY = "recovery";

    /** How long UE and network may disagree, with no procedure running, before the step reports it. */
    private static final Duration GRACE = Duration.ofMillis(300);

    /** An outside peer does not say when it has done, so it has to be silent for this long. */
    private static final Duration SILENCE = Duration.ofMillis(50);

    /** How much later than its delay a frame may arrive. */
    private static final Duration LATENESS = Duration.ofMillis(20);

    /** {@code busy} is empty once the UE has settled. */
    record Result(Snapshot snapshot, List<String> busy) {}

    private final Fleet fleet;
    private final EventHub hub;
    private final Ue ue;
    private final StepEvents stepEvents;
    private final boolean showKeys;
    private final Duration slowestLink;
    private long lastActiveNanos = System.nanoTime();

    Settling(Fleet fleet, EventHub hub, Ue ue, StepEvents stepEvents, boolean showKeys) {
        this.fleet = fleet;
        this.hub = hub;
        this.ue = ue;
        this.stepEvents = stepEvents;
        this.showKeys = showKeys;
        slowestLink = fleet.topology().edges().stream()
                .map(edge -> edge.delay().plus(edge.jitter()))
                .max(Duration::compareTo)
                .orElse(Duration.ZERO);
    }

    CompletableFuture<Result> await() {
        return hub.sync().thenCompose(synced -> fleet.loop().poll(LIMIT, this::probe, result -> result.busy.isEmpty()));
    }

    /** The nodes are asked one after another, so their answers count only if no event came in between. */
    private CompletableFuture<Result> probe() {
        long before = stepEvents.count();
        return Snapshot.take(fleet, ue, showKeys)
                .thenCompose(snapshot -> hub.sync()
                        .thenCompose(synced -> ownWork(snapshot))
                        .thenApply(own -> new Result(snapshot, busy(snapshot, own, stepEvents.count() != before))));
    }

    private List<String> busy(Snapshot snapshot, List<String> own, boolean moved) {
        List<String> busy = Stream.of(own, snapshot.networkBusy(), stepEvents.open())
                .flatMap(List::stream)
                .distinct()
                .toList();
        if (moved || !busy.isEmpty() || anyFrameInFlight()) {
            lastActiveNanos = System.nanoTime();
            return busy.isEmpty() ? List.of("messages keep coming") : busy;
        }
        if (snapshot.hasOutsidePeer() && System.nanoTime() - lastActiveNanos < SILENCE.toNanos()) {
            return List.of("the outside peer may send more");
        }
        return snapshot.consistent()
                        || System.nanoTime() - lastActiveNanos
                                > GRACE.plus(slowestLink).toNanos()
                ? List.of()
                : List.of("the UE and the network disagree");
    }

    /** A message that no procedure awaits, such as a plug-in's, may still be held by its link's delay. */
    private boolean anyFrameInFlight() {
        long now = EventHub.unixNanos();
        return !slowestLink.isZero()
                && stepEvents.events().stream()
                        .filter(event -> event.hasFrame() && !event.getFrame().getUserPlane())
                        .anyMatch(event -> fleet.topology()
                                .edge(event.getNode(), event.getFrame().getTo())
                                .map(edge -> edge.delay().plus(edge.jitter()))
                                .filter(delay -> !delay.isZero()
                                        && now
                                                < event.getTimeUnixNanos()
                                                        + delay.plus(LATENESS).toNanos())
                                .isPresent());
    }

    private CompletableFuture<List<String>> ownWork(Snapshot snapshot) {
        String procedure = snapshot.own().getBusy();
        List<String> busy = procedure.isEmpty() ? List.of() : List.of(Topology.UE + ": " + procedure);
        return procedure.equals(RECOVERY)
                ? Census.take(fleet).thenApply(census -> canRecover(census, snapshot) ? busy : List.of())
                : CompletableFuture.completedFuture(busy);
    }

    /** Whether every link is up from the UE's cell to an ARPF. */
    private boolean canRecover(Census census, Snapshot snapshot) {
        String cell = snapshot.own().getCell();
        String simulator = fleet.simulator(ue.supi()).name();
        return fleet.topology().edge(simulator, cell).filter(census::isUp).isPresent() && reachesArpf(census, cell);
    }

    private boolean reachesArpf(Census census, String node) {
        return fleet.topology().n2().isOutside(node)
                || fleet.topology().node(node).role() == Role.ARPF
                || fleet.topology().edges().stream()
                        .filter(edge -> edge.from().equals(node) && leadsHome(edge.kind()) && census.isUp(edge))
                        .anyMatch(edge -> reachesArpf(census, edge.to()));
    }

    private static boolean leadsHome(LinkKind kind) {
        return switch (kind) {
            case LINK_KIND_N2, LINK_KIND_N12, LINK_KIND_N13, LINK_KIND_S1, LINK_KIND_S6A, LINK_KIND_IU, LINK_KIND_GR ->
                true;
            default -> false;
        };
    }
}
