package io.akelab.lab.sim;

import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs a range of seeds on several threads. The result does not depend on how many. */
public final class Simulation {
    /** The seeds that failed, in order, and what all of them covered. */
    public record Result(long schedules, List<Schedule.Failure> failures, Tally tally) {}

    private final long firstSeed;
    private final long count;
    private final AtomicLong next = new AtomicLong();
    private final Queue<Schedule.Failure> failures = new java.util.concurrent.ConcurrentLinkedQueue<>();

    public Simulation(long firstSeed, long count) {
        this.firstSeed = firstSeed;
        this.count = count;
    }

    /** Runs one seed, and hands its ladder to {@code trace} line by line. */
    public static Result replay(long seed, Consumer<String> trace) {
        Tally tally = new Tally();
        return new Result(1, Schedule.run(seed, tally, trace).stream().toList(), tally);
    }

    /** Calls {@code progress} each second with the schedules begun and the failures so far. */
    public Result run(int threads, BiConsumer<Long, Integer> progress) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        List<CompletableFuture<Tally>> workers = IntStream.range(0, threads)
                .mapToObj(worker -> CompletableFuture.supplyAsync(this::work, pool))
                .toList();
        pool.shutdown();
        try {
            while (!pool.awaitTermination(1, TimeUnit.SECONDS)) {
                progress.accept(Math.min(count, next.get()), failures.size());
            }
        } finally {
            next.set(count);
        }
        Tally total = new Tally();
        workers.forEach(worker -> total.add(worker.join()));
        return new Result(
                count,
                failures.stream()
                        .sorted(Comparator.comparingLong(Schedule.Failure::seed))
                        .toList(),
                total);
    }

    private Tally work() {
        Tally tally = new Tally();
        for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            Schedule.run(firstSeed + index, tally, null).ifPresent(failures::add);
        }
        return tally;
    }
}
