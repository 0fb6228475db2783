package io.akelab.runtime.internal;

import io.netty.channel.EventLoop;
import java.util.concurrent.CompletableFuture;

/** Has a JVM compile its nodes' code before a user's procedure needs it. The control service sets the pace. */
public interface WarmUp extends AutoCloseable {
    /** Does nothing. */
    WarmUp NONE = loop -> CompletableFuture.completedFuture(false);

    /**
     * Works for a few milliseconds without blocking the caller, and then says whether any work is left.
     *
     * @param loop that of the node that took the order
     */
    CompletableFuture<Boolean> advance(EventLoop loop);

    /**
     * Runs two throw-away handovers, if the warm-up is done. A processor that has been idle has dropped their code from its
     * caches, and the next handover would spend more time fetching it than running it.
     */
    default CompletableFuture<Void> rehearse(boolean throughCore) {
        return CompletableFuture.completedFuture(null);
    }

    /** Gives up what is left. */
    @Override
    default void close() {}
}
