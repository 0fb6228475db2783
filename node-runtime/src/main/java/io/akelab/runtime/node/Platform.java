package io.akelab.runtime.node;

import io.grpc.MethodDescriptor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** The clock, randomness and core calls that a node is handed. Every callback runs later, on the node's one thread. */
public interface Platform {
    /** A pending task. */
    interface Timer {
        void cancel();
    }

    /** Monotonic. */
    long nanoTime();

    long unixNanos();

    RandomGenerator random();

    /** For jitter. How many of these a node draws depends on timing, which must not shift the values of a seeded run. */
    default RandomGenerator timingRandom() {
        return random();
    }

    Timer schedule(long delayNanos, Runnable task);

    /** Runs a task on the node's thread. Any thread may call this. */
    void execute(Runnable task);

    /** Runs slow, pure work elsewhere, and hands its result back. */
    <T> void offload(Supplier<T> work, Consumer<T> then);

    /** Makes one call to another core function. */
    <Q, R> void call(String peer, MethodDescriptor<Q, R> method, Q request, Answer<R> answer);

    /** Whether calls to this peer can be made now. */
    boolean reaches(String peer);
}
