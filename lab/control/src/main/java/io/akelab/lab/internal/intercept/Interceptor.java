package io.akelab.lab.internal.intercept;

import io.akelab.proto.Admin;
import io.akelab.proto.control.CompromisedKey;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One attacker that is at work: a client's stream, or a capture that waits. */
interface Interceptor {
    List<Selection> selections();

    Reach reach();

    /** The longest that {@link #decide} takes. */
    long deadlineNanos();

    CompletableFuture<Admin.Decision.Builder> decide(Taken message);

    /** One of its compromised nodes has a key that the attacker did not have. */
    default void onKey(CompromisedKey key) {}
}
