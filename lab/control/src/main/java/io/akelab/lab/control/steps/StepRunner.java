package io.akelab.lab.control.steps;

import io.akelab.lab.client.internal.BackgroundLoad;
import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Diagnosis;
import io.akelab.lab.control.ue.Directory;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.internal.outside.KeyCheck;
import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Inputs;
import io.akelab.proto.control.KeySet;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.Transition;
import io.akelab.proto.control.UeView;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a step for one UE: watches events, gives the order, lets the lab settle, and writes the result. */
public final class StepRunner {
    private static final String NH_OUT_OF_STEP =
            "; the UE took another base key than the network's NH, as it must when eight or more NH values in a row go unused, since NCC has three bits";

    /** A step that lasts longer is waiting for a timer or sending data, and must not hold up the warm-up. */
    private static final long LONGEST_PAUSE_NANOS = 2_000_000_000;

    /** Gives a step's order to whichever node takes it. */
    interface Action {
        CompletableFuture<Admin.Reply> start(Ue ue);
    }

    private final Fleet fleet;
    private final EventHub hub;
    private final Directory directory;

    public StepRunner(Fleet fleet, EventHub hub, Directory directory) {
        this.fleet = fleet;
        this.hub = hub;
        this.directory = directory;
    }

    CompletableFuture<StepResult> run(String step, String name, Report report, Action action) {
        return run(step, name, List.of(), report, action);
    }

    /** Runs a step whose order is for no node that has the UE. */
    public CompletableFuture<StepResult> runAround(
            String step, String name, Report report, Supplier<CompletableFuture<Admin.Reply>> order) {
        return run(step, name, report, ue -> order.get());
    }

    /** The events of {@code others} count as the step's too. */
    CompletableFuture<StepResult> run(String step, String name, List<Ue> others, Report report, Action action) {
        CompletableFuture<StepResult> ended = directory.find(name).thenCompose(ue -> {
            List<Ue> ues = Stream.concat(Stream.of(ue), others.stream()).toList();
            StepEvents stepEvents = new StepEvents(ues.stream().map(Ue::name).collect(Collectors.toSet()));
            EventHub.Watch watch = hub.watchTimed(
                    new Interest(report.getShowKeys(), false, false, false),
                    ues.stream().map(Ue::supi).toList(),
                    report.getTrace(),
                    stepEvents::accept);
            CompletableFuture<KeySet> chain = watch.started().thenCompose(started -> chainOf(ue));
            return chain.thenCompose(known -> action.start(ue))
                    .thenApply(reply -> started(ue, reply))
                    .<StepResult.Builder>thenCompose(
                            reply -> new Settling(fleet, hub, ue, stepEvents, report.getShowKeys())
                                    .await()
                                    .thenApply(settled -> describe(step, reply, settled, stepEvents))
                                    .thenApply(result -> checkKeys(result, chain.join())))
                    .whenComplete((result, failure) -> watch.close())
                    .thenCompose(this::diagnose)
                    .thenApply(result -> report.getTrace()
                            ? result.build()
                            : result.clearTrace().clearByteSplit().build());
        });
        if (!BackgroundLoad.UES.contains(name)) {
            fleet.pauseWarmUp(CompletableFuture.anyOf(ended, fleet.loop().pause(LONGEST_PAUSE_NANOS)));
        }
        return ended;
    }

    /** The UE's place on its NH chain. It is asked for only where the core is somebody else's. */
    private CompletableFuture<KeySet> chainOf(Ue ue) {
        return fleet.topology().n2().hasOutsideCore()
                ? fleet.simulator(ue.supi())
                        .query(
                                Orders.about(ue.supi())
                                        .setInspect(Admin.Inspect.newBuilder().setShowKeys(true)),
                                Fleet.PATIENCE)
                        .thenApply(reply -> reply.getContext().getChain())
                : CompletableFuture.completedFuture(KeySet.getDefaultInstance());
    }

    /** A wrong NH fails the step that brought it, even if only the next handover would use it. */
    private StepResult.Builder checkKeys(StepResult.Builder result, KeySet chain) {
        if (fleet.topology().n2().hasOutsideCore()) {
            KeyCheck.of(chain, result.getTraceList())
                    .ifPresent(
                            fault -> result.setOk(false).setCause(fault.cause()).setReason(fault.reason()));
        }
        return result;
    }

