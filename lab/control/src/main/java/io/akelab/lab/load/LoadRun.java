package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Loop;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.control.LoadReport;
import io.akelab.runtime.node.Platform;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Starts procedures at the planned times, for connected UEs in turn, and tallies how they end. */
final class LoadRun {
    private static final double NANOS_PER_SECOND = 1e9;
    private static final long RECOVERY_PAUSE_NANOS = 100_000_000;

    private final Population ues;
    private final Walk walk;
    private final LoadPlan plan;
    private final Loop loop;
    private final BooleanSupplier cancelled;
    private final SplittableRandom arrivals;
    private final Tally tally = new Tally();
    private final CompletableFuture<LoadReport> result = new CompletableFuture<>();

    /** The UEs with nothing under way: a ring, longest unused first. */
    private final int[] free;

    private int firstFree;
    private int freeCount;
    private int inFlight;

    // Times are nanoseconds from the end of the warm-up.
    private final long origin;
    private double nextStart;
    private long lastSuccess;
    private boolean wakeDue;
    private Platform.Timer end = () -> {};

    LoadRun(Population ues, Walk walk, LoadPlan plan, BooleanSupplier cancelled) {
        this.ues = ues;
        this.walk = walk;
        this.plan = plan;
        this.cancelled = cancelled;
        loop = ues.fleet.loop();
        arrivals = new SplittableRandom(plan.seed());
        free = IntStream.range(0, ues.size()).toArray();
        freeCount = free.length;
        origin = System.nanoTime() + plan.warmUpNanos();
        nextStart = (double) -plan.warmUpNanos();
    }

    CompletableFuture<LoadReport> run() {
        end = loop.schedule(plan.warmUpNanos() + plan.runNanos(), this::pump);
        pump();
        return result;
    }

    LoadReport progress() {
        long now = now();
        LoadReport.Builder report = LoadReport.newBuilder().setUes(ues.size());
        return now <= 0
                ? report.setPhase("warm-up")
                        .setProgress(1 + (double) now / Math.max(1, plan.warmUpNanos()))
                        .build()
                : figures(report.setPhase("run").setProgress(Math.min(1, (double) now / plan.runNanos())), now);
    }

    /** The run's time stretches to take in the procedures that were under way at its end. */
    private LoadReport figures(LoadReport.Builder report, long now) {
        long elapsed = Math.max(1, Math.min(now, plan.runNanos()));
        tally.writeTo(report, Math.max(elapsed, lastSuccess) / NANOS_PER_SECOND);
        tally.writeMixTo(report, walk.shares());
        return report.setBacklog((long) Math.max(0, Math.ceil((elapsed - nextStart) * plan.rate() / NANOS_PER_SECOND)))
                .build();
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    private boolean over(long now) {
        return now >= plan.runNanos() || cancelled.getAsBoolean();
    }

    /** Starts whatever is due, or ends the run. */
    void pump() {
        long now = now();
        if (over(now)) {
            if (inFlight == 0 && !result.isDone()) {
                end.cancel();
                result.complete(figures(
                        LoadReport.newBuilder()
                                .setUes(ues.size())
                                .setPhase("done")
                                .setProgress(1),
                        now));
            }
            return;
        }
        if (now >= 0 && nextStart < 0) {
            // What the warm-up could not start is no part of the run.
            nextStart = 0;
        }
        while (inFlight < plan.inFlight() && freeCount > 0 && (plan.rate() == 0 || nextStart <= now)) {
            start(takeFree(), plan.rate() == 0 ? now : takeStart());
        }
        if (nextStart > now && !wakeDue) {
            wakeDue = true;
            loop.schedule((long) Math.ceil(nextStart - now), () -> {
                wakeDue = false;
                pump();
            });
        }
    }

    private long takeStart() {
        long intended = (long) nextStart;
        nextStart += NANOS_PER_SECOND / plan.rate() * (plan.poisson() ? arrivals.nextExponential() : 1);
        return intended;
    }

    private int takeFree() {
        int ue = free[firstFree];
        firstFree = (firstFree + 1) % free.length;
        freeCount--;
        return ue;
    }

    private void giveBack(int ue) {
        free[(firstFree + freeCount++) % free.length] = ue;
    }

    private void start(int ue, long intended) {
        inFlight++;
        Walk.Move move = walk.move(ue);
        int cell = ues.cell(ue);
        boolean replaced = walk.lacks(cell, move);
        Consumer<Admin.Reply> then = reply -> finish(ue, move, replaced, intended, reply);
        switch (move) {
            case HANDOVER, XN, N2, N2_REKEY -> {
                Walk.Hop hop = walk.hop(ue, cell, move);
                ues.handover(ue, hop.target(), hop.via(), hop.rekey(), then);
            }
            case REGISTER -> ues.register(ue, cell, then);
            case IDLE -> ues.idle(ue, then);
        }
    }

    private void finish(int ue, Walk.Move move, boolean replaced, long intended, Admin.Reply reply) {
        long now = now();
        inFlight--;
        if (intended >= 0) {
            boolean byKind = move != Walk.Move.REGISTER
                    && move != Walk.Move.IDLE
                    && !reply.getKind().isEmpty();
            tally.record(byKind ? reply.getKind() : move.key, reply, now - intended);
            tally.drawn(move, replaced);
        }
        if (Population.succeeded(reply)) {
            lastSuccess = now;
            giveBack(ue);
        } else {
            recoverLater(ue, RECOVERY_PAUSE_NANOS);
        }
        pump();
    }

    /** A UE whose procedure failed sits out until it is found connected, or has registered again. */
    private void recoverLater(int ue, long pause) {
        loop.schedule(pause, () -> {
            if (!over(now())) {
                ues.inspect(
                        ue, reply -> recover(ue, reply.getContext(), Math.min(2 * pause, 20 * RECOVERY_PAUSE_NANOS)));
            }
        });
    }

    private void recover(int ue, Admin.Context own, long nextPause) {
        if (ues.adopt(ue, own, cell -> true)) {
            giveBack(ue);
            pump();
        } else if (!own.getBusy().isEmpty()) {
            recoverLater(ue, nextPause);
        } else {
            ues.register(ue, walk.home(ue), reply -> recoverLater(ue, Population.succeeded(reply) ? 0 : nextPause));
        }
    }
}
