package io.akelab.lab.control.events;

import io.akelab.proto.control.Event;
import io.akelab.runtime.config.Topology;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayDeque;
import java.util.Queue;

/** One caller of WatchEvents. If it reads too slowly it misses events, and is told how many. */
public final class EventStream {
    private static final int MOST_QUEUED = 20_000;

    private final ServerCallStreamObserver<Event> out;
    private final String ue;
    private final Queue<Event> queue = new ArrayDeque<>();
    private long missed;
    private boolean finishing;

    /** An empty {@code ue} takes every event. */
    public EventStream(ServerCallStreamObserver<Event> out, String ue) {
        this.out = out;
        this.ue = ue;
        out.setOnReadyHandler(this::drain);
    }

    public void accept(Event event) {
        if (ue.isEmpty() || ue.equals(event.getUe()) || event.hasDropped()) {
            // Once it has missed one it misses all until it has caught up, so the gap is in one place.
            if (missed > 0 || queue.size() >= MOST_QUEUED) {
                missed += event.hasDropped() ? event.getDropped() : 1;
            } else {
                queue.add(event);
            }
            drain();
        }
    }

    /** Ends the call once the caller has read what is queued. */
    public void finish() {
        finishing = true;
        drain();
    }

    private void drain() {
        while (out.isReady() && !queue.isEmpty()) {
            out.onNext(queue.remove());
        }
        if (queue.isEmpty() && missed > 0) {
            out.onNext(Event.newBuilder()
                    .setNode(Topology.CONTROL)
                    .setTimeUnixNanos(EventHub.unixNanos())
                    .setDropped(missed)
                    .build());
            missed = 0;
        }
        if (queue.isEmpty() && finishing) {
            finishing = false;
            out.onCompleted();
        }
    }
}
