package io.akelab.lab.local;

import io.akelab.crypto.Rat;
import io.akelab.lab.client.LabException;
import io.akelab.proto.Admin;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.RunCounts;
import io.akelab.runtime.internal.WarmUp;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has this JVM compile its nodes' handovers, by running them in a {@link ThrowAwayLab}, a slice at a time. */
final class JvmWarmUp implements WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(JvmWarmUp.class);
    private static final long SLICE_NANOS = 10_000_000;
    private static final long LINK_PAUSE_NANOS = 2_000_000;
    private static final Duration LINK_PATIENCE = Duration.ofMinutes(1);

    /** Long enough for a busy compiler to show in the process's CPU time, which Linux counts in hundredths. */
    private static final Duration COMPILER_CHECK = Duration.ofMillis(100);

    /** A JVM that has other work is never idle. */
    private static final int MOST_COMPILER_CHECKS = 100;

    /** One UE goes alone, as a user's does. These go together, which takes fewer system calls for each. */
    private static final int GROUP = 7;

    /** Of all UEs together. A few are not watched, and {@link RunCounts} has to see enough of the others. */
    private static final int LAPS = 4 * RunCounts.ENOUGH / 3;

    private final LabSpec real;
    private final List<Cell> models;
    private final ExecutorService thread = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), new DefaultThreadFactory("akelab-warm-up", true));
    private final List<WarmUpScript> scripts = new ArrayList<>();
    private @Nullable ThrowAwayLab lab;
    private int linkChecks;
    private int rounds;
    private int compilerChecks;
    private boolean done;

    /** {@code here} says which nodes of the lab are in this JVM. */
    JvmWarmUp(LabSpec real, Predicate<String> here) {
        this.real = real;
        models = models(Topology.of(real), here);
        done = models.isEmpty();
    }

    /** A cell of each system in whose handovers this JVM takes part. UMTS has none within itself. */
    private static List<Cell> models(Topology topology, Predicate<String> here) {
        boolean hasUes = topology.names(Role.UE_SIM).stream().anyMatch(here);
        Map<Rat, Cell> models = new EnumMap<>(Rat.class);
        for (Cell cell : topology.cells().values()) {
            if (cell.rat() != Rat.UMTS && (hasUes || here.test(cell.name()) || here.test(cell.amf()))) {
                models.putIfAbsent(cell.rat(), cell);
            }
        }
        return List.copyOf(models.values());
    }

    @Override
    public CompletableFuture<Boolean> advance(EventLoop loop) {
        return CompletableFuture.supplyAsync(() -> slice(loop), thread);
    }

    private synchronized boolean slice(EventLoop loop) {
        if (done) {
            return false;
        }
        try {
            if (lab == null) {
                lab = new ThrowAwayLab(WarmUpScript.labFor(real, models), loop, RunCounts.OF_THIS_JVM);
            } else if (scripts.isEmpty()) {
                prepare(lab);
            } else if (rounds * (1 + GROUP) < LAPS) {
                run(lab);
            } else {
                finish(lab);
            }
        } catch (RuntimeException e) {
            LOG.warn("the warm-up has stopped, so the first handovers will be slow: {}", e.getMessage());
            close();
        }
        return !done;
    }

    private void prepare(ThrowAwayLab starting) {
        if (!starting.build()) {
            if (++linkChecks > LINK_PATIENCE.toNanos() / LINK_PAUSE_NANOS) {
                throw new LabException("its links did not come up");
            }
            LockSupport.parkNanos(LINK_PAUSE_NANOS);
            return;
        }
        starting.watch(watching(true, true), false);
        for (Cell model : models) {
            int first = 1 + scripts.size() / 2 * (1 + GROUP);
            scripts.add(new WarmUpScript(starting, model.rat(), first, 1));
            scripts.add(new WarmUpScript(starting, model.rat(), first + 1, GROUP));
        }
        for (WarmUpScript script : scripts) {
            script.subscribe();
            script.register();
        }
    }

    /** The compiler leaves out branches that it has not seen taken, so each way of being watched has its rounds. */
    private void run(ThrowAwayLab running) {
        long end = System.nanoTime() + SLICE_NANOS;
        do {
            rounds++;
            running.watch(watching(rounds % 16 != 0, rounds % 8 != 1), rounds == 3);
            scripts.forEach(script -> script.lap(rounds % 2 == 0));
        } while (System.nanoTime() - end < 0);
    }

    /**
     * The compiler is seconds behind, and the next JVM's turn comes only when it has caught up. A last lap links the new
     * code to its callers, which a user's first handover would otherwise stop to do.
     */
    private void finish(ThrowAwayLab running) {
        Duration before = cpuTime();
        LockSupport.parkNanos(COMPILER_CHECK.toNanos());
        boolean idle = cpuTime().minus(before).compareTo(COMPILER_CHECK.dividedBy(5)) < 0;
        if (idle || ++compilerChecks == MOST_COMPILER_CHECKS) {
            running.watch(watching(true, false), false);
            scripts.forEach(script -> script.lap(true));
            done = true;
        }
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    private static Admin.Watch watching(boolean on, boolean proof) {
        return Admin.Watch.newBuilder()
                .setOn(on)
                .setProof(proof)
                .setShowKeys(true)
                .build();
    }

    @Override
    public CompletableFuture<Void> rehearse(boolean throughCore) {
        return CompletableFuture.runAsync(() -> goAndReturn(throughCore), thread);
    }

    private synchronized void goAndReturn(boolean throughCore) {
        if (!done || lab == null) {
            return;
        }
        try {
            lab.watch(watching(true, false), false);
            scripts.get(0).goAndReturn(throughCore);
        } catch (RuntimeException e) {
            LOG.warn("rehearsals have stopped, so a handover after a pause will be slower: {}", e.getMessage());
            close();
        }
    }

    @Override
    public synchronized void close() {
        done = true;
        scripts.clear();
        if (lab != null) {
            lab.close();
            lab = null;
        }
    }
}
