package io.akelab.arpf.store;

import io.akelab.crypto.Supi;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Subscribers and their sequence numbers. No SQN is issued twice for one SUPI.
 *
 * <p>Only {@link #open} and {@link #close} block. The other methods are safe on any thread and report a {@link
 * StoreException} through their future. It may complete on the store's own thread, which callbacks must not block.
 */
public interface SubscriberStore extends AutoCloseable {
    /**
     * Opens a store, creating it or upgrading its schema as needed.
     *
     * @param location the path of an SQLite file, or a {@code jdbc:postgresql:} URL. User and password are the URL's
     *     parameters or else {@code AKELAB_STORE_USER} and {@code AKELAB_STORE_PASSWORD} in the environment.
     *     {@code AKELAB_STORE_PASSWORD_FILE} names a file that holds the password.
     * @throws StoreException UNAVAILABLE if a later try may succeed, otherwise UNUSABLE
     */
    static SubscriberStore open(String location) {
        return SqlSubscriberStore.open(Database.at(location, System.getenv()), CallQueue.DEFAULT_CAPACITY);
    }

    CompletableFuture<Optional<Subscriber>> find(Supi supi);

    CompletableFuture<Optional<Subscriber>> findByName(String name);

    /** Up to {@code limit} subscribers whose names follow {@code afterName}, in code-point order. Start with "". */
    CompletableFuture<List<Subscriber>> list(String afterName, int limit);

    CompletableFuture<Long> count();

    /**
     * Adds all of the subscribers or none, and gives the number that are new.
     *
     * <p>It is a CONFLICT if the list repeats a name or SUPI, or if a name belongs to another SUPI before the call. A
     * SUPI that exists is one too, unless {@code replace} is set: then it is updated, but its SQN never moves back.
     */
    CompletableFuture<Integer> add(List<Subscriber> subscribers, boolean replace);

    /** As {@link #add}, but passes over each subscriber whose SUPI has been deleted and not added since. */
    default CompletableFuture<Integer> addUnlessDeleted(List<Subscriber> subscribers, boolean replace) {
        return add(subscribers, replace);
    }

    /** Removes a subscriber, and gives it as it was; empty for an unknown name. Only its SUPI and counter are kept. */
    default CompletableFuture<Optional<Subscriber>> delete(String name) {
        return CompletableFuture.failedFuture(
                new StoreException(StoreException.Kind.UNUSABLE, "this store cannot delete subscribers"));
    }

    /** The subscriber with this result in its status, which is durable by then. Empty for an unknown SUPI. */
    default CompletableFuture<Optional<Subscriber>> recordAuthentication(
            Supi supi, boolean success, AuthenticationStatus.Attempt attempt) {
        return CompletableFuture.failedFuture(
                new StoreException(StoreException.Kind.UNUSABLE, "this store cannot record authentications"));
    }

    /** The subscriber with a newly issued SQN, which is durable by then. Empty for an unknown SUPI. */
    CompletableFuture<Optional<Subscriber>> nextSqn(Supi supi);

    /** As {@link #nextSqn}, with an SQN that a USIM whose highest is {@code sqnMs} accepts (TS 33.102 6.3.5). */
    CompletableFuture<Optional<Subscriber>> resynchronise(Supi supi, long sqnMs);

    /** The value kept under a key. The first writer wins, so replicas that each propose a value agree on one. */
    CompletableFuture<String> setting(String key, String valueIfAbsent);

    /** Finishes the calls already made. Later ones fail as UNAVAILABLE. */
    @Override
    void close();
}
