package io.akelab.runtime.internal;

import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.runtime.node.Events;
import io.akelab.runtime.node.NodeCore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/** One watcher's records at one node, from the procedure that appends them until their events are built. */
public final class EventQueue implements Events.Watcher {
    /** Beyond this many records, new ones are counted and dropped. */
    private static final int MOST_HELD = 200_000;

    private static final int EVENTS_PER_BATCH = 1000;

    private final NodeCore core;
    private final RunCounts runs;
    private final Runnable onFirst;
    private final Queue<Events.Pending> records = new ArrayDeque<>();

    /** Under {@code only_wanted}: the records that no flush has wanted yet. The first {@link #old} are a round old. */
    private List<Events.Pending> unwanted = new ArrayList<>();

    private int old;
    private boolean onlyWanted;
    private boolean splitBytes;
    private boolean proof;
    private boolean showKeys;
    private long dropped;

    /** {@code onFirst} hears of each record that finds the queue empty. */
    public EventQueue(NodeCore core, RunCounts runs, Runnable onFirst) {
        this.core = core;
        this.runs = runs;
        this.onFirst = onFirst;
    }

    public void watch(Admin.Watch watch) {
        proof = watch.getProof();
        showKeys = watch.getShowKeys();
        splitBytes = watch.getSplitBytes();
        onlyWanted = watch.getOnlyWanted();
        if (!watch.getOn()) {
            forgetUnwanted();
        }
        core.events().set(this, watch.getOn());
    }

    @Override
    public boolean wantsProof() {
        return proof;
    }

    @Override
    public void accept(Events.Pending event) {
        if (records.size() + unwanted.size() >= MOST_HELD) {
            dropped++;
        } else if (onlyWanted) {
            unwanted.add(event);
        } else {
            if (records.isEmpty()) {
                onFirst.run();
            }
            records.add(event);
        }
    }

    /**
     * Makes due the records that name no UE, or one by a wanted alias. The others wait, since what another node reports
     * may yet show whose they are; a new round forgets those that have waited for a whole one, and a flush
     * that wants nobody forgets them all.
     */
    public void select(Collection<String> wantedAliases, boolean newRound) {
        if (wantedAliases.isEmpty()) {
            forgetUnwanted();
            return;
        }
        // What one input has caused shares a time, and must be reported together to stay in order.
        Set<String> wanted = new HashSet<>(wantedAliases);
        for (Events.Pending record : unwanted) {
            if (!Collections.disjoint(wanted, record.aliases())) {
                wanted.addAll(record.aliases());
            }
        }
        List<Events.Pending> waiting = new ArrayList<>();
        int stillOld = 0;
        for (int i = 0; i < unwanted.size(); i++) {
            Events.Pending record = unwanted.get(i);
            if (record.aliases().isEmpty() || !Collections.disjoint(wanted, record.aliases())) {
                records.add(record);
            } else if (i >= old || !newRound) {
                waiting.add(record);
                stillOld += i < old ? 1 : 0;
            }
        }
        unwanted = waiting;
        old = newRound ? waiting.size() : stillOld;
    }

    private void forgetUnwanted() {
        unwanted.clear();
        old = 0;
    }

    public boolean isEmpty() {
        return records.isEmpty() && dropped == 0;
    }

    /** Builds the events of the oldest records. After the last of them comes the count of those that were dropped. */
    public Admin.Reports nextBatch() {
        Admin.Reports.Builder reports = Admin.Reports.newBuilder();
        while (!records.isEmpty() && reports.getEventsCount() < EVENTS_PER_BATCH) {
            Events.Pending record = records.remove();
            Event event = splitBytes ? record.buildWithByteSplit(showKeys) : record.build(showKeys);
            reports.addEvents(count(record) ? event.toBuilder().setWarm(true).build() : event);
        }
        if (records.isEmpty() && dropped > 0) {
            reports.addEvents(core.events().dropped(dropped));
            dropped = 0;
        }
        return reports.build();
    }

    /** Forgets the records, without building their events. */
    public void discard() {
        records.forEach(this::count);
        records.clear();
        forgetUnwanted();
        dropped = 0;
    }

    private boolean count(Events.Pending record) {
        String work = record.work();
        return !work.isEmpty() && runs.count(work);
    }
}
