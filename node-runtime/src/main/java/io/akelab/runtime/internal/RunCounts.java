package io.akelab.runtime.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** How often a JVM has sent each message and ended each procedure while watched, which tells what it has compiled. */
public final class RunCounts {
    /** After this many runs the code is compiled, and a run's time has stopped falling fast. */
    public static final int ENOUGH = 300;

    /** Nodes that share a JVM share its compiled code. */
    public static final RunCounts OF_THIS_JVM = new RunCounts();

    private final Map<String, AtomicInteger> runs = new ConcurrentHashMap<>();

    /** Counts one more run, and says whether enough came before it. */
    boolean count(String work) {
        AtomicInteger earlier = runs.computeIfAbsent(work, unused -> new AtomicInteger());
        return earlier.get() >= ENOUGH || earlier.getAndIncrement() >= ENOUGH;
    }
}
