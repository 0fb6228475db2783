package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;

import com.google.protobuf.MessageLite;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Wire;
import io.grpc.MethodDescriptor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Stands in for TCP and gRPC: each direction keeps its order, latency is random, and a closed link is dialled again. */
final class VirtualNetwork {
    private static final long LEAST_LATENCY_NANOS = 10_000;

    private final VirtualClock clock;
    private final RandomGenerator random;
    private final long latencyNanos;
    private final Function<String, NodeCore> nodes;
    private final Map<String, Map<String, Lane>> callLanes = new HashMap<>();
    private BiFunction<LinkKind, byte[], byte[]> medium = (kind, frame) -> frame;
    private int inFlight;

    VirtualNetwork(VirtualClock clock, RandomGenerator random, long latencyNanos, Function<String, NodeCore> nodes) {
        this.clock = clock;
        this.random = random;
        this.latencyNanos = latencyNanos;
        this.nodes = nodes;
    }

    /** Passes every frame through this function on its way. */
    void alterFrames(BiFunction<LinkKind, byte[], byte[]> alteration) {
        medium = alteration;
    }

    boolean idle() {
        return inFlight == 0;
    }

    /** Keeps a framed link connected for as long as its dialler wants it. */
    void dial(Edge edge) {
        NodeCore dialler = nodes.apply(edge.from());
        if (!dialler.wants(edge.to())) {
            redial(edge);
            return;
        }
        End near = new End(dialler, () -> redial(edge));
        End far = new End(nodes.apply(edge.to()), () -> {});
        near.other = far;
        far.other = near;
        near.lane.send(() -> far.link = far.node.open(edge.kind(), null, far));
        near.link = dialler.open(edge.kind(), edge.to(), near);
    }

    <Q, R> void call(String from, String to, MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        lane(from, to)
                .send(() -> nodes.apply(to).serve(method, from, request, (response, status) -> {
                    @SuppressWarnings("unchecked") // The endpoint of this method made it.
                    R typed = (R) response;
                    lane(to, from).send(() -> answer.accept(typed, status));
                }));
    }

    private void redial(Edge edge) {
        clock.after(random.nextLong(20 * MILLI, 500 * MILLI), () -> dial(edge));
    }

    private Lane lane(String from, String to) {
        return callLanes.computeIfAbsent(from, name -> new HashMap<>()).computeIfAbsent(to, name -> new Lane());
    }

    /** One direction of a connection. */
    private final class Lane {
        private long lastArrival;

        void send(Runnable arrival) {
            // Now and then a much slower hop lets other links overtake this one.
            long bound = random.nextInt(16) == 0 ? 10 * latencyNanos : latencyNanos;
            lastArrival = Math.max(lastArrival, clock.now() + LEAST_LATENCY_NANOS + random.nextLong(bound));
            inFlight++;
            clock.after(lastArrival - clock.now(), () -> {
                inFlight--;
                arrival.run();
            });
        }
    }

    /** One node's end of a connection. */
    private final class End implements Wire {
        final NodeCore node;
        final Lane lane = new Lane();
        private final Runnable onClosed;
        End other = this;

        @Nullable
        Link link;

        private boolean closed;

        End(NodeCore node, Runnable onClosed) {
            this.node = node;
            this.onClosed = onClosed;
        }

        @Override
        public boolean isInternal() {
            return true;
        }

        @Override
        public void write(MessageLite frame) {
            write(frame.toByteArray());
        }

        @Override
        public void write(byte[] frame) {
            if (!closed) {
                lane.send(() -> other.receive(frame));
            }
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                lane.send(other::close);
                clock.after(0, () -> {
                    if (link != null) {
                        node.closed(link);
                    }
                    onClosed.run();
                });
            }
        }

        private void receive(byte[] frame) {
            if (!closed && link != null) {
                byte[] arrived = medium.apply(link.kind(), frame);
                node.receive(link, arrived, 0, arrived.length);
            }
        }
    }
}
