package io.akelab.runtime.host;

import io.akelab.runtime.node.Platform;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/**
 * Waits for the machine to have cores free for a timed procedure. Giving its order wakes the compilers of several JVMs,
 * and a hop that has to wait for one of them takes milliseconds.
 */
final class IdleCores {
    private static final long PAUSE_NANOS = 150_000;

    /** A hop needs a core for its sender and one for its receiver. The asking thread counts as running. */
    private static final int MOST_RUNNING = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);

    /** What the wait has ended with. */
    enum State {
        FREE,
        BUSY,
        UNKNOWN
    }

    private final Platform platform;
    private final IntSupplier runningThreads;

    IdleCores(Platform platform) {
        this(platform, IdleCores::runningThreads);
    }

    IdleCores(Platform platform, IntSupplier runningThreads) {
        this.platform = platform;
        this.runningThreads = runningThreads;
    }

    void await(long patienceNanos, Consumer<State> then) {
        check(platform.nanoTime() + patienceNanos, then);
    }

    private void check(long end, Consumer<State> then) {
        platform.schedule(PAUSE_NANOS, () -> {
            int running = runningThreads.getAsInt();
            State state = running == 0 ? State.UNKNOWN : running <= MOST_RUNNING ? State.FREE : State.BUSY;
            if (state != State.BUSY || platform.nanoTime() - end >= 0) {
                // The timer's own bookkeeping comes first, so that it is no part of the procedure's time.
                platform.execute(() -> then.accept(state));
            } else {
                check(end, then);
            }
        });
    }

    /** 0 on a system that does not say. */
    private static int runningThreads() {
        try (InputStream in = new FileInputStream("/proc/loadavg")) {
            return runningThreads(new String(in.readNBytes(64), StandardCharsets.US_ASCII));
        } catch (IOException notLinux) {
            return 0;
        }
    }

    /** From a line such as {@code 0.27 0.21 0.09 2/311 4242}. */
    static int runningThreads(String loadAverage) {
        int slash = loadAverage.indexOf('/');
        try {
            return slash < 0 ? 0 : Integer.parseInt(loadAverage, loadAverage.lastIndexOf(' ', slash) + 1, slash, 10);
        } catch (NumberFormatException unknownLayout) {
            return 0;
        }
    }
}
