package io.akelab.lab.sim;

import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.Platform;
import io.grpc.MethodDescriptor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** What one node is handed in a simulation. */
record VirtualPlatform(String node, VirtualClock clock, VirtualNetwork network, RandomGenerator random)
        implements Platform {
    /** Virtual time starts at this date, so that a replay has the same timestamps. */
    static final long EPOCH_NANOS = 1_700_000_000L * VirtualClock.SECOND;

    @Override
    public long nanoTime() {
        return clock.now();
    }

    @Override
    public long unixNanos() {
        return EPOCH_NANOS + clock.now();
    }

    @Override
    public Timer schedule(long delayNanos, Runnable task) {
        return clock.after(delayNanos, task);
    }

    @Override
    public void execute(Runnable task) {
        clock.after(0, task);
    }

    @Override
    public <T> void offload(Supplier<T> work, Consumer<T> then) {
        clock.after(random.nextLong(VirtualClock.MILLI), () -> then.accept(work.get()));
    }

    @Override
    public <Q, R> void call(String peer, MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        network.call(node, peer, method, request, answer);
    }

    @Override
    public boolean reaches(String peer) {
        return true;
    }
}
