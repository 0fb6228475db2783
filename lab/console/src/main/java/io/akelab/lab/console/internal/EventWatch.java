package io.akelab.lab.console.internal;

import io.akelab.lab.client.LabClient;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FinishWatchRequest;
import io.akelab.proto.control.WatchEventsRequest;
import java.util.Iterator;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Reads every event of a lab on a thread of its own, with proofs and the marks of steps. */
public final class EventWatch {
    private final LabClient client;
    private final String id = UUID.randomUUID().toString();
    private final CompletableFuture<Void> read = new CompletableFuture<>();

    /** Returns once every node is reporting. {@code reader} takes the stream, and reads it to its end. */
    public EventWatch(LabClient client, boolean withKeys, Consumer<Iterator<Event>> reader) {
        this.client = client;
        CompletableFuture<Void> begun = new CompletableFuture<>();
        Iterator<Event> events = client.watch(
                WatchEventsRequest.newBuilder()
                        .setId(id)
                        .setShowKeys(withKeys)
                        .setProof(true)
                        .setSteps(true)
                        .build(),
                () -> begun.complete(null));
        Thread thread = new Thread(() -> read(events, reader), "akelab-capture");
        thread.setDaemon(true);
        thread.start();
        await(CompletableFuture.anyOf(begun, read));
    }

    /** Returns once the reader has had every event so far, and throws what the reader threw. */
    public void finish() {
        if (!read.isDone()) {
            client.query().finishWatch(FinishWatchRequest.newBuilder().setId(id).build());
        }
        await(read);
    }

    private void read(Iterator<Event> events, Consumer<Iterator<Event>> reader) {
        try {
            reader.accept(events);
            read.complete(null);
        } catch (RuntimeException e) {
            read.completeExceptionally(e);
        }
    }

    private static void await(CompletableFuture<?> future) {
        try {
            future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
