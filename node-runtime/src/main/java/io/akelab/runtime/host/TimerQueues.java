package io.akelab.runtime.host;

import io.akelab.runtime.node.Platform;
import io.netty.util.collection.LongObjectHashMap;
import io.netty.util.collection.LongObjectMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The timers of one event loop. Nearly all are cancelled, and have one of a few lengths; so each length has a list in
 * order of expiry, and only the list's head is scheduled on the loop. Starting and cancelling take constant time.
 */
final class TimerQueues {
    private final ScheduledExecutorService loop;
    private final LongSupplier nanoTime;
    private final LongObjectMap<FixedLengthQueue> queues = new LongObjectHashMap<>();

    /** {@code loop} has one thread, on which all of this is used. */
    TimerQueues(ScheduledExecutorService loop, LongSupplier nanoTime) {
        this.loop = loop;
        this.nanoTime = nanoTime;
    }

    Platform.Timer schedule(long delayNanos, Runnable task) {
        FixedLengthQueue queue = queues.get(delayNanos);
        if (queue == null) {
            queue = new FixedLengthQueue(delayNanos);
            queues.put(delayNanos, queue);
            queue.wakeIn(delayNanos);
        }
        Entry entry = new Entry(nanoTime.getAsLong() + delayNanos, task);
        entry.insertBefore(queue.ring);
        return entry;
    }

    /** A link of a ring. */
    private static final class Entry implements Platform.Timer {
        final long dueNanos;
        final Runnable task;
        Entry previous = this;
        Entry next = this;

        Entry(long dueNanos, Runnable task) {
            this.dueNanos = dueNanos;
            this.task = task;
        }

        void insertBefore(Entry later) {
            previous = later.previous;
            next = later;
            previous.next = this;
            later.previous = this;
        }

        @Override
        public void cancel() {
            previous.next = next;
            next.previous = previous;
            previous = this;
            next = this;
        }
    }

    private final class FixedLengthQueue {
        /** Stands between the last timer and the first. */
        final Entry ring = new Entry(0, () -> {});

        private final long lengthNanos;

        FixedLengthQueue(long lengthNanos) {
            this.lengthNanos = lengthNanos;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // It is never cancelled, and the tasks catch their own failures.
        void wakeIn(long nanos) {
            loop.schedule(this::expire, nanos, TimeUnit.NANOSECONDS);
        }

        private void expire() {
            long now = nanoTime.getAsLong();
            try {
                for (Entry first = ring.next; !first.equals(ring) && now - first.dueNanos >= 0; first = ring.next) {
                    first.cancel();
                    first.task.run();
                }
            } finally {
                if (ring.next.equals(ring)) {
                    queues.remove(lengthNanos);
                } else {
                    wakeIn(ring.next.dueNanos - nanoTime.getAsLong());
                }
            }
        }
    }
}
