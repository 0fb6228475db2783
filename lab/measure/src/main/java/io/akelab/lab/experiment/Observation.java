package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.console.frames.Decipherer;
import io.akelab.lab.console.frames.Opened;
import io.akelab.lab.console.internal.EventHistory;
import io.akelab.lab.console.internal.EventWatch;
import io.akelab.lab.console.internal.HtmlReport;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.StepMark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Watches one lab of an experiment, and gives each step its events. */
final class Observation {
    private final LabClient client;
    private final boolean forReport;
    private final List<StepOutcome> outcomes = new ArrayList<>();
    private final EventHistory history = HtmlReport.newHistory();
    private final Map<String, Decipherer> decipherers = new HashMap<>();
    private final List<Opened> events = new ArrayList<>();
    private final EventWatch watch;

    /** Without keys the frames have no fields, so only their names can be compared. */
    Observation(LabClient client, boolean withKeys, boolean forReport) {
        this.client = client;
        this.forReport = forReport;
        watch = new EventWatch(client, withKeys, stream -> stream.forEachRemaining(this::take));
    }

    void add(StepOutcome outcome) {
        outcomes.add(outcome);
    }

    /** Ends the watch. The lab has to be up still. */
    Run finish(String name, String title) {
        watch.finish();
        List<Integer> marks = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            if (events.get(i).event().hasStep()) {
                marks.add(i);
            }
        }
        List<Run.SeenStep> steps = new ArrayList<>();
        for (StepOutcome outcome : outcomes) {
            steps.add(new Run.SeenStep(outcome, takeEventsOf(outcome, marks)));
        }
        return new Run(
                name, title, steps, forReport ? HtmlReport.run(title, history, client, false) : new JsonObject());
    }

    private void take(Event event) {
        events.add(decipherers
                .computeIfAbsent(event.getUe(), ue -> new Decipherer())
                .open(event));
        if (forReport) {
            history.accept(event);
        }
    }

    /** Uses up the step's mark. A step that the lab refused has no mark, and no events. */
    private List<Opened> takeEventsOf(StepOutcome outcome, List<Integer> marks) {
        for (int i = 0; i < marks.size(); i++) {
            int end = marks.get(i);
            Event event = events.get(end).event();
            StepMark mark = event.getStep();
            if (mark.getStep().equals(outcome.result().getStep())
                    && event.getUe().equals(outcome.result().getUe())
                    && mark.getReason().equals(outcome.result().getReason())) {
                marks.remove(i);
                return events.subList(0, end).stream()
                        .filter(each ->
                                !each.event().hasStep() && each.event().getTimeUnixNanos() >= mark.getStartUnixNanos())
                        .toList();
            }
        }
        return List.of();
    }
}