    /**
     * Throws if the node refused the order. NOT_FOUND then means a UE in the wrong state, since the subscriber is known
     * to exist.
     */
    private static Admin.Reply started(Ue ue, Admin.Reply reply) {
        return switch (Refusals.code(reply)) {
            case NOT_FOUND ->
                throw Refusals.notAllowed(
                        ue.name() + " is not registered, or has just moved (" + reply.getReason() + ")");
            case FAILED_PRECONDITION, ABORTED ->
                throw Refusals.of(Refusals.code(reply), ue.name() + ": " + reply.getReason());
            default -> Refusals.accepted(reply);
        };
    }

    private StepResult.Builder describe(
            String step, Admin.Reply reply, Settling.Result settled, StepEvents stepEvents) {
        Trace trace = new Trace(fleet.topology(), stepEvents.events());
        StepResult.Builder result = StepResult.newBuilder()
                .setStep(step)
                .addAllVariants(Census.variants(fleet.topology()))
                .addAllProcedures(trace.procedures())
                .addAllTrace(stepEvents.events());
        place(result, settled.snapshot().view());
        copy(result, reply);
        if (result.hasMicros()) {
            result.setWarm(trace.warm() && (reply.getCoresFree() || !fleet.isWarmingUp()));
        }
        trace.countFrames(result);
        Inputs inputs = trace.inputs();
        if (!inputs.equals(Inputs.getDefaultInstance())) {
            result.setInputs(inputs);
        }
        if (step.equals(Handovers.STEP)) {
            Handovers.describe(result, reply, trace);
        }
        judge(result, reply, trace, settled);
        if (stepEvents.incomplete()) {
            result.addNotes("the lab was too busy to report every event, so the counts may be too low");
        }
        return result;
    }

    private static void place(StepResult.Builder result, UeView ue) {
        result.setUe(ue.getUe())
                .setSupi(ue.getSupi())
                .setState(ue.getState())
                .setCell(ue.getCell())
                .setAmf(ue.getAmf())
                .setGuti(ue.getGuti());
        if (ue.hasNcc()) {
            result.setNcc(ue.getNcc());
        }
        if (ue.hasNea()) {
            result.setNea(ue.getNea()).setNia(ue.getNia());
        }
        if (ue.hasKeys()) {
            result.setKeys(ue.getKeys());
        }
        if (ue.hasSessions()) {
            result.setSessions(ue.getSessions());
        }
    }

    private static void copy(StepResult.Builder result, Admin.Reply reply) {
        if (reply.getNanos() > 0) {
            result.setMicros(reply.getNanos() / 1000);
        }
        if (reply.hasSession()) {
            result.setSession(reply.getSession());
        }
        if (reply.hasData()) {
            result.setData(reply.getData());
        }
    }

    private static void judge(StepResult.Builder result, Admin.Reply reply, Trace trace, Settling.Result settled) {
        String unsettled =
                "still busy after " + Settling.LIMIT.toSeconds() + " s (" + String.join(", ", settled.busy()) + ")";
        if (!reply.getCause().isEmpty()) {
            Optional<Transition> root = trace.rootCause().map(Event::getTransition);
            result.setCause(root.map(Transition::getCause).orElse(reply.getCause()))
                    .setReason(root.map(Transition::getReason).orElse(reply.getReason())
                            + (trace.nhOutOfStep() ? NH_OUT_OF_STEP : ""));
        } else if (!settled.busy().isEmpty()) {
            result.setCause("unsettled").setReason(unsettled);
        }
        result.setOk(result.getCause().isEmpty()).addAllNotes(trace.notes(result.getReason()));
        if (!settled.busy().isEmpty() && !reply.getCause().isEmpty()) {
            result.addNotes(unsettled);
        }
        if (settled.busy().isEmpty() && !settled.snapshot().consistent()) {
            result.addNotes(
                    "the UE and the network disagree on whether it is connected; its next registration or service request mends that");
        }
    }

    private CompletableFuture<StepResult.Builder> diagnose(StepResult.Builder result) {
        if (result.getOk()) {
            return CompletableFuture.completedFuture(result);
        }
        return directory
                .subscription(result.getUe())
                .thenApply(spec -> Diagnosis.of(
                                spec,
                                result.getTraceList(),
                                fleet.topology().n2().hasOutsideCore())
                        .map(result::setReason)
                        .orElse(result))
                // If the ARPF is down there is no diagnosis, and the result keeps the reason that the nodes gave.
                .exceptionally(unavailable -> result);
    }
}
