package io.akelab.lab.control;

import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.internal.NextSteps;
import io.akelab.lab.control.steps.AuditSteps;
import io.akelab.lab.control.steps.FaultSteps;
import io.akelab.lab.control.steps.Handovers;
import io.akelab.lab.control.steps.Impersonation;
import io.akelab.lab.control.steps.StepRunner;
import io.akelab.lab.control.steps.UeSteps;
import io.akelab.lab.control.ue.Directory;
import io.akelab.lab.control.ue.Provisioning;
import io.akelab.lab.control.ue.Sims;
import io.akelab.lab.control.ue.Snapshot;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.internal.intercept.AttackSteps;
import io.akelab.lab.internal.intercept.Captures;
import io.akelab.lab.internal.intercept.Interceptors;
import io.akelab.lab.load.Loads;
import io.akelab.proto.Admin;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.ListUesResponse;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeView;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Values;
import io.akelab.runtime.config.Variants;
import io.grpc.Status;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The parts of the control service, put together. */
public final class Lab {
    public final Fleet fleet;
    public final EventHub events;
    public final Directory directory;
    public final Sims sims;
    final Provisioning provisioning;
    public final UeSteps ueSteps;
    public final Handovers handovers;
    final FaultSteps faultSteps;
    final AuditSteps auditSteps;
    final Impersonation impersonation;
    final Interceptors interceptors;
    final AttackSteps attackSteps;
    public final Loads loads;
    private final OrderedHandovers orderedHandovers;
    private CompletableFuture<Boolean> health = CompletableFuture.completedFuture(false);

    Lab(LabSpec spec, Loop loop, MeterRegistry registry) {
        fleet = new Fleet(Topology.of(spec), loop);
        directory = new Directory(fleet);
        sims = new Sims(fleet, directory);
        provisioning = new Provisioning(spec, fleet, directory, sims);
        events = new EventHub(fleet, directory::nameOf);
        StepRunner runner = new StepRunner(fleet, events, directory);
        ueSteps = new UeSteps(fleet, runner, sims);
        handovers = new Handovers(fleet, runner, registry);
        faultSteps = new FaultSteps(fleet);
        auditSteps = new AuditSteps(fleet, events, directory);
        impersonation = new Impersonation(fleet, events, runner, directory, sims, auditSteps);
        interceptors = new Interceptors(fleet, events, directory);
        attackSteps = new AttackSteps(fleet, runner, new Captures(fleet, directory, interceptors));
        loads = new Loads(fleet, events, sims, ueSteps, handovers);
        orderedHandovers = new OrderedHandovers(fleet.topology(), registry);
        for (Variants.Label label : fleet.topology().labels()) {
            Gauge.builder("akelab.variant", () -> 1)
                    .description("1 for each variant and rogue behaviour that is on")
                    .tags("variant", label.name(), "weakened", String.valueOf(label.weakened()))
                    .register(registry);
        }
        fleet.listen(events);
        fleet.listen(provisioning);
        fleet.listen(interceptors);
    }

    /** OK once every node and link is up and the lab's subscribers are stored. */
    CompletableFuture<Status> readiness() {
        return Census.take(fleet)
                .thenApply(census -> census.missing().isEmpty()
                        ? provisioning.state()
                        : Status.UNAVAILABLE.withDescription("still down: " + String.join(", ", census.missing())));
    }

    /** Whether the lab is ready. Those who ask at the same time share one census. */
    CompletableFuture<Boolean> healthy() {
        if (health.isDone()) {
            health = readiness().thenApply(Status::isOk);
        }
        return health;
    }

    /** Runs a step, and marks its end among the events and in the metrics. */
    public CompletableFuture<StepResult> marked(Supplier<CompletableFuture<StepResult>> step) {
        long start = EventHub.unixNanos();
        return step.get()
                .thenApply(
                        result -> NextSteps.addTo(result, fleet.topology().n2().hasOutsideCore()))
                .thenApply(result -> {
                    orderedHandovers.record(result);
                    events.mark(result, start);
                    return result;
                });
    }

    public CompletableFuture<TopologyView> topology(GetTopologyRequest request) {
        return Census.take(fleet, request.getCollect()).thenApply(census -> {
            TopologyView.Builder view = census.view();
            return view.setReady(view.getReady() && provisioning.state().isOk()).build();
        });
    }

    public CompletableFuture<UeView> ue(GetUeRequest request) {
        return directory
                .find(request.getUe())
                .thenCompose(ue -> Snapshot.take(fleet, ue, request.getShowKeys()))
                .thenApply(snapshot -> snapshot.reached().view());
    }

    CompletableFuture<ListUesResponse> ues(ListUesRequest request) {
        int limit = request.getLimit() == 0 ? 100 : Values.inRange("limit", request.getLimit(), 1, 10_000);
        Admin.Order.Builder listing =
                Orders.of().setStatus(Admin.Status.newBuilder().setOutsideUes(limit));
        return Loop.all(fleet.topology().n2().listen().keySet().stream()
                        .map(amf -> fleet.node(amf).query(listing, Fleet.PATIENCE))
                        .toList())
                .thenCompose(amfs -> {
                    List<Ue> own = sims.switchedOn(limit);
                    List<Ue> outside = amfs.stream()
                            .flatMap(amf -> amf.getOutsideSupisList().stream())
                            .map(supi -> new Ue(directory.nameOf(supi), supi))
                            .toList();
                    int total = sims.switchedOn()
                            + amfs.stream()
                                    .mapToInt(Admin.Reply::getOutsideTotal)
                                    .sum()
                            - (int) outside.stream().filter(own::contains).count();
                    return Loop.all(Stream.concat(outside.stream(), own.stream())
                                    .distinct()
                                    .limit(limit)
                                    .map(ue -> Snapshot.take(fleet, ue, false).thenApply(Snapshot::view))
                                    .toList())
                            .thenApply(views -> ListUesResponse.newBuilder()
                                    .addAllUes(views)
                                    .setTotal(total)
                                    .build());
                });
    }
}
