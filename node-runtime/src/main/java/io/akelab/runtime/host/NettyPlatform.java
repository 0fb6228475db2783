package io.akelab.runtime.host;

import static java.util.Objects.requireNonNull;

import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.Randomness;
import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.Platform;
import io.grpc.MethodDescriptor;
import io.micrometer.core.instrument.Timer;
import io.netty.channel.EventLoop;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** The real clock, secure randomness and gRPC, on one event loop. */
final class NettyPlatform implements Platform, AutoCloseable {
    private final EventLoop loop;
    private final TimerQueues timers;

    private final RandomGenerator random;
    private final RandomGenerator timingRandom;
    private final Map<String, PeerCalls> peers = new HashMap<>();

    NettyPlatform(Topology topology, String name, EventLoop loop, NodeGuard guard) {
        this.loop = loop;
        random = Randomness.of(topology, name);
        timingRandom = Randomness.of(topology, name + "/timing");
        timers = new TimerQueues(loop, System::nanoTime);
        long callDeadlineNanos = topology.timer(TimerId.CORE_CALL).toNanos();
        for (Edge edge : topology.edges()) {
            if (edge.from().equals(name) && !edge.framed()) {
                KeptChannel channel =
                        new KeptChannel(guard.serviceChannel(edge, loop).build(), loop, () -> {});
                peers.put(edge.to(), new PeerCalls(channel, this, callDeadlineNanos));
            }
        }
    }

    void connect() {
        peers.values().forEach(peer -> peer.channel().start());
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public long unixNanos() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000 + now.getNano();
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public RandomGenerator timingRandom() {
        return timingRandom;
    }

    @Override
    public Timer schedule(long delayNanos, Runnable task) {
        return timers.schedule(delayNanos, task);
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(task);
    }

    @Override
    public <T> void offload(Supplier<T> work, Consumer<T> then) {
        Transport.WORKERS.execute(() -> {
            T result = work.get();
            loop.execute(() -> then.accept(result));
        });
    }

    @Override
    public <Q, R> void call(String peer, MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        requireNonNull(peers.get(peer), peer).call(method, request, answer);
    }

    @Override
    public boolean reaches(String peer) {
        return requireNonNull(peers.get(peer), peer).channel().isReady();
    }

    @Override
    public void close() {
        peers.values().forEach(peer -> peer.channel().close());
    }
}
