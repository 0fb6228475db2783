package io.akelab.testing.internal.nodes;

import com.google.protobuf.MessageLite;
import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.Platform;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** A clock that moves only when told to, seeded randomness, and core calls that wait for the test to answer them. */
final class FakePlatform implements Platform {
    private static final long EPOCH_NANOS = 1_700_000_000_000_000_000L;

    /** A call that the node has made. */
    record Call<Q, R>(String peer, MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {}

    private record Task(long dueNanos, long serial, Runnable work) {}

    final Queue<Call<?, ?>> calls = new ArrayDeque<>();
    private final Map<MethodDescriptor<?, ?>, Object> standingAnswers = new HashMap<>();
    private final Queue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingLong(Task::dueNanos).thenComparingLong(Task::serial));
    private final RandomGenerator random = new SplittableRandom(1);
    private long now;
    private long serial;

    <R extends MessageLite> void alwaysAnswer(MethodDescriptor<?, R> method, R response) {
        standingAnswers.put(method, response);
    }

    /** Runs every task that falls due in this time, in order. */
    void advance(long nanos) {
        long end = now + nanos;
        while (!tasks.isEmpty() && tasks.element().dueNanos() <= end) {
            Task task = tasks.remove();
            now = task.dueNanos();
            task.work().run();
        }
        now = end;
    }

    @Override
    public long nanoTime() {
        return now;
    }

    @Override
    public long unixNanos() {
        return EPOCH_NANOS + now;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public Timer schedule(long delayNanos, Runnable work) {
        Task task = new Task(now + Math.max(0, delayNanos), serial++, work);
        tasks.add(task);
        return () -> tasks.remove(task);
    }

    @Override
    public void execute(Runnable work) {
        schedule(0, work);
    }

    @Override
    public <T> void offload(Supplier<T> work, Consumer<T> then) {
        execute(() -> then.accept(work.get()));
    }

    @Override
    public <Q, R> void call(String peer, MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        @SuppressWarnings("unchecked") // It was stored under this method.
        R response = (R) standingAnswers.get(method);
        if (response == null) {
            calls.add(new Call<>(peer, method, request, answer));
        } else {
            execute(() -> answer.accept(response, Status.OK));
        }
    }

    @Override
    public boolean reaches(String peer) {
        return true;
    }
}
