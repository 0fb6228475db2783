package io.akelab.runtime.internal.collision;

import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.NodeContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node last held for the UEs that a handover has taken away, so that a message which the handover has overtaken is
 * still passed on. It costs a handover no timer: the newest entries replace the oldest, and age is checked on look-up.
 */
public final class RecentlyLeft<T> {
    private static final int SIZE = 256;

    private final NodeContext node;
    private final int[] ids = new int[SIZE];
    private final long[] leftNanos = new long[SIZE];
    private final List<@Nullable T> entries = new ArrayList<>(Collections.nCopies(SIZE, null));
    private int next;

    public RecentlyLeft(NodeContext node) {
        this.node = node;
    }

    public void add(int id, T entry) {
        ids[next] = id;
        leftNanos[next] = node.nanoTime();
        entries.set(next, entry);
        next = (next + 1) % SIZE;
    }

    /** Null if there is none, or it left longer ago than {@code backhaul_answer}. */
    public @Nullable T find(int id) {
        for (int i = 0; i < SIZE; i++) {
            if (ids[i] == id
                    && entries.get(i) != null
                    && node.nanoTime() - leftNanos[i] < node.nanos(TimerId.BACKHAUL_ANSWER)) {
                return entries.get(i);
            }
        }
        return null;
    }
}
