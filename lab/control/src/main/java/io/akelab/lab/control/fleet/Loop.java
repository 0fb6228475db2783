package io.akelab.lab.control.fleet;

import io.akelab.runtime.node.Platform;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The control service's one thread. Every future in the service completes on it, so nothing needs a lock. */
@SuppressWarnings("FutureReturnValueIgnored") // Each future's outcome goes to a callback.
public final class Loop implements Executor {
    private static final long FIRST_PAUSE_NANOS = 250_000;
    private static final long LONGEST_PAUSE_NANOS = 50_000_000;

    private final EventLoop loop;

    public Loop(EventLoop loop) {
        this.loop = loop;
    }

    public EventLoop netty() {
        return loop;
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(task);
    }

    public Platform.Timer schedule(long nanos, Runnable task) {
        Future<?> scheduled = loop.schedule(task, nanos, TimeUnit.NANOSECONDS);
        return () -> scheduled.cancel(false);
    }

    public CompletableFuture<Void> pause(long nanos) {
        CompletableFuture<Void> over = new CompletableFuture<>();
        schedule(nanos, () -> over.complete(null));
        return over;
    }

    /** Runs slow work on another thread, and comes back to this one with its outcome. */
    public <T> CompletableFuture<T> offload(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work).whenCompleteAsync((result, failure) -> {}, this);
    }

    /** Probes, ever less often, until a result is final or the time is up, and gives the last result. */
    public <T> CompletableFuture<T> poll(Duration limit, Supplier<CompletableFuture<T>> probe, Predicate<T> isFinal) {
        return poll(System.nanoTime() + limit.toNanos(), FIRST_PAUSE_NANOS, probe, isFinal);
    }

    private <T> CompletableFuture<T> poll(
            long end, long pause, Supplier<CompletableFuture<T>> probe, Predicate<T> isFinal) {
        return probe.get()
                .thenCompose(result -> isFinal.test(result) || System.nanoTime() - end >= 0
                        ? CompletableFuture.completedFuture(result)
                        : pause(pause)
                                .thenCompose(
                                        over -> poll(end, Math.min(2 * pause, LONGEST_PAUSE_NANOS), probe, isFinal)));
    }

    /** Runs one task after another, from {@code first} up to but not including {@code end}. */
    public CompletableFuture<Void> inTurn(int first, int end, IntFunction<CompletableFuture<?>> task) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        next(first, end, task, done);
        return done;
    }

    private void next(int index, int end, IntFunction<CompletableFuture<?>> task, CompletableFuture<Void> done) {
        if (index >= end) {
            done.complete(null);
        } else {
            whenDone(
                    attempt(() -> task.apply(index).thenApply(result -> index + 1)),
                    following -> execute(() -> next(following, end, task, done)),
                    done::completeExceptionally);
        }
    }

    /** Turns what the work throws at once into a failed future. */
    public static <T> CompletableFuture<T> attempt(Supplier<CompletableFuture<T>> work) {
        try {
            return work.get();
        } catch (RuntimeException failure) {
            return CompletableFuture.failedFuture(failure);
        }
    }

    public static <T> void whenDone(CompletableFuture<T> future, Consumer<T> then, Consumer<Throwable> failed) {
        future.whenComplete((result, failure) -> {
            if (failure == null) {
                then.accept(result);
            } else {
                failed.accept(failure);
            }
        });
    }

    public static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> futures.stream().map(CompletableFuture::join).toList());
    }
}
