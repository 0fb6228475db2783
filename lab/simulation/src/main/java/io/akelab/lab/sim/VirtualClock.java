package io.akelab.lab.sim;

import io.akelab.runtime.node.Platform;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs tasks in the order of their virtual time, and those of one instant in the order in which they were set. */
final class VirtualClock {
    static final long MILLI = 1_000_000;
    static final long SECOND = 1000 * MILLI;
    /** Far more tasks than any schedule needs. */
    private static final long MOST_TASKS = 2_000_000;

    private static final class Task implements Platform.Timer, Comparable<Task> {
        final long due;
        final long serial;

        @Nullable
        Runnable work;

        Task(long due, long serial, Runnable work) {
            this.due = due;
            this.serial = serial;
            this.work = work;
        }

        @Override
        public void cancel() {
            work = null;
        }

        @Override
        public int compareTo(Task other) {
            return due == other.due ? Long.compare(serial, other.serial) : Long.compare(due, other.due);
        }
    }

    private final PriorityQueue<Task> tasks = new PriorityQueue<>();
    private long now;
    private long serial;

    long now() {
        return now;
    }

    Platform.Timer after(long nanos, Runnable work) {
        Task task = new Task(now + Math.max(0, nanos), serial++, work);
        tasks.add(task);
        return task;
    }

    /** Runs tasks until the condition holds or the time is up, and says whether it holds. */
    boolean runUntil(BooleanSupplier condition, long limitNanos) {
        long end = now + limitNanos;
        while (!condition.getAsBoolean()) {
            Task next = tasks.peek();
            if (next == null || next.due > end) {
                now = end;
                return false;
            }
            if (serial > MOST_TASKS) {
                throw new CheckFailure("livelock", "the nodes have run " + MOST_TASKS + " tasks");
            }
            tasks.remove();
            if (next.work != null) {
                now = next.due;
                next.work.run();
            }
        }
        return true;
    }
}
