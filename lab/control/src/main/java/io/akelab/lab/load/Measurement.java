package io.akelab.lab.load;

import io.akelab.crypto.Rat;
import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.steps.Handovers;
import io.akelab.lab.control.steps.UeSteps;
import io.akelab.proto.Admin;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.KindMeasurement;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.SettleRequest;
import io.akelab.proto.control.StepResult;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/** Times one UE's handovers between two cells, one at a time, on the source cell's clock. */
final class Measurement {
    private static final int UE = 0;

    /** The kinds take turns, so that the compiler sees them all and the machine's drift meets them alike. */
    private static final int TURN = 250;

    private static final long TURN_NANOS = 250_000_000;

    /** A handover may be of another kind: the cell holds no unused NH yet, or it is the way back to the other system. */
    private static final int MOST_MISSES = 2;

    /** One kind, and its figures so far. */
    private static final class Course {
        final Kind kind;
        final Kind.Pair pair;
        final Latencies latencies = new Latencies();
        final List<Double> samples = new ArrayList<>();
        StepResult counted = StepResult.getDefaultInstance();
        int warmedUp;

        Course(Kind kind, Kind.Pair pair) {
            this.kind = kind;
            this.pair = pair;
        }
    }

    private final Population ues;
    private final UeSteps steps;
    private final Handovers handovers;
    private final BooleanSupplier cancelled;
    private final List<Course> courses;
    private final MeasurePlan plan;
    private final long startNanos = System.nanoTime();

    /** After a change of kind the caches are cold. A delayed link leaves them so anyway, and makes each round dear. */
    private final boolean skipsFirstOfTurn;

    private String phase = "prepare";
    private long preparedNanos;

    Measurement(Population ues, UeSteps steps, Handovers handovers, MeasureRequest request, BooleanSupplier cancelled) {
        this.ues = ues;
        this.steps = steps;
        this.handovers = handovers;
        this.cancelled = cancelled;
        plan = MeasurePlan.of(request);
        skipsFirstOfTurn = ues.fleet.topology().edges().stream()
                .allMatch(edge -> edge.delay().plus(edge.jitter()).isZero());
        courses = request.getKindsCount() == 0
                ? Kind.all(ues.fleet.topology()).stream()
                        .filter(kind -> !kind.equals(Kind.SEAI))
                        .flatMap(kind -> course(kind).stream())
                        .toList()
                : request.getKindsList().stream()
                        .distinct()
                        .map(key -> Kind.named(ues.fleet.topology(), key))
                        .map(kind -> course(kind)
                                .orElseThrow(() -> failure(kind, "the lab has no two honest cells that allow it")))
                        .toList();
        if (courses.isEmpty()) {
            throw Refusals.notAllowed("a measurement needs two cells with a handover between them");
        }
    }

    private Optional<Course> course(Kind kind) {
        return kind.pair(ues.cells).map(pair -> new Course(kind, pair));
    }

    Preparation.Placement placement() {
        return courses.get(0).pair;
    }

    CompletableFuture<MeasureResult> run() {
        return each(course -> plan.counts() ? count(course) : CompletableFuture.completedFuture(null))
                .thenCompose(counted -> {
                    phase = "warm-up";
                    preparedNanos = elapsedNanos();
                    return repeat(this::isWarmingUp, this::warmUpTurn);
                })
                .thenCompose(warm -> {
                    phase = "run";
                    return repeat(this::isTiming, this::timedTurn);
                })
                .thenApply(timed -> {
                    MeasureResult.Builder result =
                            figures().setPhase("done").setProgress(1).setTimeLimited(roundsLeft() > 0);
                    for (int i = 0; i < courses.size(); i++) {
                        result.getKindsBuilder(i).addAllSamplesUs(courses.get(i).samples);
                    }
                    return result.build();
                });
    }

    /** The figures so far. The end is when the rounds are made, at the pace so far, or else when the time is up. */
    MeasureResult progress() {
        MeasureResult.Builder result = figures().setPhase(phase);
        long made = (long) courses.size() * (plan.warmUp() + plan.rounds()) - roundsLeft();
        if (made > 0) {
            double spent = (double) (elapsedNanos() - preparedNanos);
            double pace = spent / (double) made;
            long timedLeft = courses.stream()
                    .mapToLong(course -> plan.rounds() - course.latencies.count())
                    .sum();
            double warmUpLeft = phase.equals("run")
                    ? 0
                    : Math.min(pace * (double) (roundsLeft() - timedLeft), (double)
                            Math.max(0, plan.warmUpNanos() - elapsedNanos()));
            double left = Math.min(
                    warmUpLeft + pace * (double) timedLeft, (double) Math.max(0, plan.limitNanos() - elapsedNanos()));
            result.setProgress(spent / (spent + left)).setSecondsLeft(left / 1e9);
        }
        return result.build();
    }

