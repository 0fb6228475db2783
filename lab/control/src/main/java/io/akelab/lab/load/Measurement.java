package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.steps.Handovers;
import io.akelab.lab.control.steps.UeSteps;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.proto.Admin;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.SettleRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Times one UE's handovers between two cells, one at a time, on the source cell's clock. */
final class Measurement {
    private static final int UE = 0;
    private static final int TURN = 250;
    private static final int MOST_ROUNDS = 10_000_000;

    /** A handover may be of another kind: the cell holds no unused NH yet, or it is the way back to the other system. */
    private static final int MOST_MISSES = 2;

    private record Course(Kind kind, Kind.Pair pair) {}

    private final Population ues;
    private final UeSteps steps;
    private final Handovers handovers;
    private final BooleanSupplier cancelled;
    private final List<Course> courses;
    private final int warmUp;
    private final int rounds;

    Measurement(Population ues, UeSteps steps, Handovers handovers, MeasureRequest request, BooleanSupplier cancelled) {
        this.ues = ues;
        this.steps = steps;
        this.handovers = handovers;
        this.cancelled = cancelled;
        warmUp = request.hasWarmUp() ? Values.inRange("warm_up", request.getWarmUp(), 0, MOST_ROUNDS) : 200;
        rounds = request.hasRounds() ? Values.inRange("rounds", request.getRounds(), 1, MOST_ROUNDS) : 500;
        courses = request.getKindsCount() == 0
                ? Arrays.stream(Kind.values())
                        .filter(kind -> kind != Kind.SEAI)
                        .flatMap(kind -> course(kind).stream())
                        .toList()
                : request.getKindsList().stream()
                        .distinct()
                        .map(Kind::named)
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

    /** The kinds take turns in the warm-up, so that the compiler has seen them all before it optimises for any. */
    CompletableFuture<MeasureResult> run() {
        Loop loop = ues.fleet.loop();
        MeasureResult.Builder result = MeasureResult.newBuilder();
        courses.forEach(course -> result.addKindsBuilder().setKind(course.kind.key));
        int turns = (warmUp + TURN - 1) / TURN;
        return loop.inTurn(
                        0,
                        turns * courses.size(),
                        index -> series(
                                courses.get(index % courses.size()),
                                Math.min(TURN, warmUp - index / courses.size() * TURN)))
                .thenCompose(warm -> loop.inTurn(
                        0,
                        courses.size(),
                        index -> series(courses.get(index), rounds)
                                .thenAccept(latencies ->
                                        result.getKindsBuilder(index).setLatency(latencies.summary()))))
                .thenCompose(timed -> loop.inTurn(
                        0,
                        courses.size(),
                        index -> series(courses.get(index), 1)
                                .thenCompose(primed -> traced(courses.get(index), 0))
                                .thenAccept(step -> result.getKindsBuilder(index)
                                        .setMessages(step.getMessages())
                                        .setBytes(step.getBytes()))))
                .thenApply(counted -> result.build());
    }

    /** Horizontal handovers leave NH values unused, and after eight the UE could not follow a vertical one. */
    private CompletableFuture<Latencies> series(Course course, int count) {
        CompletableFuture<Latencies> done = new CompletableFuture<>();
        Runnable begin = () -> next(course, count, 0, new Latencies(), done);
        if (course.pair.allows(ues.cell(UE))) {
            begin.run();
        } else {
            Loop.whenDone(register(course), reply -> begin.run(), done::completeExceptionally);
        }
        if (!course.kind.horizontal()) {
            return done;
        }
        return done.handle((latencies, failure) -> course)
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

    private void next(Course course, int count, int misses, Latencies latencies, CompletableFuture<Latencies> done) {
        if (cancelled.getAsBoolean()) {
            done.completeExceptionally(Status.CANCELLED.asRuntimeException());
            return;
        }
        if (latencies.count() == count) {
            done.complete(latencies);
            return;
        }
        Kind kind = course.kind;
        ues.handover(UE, prepare(course), kind.via, kind == Kind.N2_REKEY, reply -> {
            boolean hit = reply.getKind().equals(kind.key);
            if (!Population.succeeded(reply) || (!hit && misses == MOST_MISSES)) {
                done.completeExceptionally(failure(
                        kind,
                        Population.succeeded(reply) ? "the cells made it " + reply.getKind() : reply.getReason()));
                return;
            }
            if (hit) {
                latencies.record(reply.getNanos());
            }
            afterUpdate(course, () -> next(course, count, hit ? 0 : misses + 1, latencies, done));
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
        String name = LoadSubscribers.name(UE + 1);
        return steps.settle(SettleRequest.newBuilder().setUe(name).build())
                .thenCompose(settled -> handovers.handover(HandoverRequest.newBuilder()
                        .setUe(name)
                        .setTo(ues.cells.get(prepare(course)).name())
                        .setVia(kind.via)
                        .setRekey(kind == Kind.N2_REKEY)
                        .build()))
                .thenCompose(step -> {
                    CompletableFuture<Admin.Reply> found = new CompletableFuture<>();
                    ues.inspect(UE, found::complete);
                    return found.thenCompose(reply -> {
                        boolean hit = step.getKind().equals(kind.key);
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
        return Refusals.notAllowed("the " + kind.key + " handover cannot be measured: " + reason);
    }
}
