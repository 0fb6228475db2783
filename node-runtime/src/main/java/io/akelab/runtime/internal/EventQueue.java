package io.akelab.runtime.internal;

import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.runtime.node.Events;
import io.akelab.runtime.node.NodeCore;
import java.util.ArrayDeque;
import java.util.Queue;

/** One watcher's records at one node, from the procedure that appends them until their events are built. */
public final class EventQueue implements Events.Watcher {
    /** Beyond this many records, new ones are counted and dropped. */
    private static final int MOST_HELD = 200_000;

    private static final int EVENTS_PER_BATCH = 1000;

    private final NodeCore core;
    private final Practice practice;
    private final Runnable onFirst;
    private final Queue<Events.Pending> records = new ArrayDeque<>();
    private boolean proof;
    private boolean showKeys;
    private long dropped;

    /** {@code onFirst} hears of each record that finds the queue empty. */
    public EventQueue(NodeCore core, Practice practice, Runnable onFirst) {
        this.core = core;
        this.practice = practice;
        this.onFirst = onFirst;
    }

    public void watch(Admin.Watch watch) {
        proof = watch.getProof();
        showKeys = watch.getShowKeys();
        core.events().set(this, watch.getOn());
    }

    @Override
    public boolean wantsProof() {
        return proof;
    }

    @Override
    public void accept(Events.Pending event) {
        if (records.isEmpty()) {
            onFirst.run();
        }
        if (records.size() < MOST_HELD) {
            records.add(event);
        } else {
            dropped++;
        }
    }

    public boolean isEmpty() {
        return records.isEmpty();
    }

    /** Builds the events of the oldest records. After the last of them comes the count of those that were dropped. */
    public Admin.Reports nextBatch() {
        Admin.Reports.Builder reports = Admin.Reports.newBuilder();
        while (!records.isEmpty() && reports.getEventsCount() < EVENTS_PER_BATCH) {
            Events.Pending record = records.remove();
            Event event = record.build(showKeys);
            reports.addEvents(count(record) ? event.toBuilder().setWarm(true).build() : event);
        }
        if (records.isEmpty() && dropped > 0) {
            Event last = reports.getEvents(reports.getEventsCount() - 1);
            reports.addEvents(Event.newBuilder()
                    .setNode(last.getNode())
                    .setTimeUnixNanos(last.getTimeUnixNanos())
                    .setDropped(dropped));
            dropped = 0;
        }
        return reports.build();
    }

    /** Forgets the records, without building their events. */
    public void discard() {
        records.forEach(this::count);
        records.clear();
        dropped = 0;
    }

    private boolean count(Events.Pending record) {
        String work = record.work();
        return !work.isEmpty() && practice.count(work);
    }
}