    private MeasureResult.Builder figures() {
        MeasureResult.Builder result = MeasureResult.newBuilder().addAllVariants(Census.variants(ues.fleet.topology()));
        for (Course course : courses) {
            KindMeasurement.Builder kind = result.addKindsBuilder()
                    .setKind(course.kind.key())
                    .setMessages(course.counted.getMessages())
                    .setBytes(course.counted.getBytes())
                    .setLatency(course.latencies.summary());
            if (course.counted.hasByteSplit()) {
                kind.setByteSplit(course.counted.getByteSplit());
            }
        }
        return result;
    }

    private long roundsLeft() {
        return courses.stream()
                .mapToLong(course -> plan.warmUp() - course.warmedUp + plan.rounds() - course.latencies.count())
                .sum();
    }

    private long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    private boolean isWarmingUp(Course course) {
        return course.warmedUp < plan.warmUp() && elapsedNanos() < plan.warmUpNanos();
    }

    private boolean isTiming(Course course) {
        long timed = course.latencies.count();
        return timed == 0 || (timed < plan.rounds() && elapsedNanos() < plan.limitNanos());
    }

    private CompletableFuture<Void> each(Function<Course, CompletableFuture<?>> work) {
        return ues.fleet.loop().inTurn(0, courses.size(), index -> work.apply(courses.get(index)));
    }

