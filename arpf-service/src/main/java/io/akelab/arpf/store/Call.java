package io.akelab.arpf.store;

import io.akelab.crypto.Supi;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A request that waits for the store's thread. */
sealed interface Call {
    CompletableFuture<?> result();

    /** Issues an SQN, or records an authentication. Calls of this kind share a transaction. */
    record Issue(Supi supi, UnaryOperator<Account> rule, CompletableFuture<Optional<Subscriber>> result)
            implements Call {}

    /** Anything else; it runs by itself. */
    record Task<T>(boolean writes, Supplier<T> work, CompletableFuture<T> result) implements Call {
        void run() {
            result.complete(work.get());
        }
    }
}
