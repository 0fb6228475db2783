package io.akelab.runtime.internal;

import java.util.concurrent.CompletableFuture;

/** Has a JVM compile its nodes' code before a user's procedure needs it. The control service sets the pace. */
public interface WarmUp {
    /** Does nothing. */
    WarmUp NONE = () -> CompletableFuture.completedFuture(false);

    /** Works for a few milliseconds without blocking the caller, and then says whether any work is left. */
    CompletableFuture<Boolean> advance();
}
