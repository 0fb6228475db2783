package io.akelab.lab.sim;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.Outcome;
import io.akelab.proto.control.Transition;
import io.akelab.runtime.node.NodeCore;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What schedules have covered. */
public final class Tally {
    private final Map<String, long[]> succeeded = new HashMap<>();
    private final Map<String, long[]> failed = new HashMap<>();
    private final Map<String, long[]> faults = new HashMap<>();
    private long events;
    private long agreements;
    private Duration virtualTime = Duration.ZERO;

    void count(Event event) {
        events++;
        if (event.hasTransition()) {
            Transition transition = event.getTransition();
            if (transition.getOutcome() != Outcome.OUTCOME_UNSPECIFIED) {
                add(
                        transition.getOutcome() == Outcome.OUTCOME_SUCCESS ? succeeded : failed,
                        transition.getProcedure(),
                        1);
            }
        } else if (!event.getFrame().getFate().isEmpty()) {
            add(faults, event.getFrame().getFate(), 1);
        } else if (event.getNote().getTopic().equals(NodeCore.STOPPED)) {
            add(faults, "node stopped", 1);
        }
    }

    void ended(long commits, Duration time) {
        agreements += commits;
        virtualTime = virtualTime.plus(time);
    }

    void add(Tally other) {
        other.succeeded.forEach((name, count) -> add(succeeded, name, count[0]));
        other.failed.forEach((name, count) -> add(failed, name, count[0]));
        other.faults.forEach((name, count) -> add(faults, name, count[0]));
        events += other.events;
        ended(other.agreements, other.virtualTime);
    }

    public long events() {
        return events;
    }

    /** Commitments to a key that the checker matched. */
    public long agreements() {
        return agreements;
    }

    public Duration virtualTime() {
        return virtualTime;
    }

    /** By procedure; each side of a run counts. */
    public SortedMap<String, Long> succeeded() {
        return sorted(succeeded);
    }

    public SortedMap<String, Long> failed() {
        return sorted(failed);
    }

    /** The faults that struck, by their effect. */
    public SortedMap<String, Long> faults() {
        return sorted(faults);
    }

    private static void add(Map<String, long[]> counts, String name, long more) {
        counts.computeIfAbsent(name, unused -> new long[1])[0] += more;
    }

    private static SortedMap<String, Long> sorted(Map<String, long[]> counts) {
        SortedMap<String, Long> sorted = new TreeMap<>();
        counts.forEach((name, count) -> sorted.put(name, count[0]));
        return sorted;
    }
}