    /** Gives the kinds their turns for as long as any is due one. */
    private CompletableFuture<Void> repeat(Predicate<Course> due, Function<Course, CompletableFuture<?>> turn) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        repeat(due, turn, done);
        return done;
    }

    private void repeat(
            Predicate<Course> due, Function<Course, CompletableFuture<?>> turn, CompletableFuture<Void> done) {
        if (courses.stream().noneMatch(due)) {
            done.complete(null);
        } else {
            Loop.whenDone(
                    each(course -> due.test(course) ? turn.apply(course) : CompletableFuture.completedFuture(null)),
                    round -> repeat(due, turn, done),
                    done::completeExceptionally);
        }
    }

    private CompletableFuture<?> count(Course course) {
        return series(course, nanos -> false)
                .thenCompose(primed -> traced(course, 0))
                .thenAccept(
                        step -> course.counted = step.toBuilder().clearTrace().build());
    }

    private CompletableFuture<?> warmUpTurn(Course course) {
        long end = System.nanoTime() + TURN_NANOS;
        return series(
                course, nanos -> ++course.warmedUp % TURN != 0 && isWarmingUp(course) && System.nanoTime() - end < 0);
    }

    private CompletableFuture<?> timedTurn(Course course) {
        long end = System.nanoTime() + TURN_NANOS;
        AtomicBoolean skip = new AtomicBoolean(skipsFirstOfTurn);
        return series(course, nanos -> {
            if (skip.getAndSet(false)) {
                return true;
            }
            course.latencies.record(nanos);
            if (plan.samples()) {
                course.samples.add((double) nanos / 1e3);
            }
            return course.latencies.count() % TURN != 0 && isTiming(course) && System.nanoTime() - end < 0;
        });
    }

    /**
     * Makes handovers of one kind until {@code goOn}, which is given the time of each, says no. Horizontal ones leave NH
     * values unused, and after eight the UE could not follow a vertical one, so it then registers afresh. A plug-in's route may do the same.
     */
    private CompletableFuture<Void> series(Course course, LongPredicate goOn) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        Runnable begin = () -> next(course, 0, goOn, done);
        if (course.pair.allows(ues.cell(UE))) {
            begin.run();
        } else {
            Loop.whenDone(register(course), reply -> begin.run(), done::completeExceptionally);
        }
        if (!course.kind.horizontal() && course.kind.route().isEmpty()) {
            return done;
        }
        return done.handle((ended, failure) -> course)
                .thenCompose(this::register)
                .thenCompose(reply -> done);
    }

    private CompletableFuture<Admin.Reply> register(Course course) {
        CompletableFuture<Admin.Reply> registered = new CompletableFuture<>();
        ues.register(UE, course.pair.first(), reply -> {
            if (Population.succeeded(reply)) {
                registered.complete(reply);
            } else {
                registered.completeExceptionally(failure(course.kind, reply.getReason()));
            }
        });
        return registered;
    }

    private void next(Course course, int misses, LongPredicate goOn, CompletableFuture<Void> done) {
        if (cancelled.getAsBoolean()) {
            done.completeExceptionally(Status.CANCELLED.asRuntimeException());
            return;
        }

        Kind kind = course.kind;
        ues.handover(UE, prepare(course), kind, reply -> {
            boolean hit = reply.getKind().equals(kind.key());
            if (!Population.succeeded(reply) || (!hit && misses == MOST_MISSES)) {
                done.completeExceptionally(failure(
                        kind,
                        Population.succeeded(reply) ? "the cells made it " + reply.getKind() : reply.getReason()));
                return;
            }
            boolean more = !hit || goOn.test(reply.getNanos());
            Runnable then = more ? () -> next(course, hit ? 0 : misses + 1, goOn, done) : () -> done.complete(null);
            if (hasReturnedTo5g(course)) {
                Loop.whenDone(settle(course), settled -> then.run(), done::completeExceptionally);
            } else {
                afterUpdate(course, then);
            }
        });
    }

    private boolean hasReturnedTo5g(Course course) {
        int cell = ues.cell(UE);
        return ues.cells.get(cell).rat() == Rat.NR
                && ues.cells.get(course.pair.other(cell)).rat() != Rat.NR;
    }

    /** After the area update the AMF takes the UE's native context back into use, which gives the UE a new key and RNTI. */
    private CompletableFuture<Void> settle(Course course) {
        return steps.settle(SettleRequest.newBuilder().setUe(ues.name(UE)).build())
                .thenCompose(settled -> {
                    CompletableFuture<Admin.Reply> found = new CompletableFuture<>();
                    ues.inspect(UE, found::complete);
                    return found;
                })
                .thenAccept(reply -> {
                    if (!ues.adopt(UE, reply.getContext(), course.pair::allows)) {
                        throw failure(course.kind, "the UE did not stay connected after its return to 5G");
                    }
                });
    }

    /** In a new tracking area the UE registers, which the next handover must not be timed waiting for. */
    private void afterUpdate(Course course, Runnable then) {
        if (cancelled.getAsBoolean()
                || ues.cells.get(course.pair.first()).tac()
                        == ues.cells.get(course.pair.second()).tac()) {
            then.run();
            return;
        }
        ues.inspect(UE, reply -> {
            if (reply.getContext().getBusy().equals("registration")) {
                afterUpdate(course, then);
            } else {
                then.run();
            }
        });
    }

    /** One more handover, with events, for its messages and bytes. */
    private CompletableFuture<StepResult> traced(Course course, int misses) {
        Kind kind = course.kind;
        String name = ues.name(UE);
        return steps.settle(SettleRequest.newBuilder().setUe(name).build())
                .thenCompose(settled -> handovers.handover(HandoverRequest.newBuilder()
                        .setUe(name)
                        .setTo(ues.cells.get(prepare(course)).name())
                        .setVia(kind.via())
                        .setRoute(kind.route())
                        .setRekey(kind.rekeys())
                        .setReport(Report.newBuilder().setTrace(true))
                        .build()))
                .thenCompose(step -> {
                    CompletableFuture<Admin.Reply> found = new CompletableFuture<>();
                    ues.inspect(UE, found::complete);
                    return found.thenCompose(reply -> {
                        boolean hit = step.getKind().equals(kind.key());
                        if (!step.getOk()
                                || !ues.adopt(UE, reply.getContext(), course.pair::allows)
                                || (!hit && misses == MOST_MISSES)) {
                            throw failure(
                                    kind,
                                    step.getOk()
                                            ? "it ended as " + step.getKind() + " in " + step.getCell()
                                            : step.getReason());
                        }
                        return hit ? CompletableFuture.completedFuture(step) : traced(course, misses + 1);
                    });
                });
    }

    /** Gives the next handover's target. */
    private int prepare(Course course) {
        if (course.kind.horizontal()) {
            ues.spendNh(UE);
        }
        return course.pair.other(ues.cell(UE));
    }

    private static StatusRuntimeException failure(Kind kind, String reason) {
        return Refusals.notAllowed("the " + kind.key() + " handover cannot be measured: " + reason);
    }
}
