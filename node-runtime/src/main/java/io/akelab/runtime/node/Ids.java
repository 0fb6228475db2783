package io.akelab.runtime.node;

import io.netty.util.collection.IntObjectMap;
import java.util.random.RandomGenerator;

/** Hands out 32-bit ids. They start at random, so that a peer's stale id means nothing after a restart. */
public final class Ids {
    private int counter;

    public Ids(RandomGenerator random) {
        counter = random.nextInt();
    }

    /** An id that is no key of {@code taken}. */
    public int next(IntObjectMap<?> taken) {
        int id;
        do {
            // The counter is scrambled by a bijection, because consecutive ids would cluster in an open-addressing hash
            // table.
            id = counter++;
            id = (id ^ id >>> 16) * 0x45d9f3b;
            id ^= id >>> 16;
        } while (taken.containsKey(id));
        return id;
    }
}
