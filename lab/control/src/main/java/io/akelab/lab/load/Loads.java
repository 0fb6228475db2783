package io.akelab.lab.load;

import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.steps.Handovers;
import io.akelab.lab.control.steps.UeSteps;
import io.akelab.lab.control.ue.Sims;
import io.akelab.lab.internal.outside.OutsideCore;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs loads and measurements, one at a time. Their UEs stay connected afterwards, for the next to use. */
public final class Loads {
    private static final long REPORT_NANOS = 250_000_000;

    private final Fleet fleet;
    private final EventHub events;
    private final Sims sims;
    private final UeSteps steps;
    private final Handovers handovers;
    private @Nullable Job running;

    /** A cancelled job's last procedures still move its UEs, so the next job waits for them. */
    private CompletableFuture<Boolean> lastEnded = CompletableFuture.completedFuture(true);

    public Loads(Fleet fleet, EventHub events, Sims sims, UeSteps steps, Handovers handovers) {
        this.fleet = fleet;
        this.events = events;
        this.sims = sims;
        this.steps = steps;
        this.handovers = handovers;
    }

    /** The kinds of handover that a measurement can time in this lab. */
    public static List<String> measurableKinds(Topology topology) {
        List<Cell> cells = List.copyOf(topology.cells().values());
        return Kind.all(topology).stream()
                .filter(kind -> kind.pair(cells).isPresent())
                .map(Kind::key)
                .toList();
    }

    public boolean isRunning() {
        return running != null;
    }

    public Job newJob() {
        return new Job();
    }

    /** One load or one measurement. */
    public final class Job {
        private Supplier<LoadReport> progress = LoadReport::getDefaultInstance;
        private Runnable wake = () -> {};
        private boolean cancelled;

        private Job() {}

        /** Starts nothing more, and makes way for the next job. */
        public void cancel() {
            cancelled = true;
            wake.run();
            leave();
        }

        public CompletableFuture<MeasureResult> measure(MeasureRequest request) {
            return measure(request, soFar -> {});
        }

        /** Ends in time for a caller who waits this long, with the figures that it has by then. */
        public CompletableFuture<MeasureResult> measureWithin(MeasureRequest request, Duration available) {
            return measure(MeasurePlan.within(request, available));
        }

        /** Gives the last figures; the earlier ones go to {@code reports}. */
        public CompletableFuture<MeasureResult> measure(MeasureRequest request, Consumer<MeasureResult> reports) {
            Population ue = new Population(fleet, sims, 1, request.getSession());
            Measurement measurement = new Measurement(ue, steps, handovers, request, () -> cancelled);
            return alone(() -> {
                report(() -> reports.accept(measurement.progress()));
                return new Preparation(ue, sims, measurement.placement(), () -> cancelled)
                        .run()
                        .thenCompose(ready -> measurement.run());
            });
        }

        /** Gives the last report; the earlier ones go to {@code reports}. */
        public CompletableFuture<LoadReport> load(LoadRequest request, Consumer<LoadReport> reports) {
            LoadPlan plan = LoadPlan.of(request);
            if (request.getMixOrDefault(Walk.Move.N2_REKEY.key, 0) > 0) {
                OutsideCore.refuse(fleet, "re-key K_AMF");
            }
            Population ues = new Population(fleet, sims, plan.ues(), request.getSession());
            Walk walk = new Walk(ues.cells, request.getMixMap(), plan.seed(), plan.ues());
            Preparation preparation = new Preparation(ues, sims, walk, () -> cancelled);
            progress = preparation::progress;
            return alone(() -> {
                report(() -> reports.accept(progress.get()));
                return preparation.run().thenCompose(ready -> {
                    LoadRun run = new LoadRun(ues, walk, plan, () -> cancelled);
                    progress = run::progress;
                    wake = run::pump;
                    return run.run();
                });
            });
        }

        private <T> CompletableFuture<T> alone(Supplier<CompletableFuture<T>> work) {
            if (running != null) {
                throw Refusals.of(Status.Code.ABORTED, "another load or measurement is running");
            }
            running = this;
            events.setLoaded(true);
            CompletableFuture<T> ended =
                    lastEnded.thenCompose(free -> Loop.attempt(work)).whenComplete((result, failure) -> leave());
            lastEnded = ended.handle((result, failure) -> true);
            fleet.pauseWarmUp(ended);
            return ended;
        }

        private void leave() {
            if (equals(running)) {
                running = null;
                events.setLoaded(false);
            }
        }

        private void report(Runnable report) {
            if (equals(running)) {
                report.run();
                fleet.loop().schedule(REPORT_NANOS, () -> report(report));
            }
        }
    }
}
