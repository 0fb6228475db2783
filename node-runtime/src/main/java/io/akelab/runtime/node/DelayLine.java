package io.akelab.runtime.node;

import io.akelab.runtime.config.Edge;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Holds messages back for a link's delay and jitter, and keeps their order as TCP would. */
final class DelayLine {
    private record Held(long dueNanos, Runnable release) {}

    private final NodeContext node;
    private final long delayNanos;
    private final long jitterNanos;
    private final Queue<Held> held = new ArrayDeque<>();

    private DelayLine(NodeContext node, Edge edge) {
        this.node = node;
        delayNanos = edge.delay().toNanos();
        jitterNanos = edge.jitter().toNanos();
    }

    /** Null for a link with no delay. */
    static @Nullable DelayLine of(NodeContext node, Edge edge) {
        return edge.delay().isZero() && edge.jitter().isZero() ? null : new DelayLine(node, edge);
    }

    void add(Runnable release) {
        long wait = delayNanos + node.platform().timingRandom().nextLong(jitterNanos + 1);
        held.add(new Held(node.nanoTime() + wait, release));
        if (held.size() == 1) {
            node.schedule(wait, this::releaseDue);
        }
    }

    private void releaseDue() {
        for (Held next = held.peek(); next != null; next = held.peek()) {
            long wait = next.dueNanos - node.nanoTime();
            if (wait > 0) {
                node.schedule(wait, this::releaseDue);
                return;
            }
            // The message stays in the queue while it is sent, so that an add during the send starts no second timer.
            next.release.run();
            held.remove();
        }
    }
}
