package io.akelab.lab.control;

import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.events.EventStream;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FinishWatchResponse;
import io.akelab.proto.control.WatchEventsRequest;
import io.akelab.runtime.config.Names;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The open WatchEvents calls. */
final class Watchers {
    private static final int MOST = 256;

    private record Watcher(String id, EventHub.Watch watch, EventStream stream) {}

    private final EventHub hub;
    private final List<Watcher> open = new ArrayList<>();

    Watchers(EventHub hub) {
        this.hub = hub;
    }

    /** Starts the call's events once {@code checked} has found nothing against it. */
    void watch(WatchEventsRequest request, ServerCallStreamObserver<Event> out, CompletableFuture<?> checked) {
        EventStream stream = new EventStream(out, request.getUe());
        Runnable sendHeaders = LateHeaders.sender();
        CompletableFuture<Boolean> gone = new CompletableFuture<>();
        out.setOnCancelHandler(() -> gone.complete(true));
        CompletableFuture<Void> started = checked.thenCompose(allowed -> {
            Watcher watcher = add(request, stream);
            Loop.whenDone(gone, cancelled -> remove(watcher), failure -> remove(watcher));
            return watcher.watch.started();
        });
        Loop.whenDone(started, reporting -> sendHeaders.run(), failure -> Calls.fail(out, failure));
    }

    CompletableFuture<FinishWatchResponse> finish(String id) {
        Refusals.given("id", "WatchEvents call", id);
        return hub.sync().thenApply(synced -> {
            Watcher watcher = find(id).orElseThrow(() ->
                    Refusals.of(Status.Code.NOT_FOUND, "no WatchEvents call has the id " + Names.quote(id)));
            remove(watcher);
            watcher.stream.finish();
            return FinishWatchResponse.getDefaultInstance();
        });
    }

    private Watcher add(WatchEventsRequest request, EventStream stream) {
        if (open.size() >= MOST) {
            throw Refusals.of(Status.Code.RESOURCE_EXHAUSTED, "the lab has " + MOST + " watchers already");
        }
        if (!request.getId().isEmpty() && find(request.getId()).isPresent()) {
            throw Refusals.of(Status.Code.ALREADY_EXISTS, "another WatchEvents call has this id");
        }
        Interest interest = new Interest(request.getShowKeys(), request.getProof(), request.getSteps(), false);
        Watcher watcher = new Watcher(request.getId(), hub.watch(interest, stream::accept), stream);
        open.add(watcher);
        return watcher;
    }

    private void remove(Watcher watcher) {
        open.remove(watcher);
        watcher.watch.close();
    }

    private Optional<Watcher> find(String id) {
        return open.stream().filter(watcher -> watcher.id.equals(id)).findFirst();
    }
}
