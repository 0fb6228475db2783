package io.akelab.lab.control.steps;

import io.akelab.lab.control.events.EventHub;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Outcome;
import io.akelab.proto.control.Transition;
import io.akelab.runtime.node.NodeCore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The events of one UE during one step, and which of its procedures they show to be under way. */
final class StepEvents {
    private static final int MOST_KEPT = 50_000;

    private record Run(String node, long id) {}

    private final Set<String> ues;
    private final List<Event> events = new ArrayList<>();
    private final Map<Run, String> open = new LinkedHashMap<>();

    private long count;
    private boolean incomplete;

    StepEvents(Set<String> ues) {
        this.ues = ues;
    }

    void accept(Event event) {
        String topic = event.getNote().getTopic();
        if (topic.equals(NodeCore.STOPPED) || topic.equals(EventHub.CONTACT_LOST)) {
            if (open.keySet().removeIf(run -> run.node.equals(event.getNode()))) {
                keep(event);
            }
        } else if (event.hasDropped()) {
            // The lost events may include a procedure's end, so from now on only the nodes can say what is running.
            incomplete = true;
            open.clear();
        } else if (ues.contains(event.getUe())) {
            keep(event);
        }
    }

    private void keep(Event event) {
        count++;
        if (events.size() < MOST_KEPT) {
            events.add(event);
        } else {
            incomplete = true;
        }
        if (event.hasTransition()) {
            Transition transition = event.getTransition();
            Run run = new Run(event.getNode(), transition.getId());
            if (transition.getOutcome() == Outcome.OUTCOME_UNSPECIFIED) {
                open.put(run, event.getNode() + ": " + transition.getProcedure());
            } else {
                open.remove(run);
            }
        }
    }

    /** Grows with every event of the UE. */
    long count() {
        return count;
    }

    /** As {@code node: procedure}. */
    List<String> open() {
        return List.copyOf(open.values());
    }

    boolean incomplete() {
        return incomplete;
    }

    List<Event> events() {
        events.sort(Comparator.comparingLong(Event::getTimeUnixNanos));
        return events;
    }
}
