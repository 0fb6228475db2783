package io.akelab.arpf;

import java.util.ArrayDeque;
import java.util.Queue;

/** Lets at most a number of requests through in any one second. A refused request does not count. */
final class RateLimit {
    private static final long SECOND_NANOS = 1_000_000_000;

    private final int perSecond;
    private final Queue<Long> admitted = new ArrayDeque<>();

    /** 0 sets no limit. */
    RateLimit(int perSecond) {
        this.perSecond = perSecond;
    }

    boolean admits(long nanoTime) {
        if (perSecond == 0) {
            return true;
        }
        while (!admitted.isEmpty() && nanoTime - admitted.element() >= SECOND_NANOS) {
            admitted.remove();
        }
        return admitted.size() < perSecond && admitted.add(nanoTime);
    }
}
