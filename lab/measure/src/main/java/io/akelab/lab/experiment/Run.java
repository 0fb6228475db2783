package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import io.akelab.lab.console.frames.Opened;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.proto.control.StepResult;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * What was seen of one lab of an experiment.
 *
 * @param name its scenario's name, by which questions and contrasts find it
 * @param page what a report needs of it; empty when none is saved
 */
record Run(String name, String title, List<SeenStep> steps, JsonObject page) {
    /** A step, with the events from its start to its end. */
    record SeenStep(StepOutcome outcome, List<Opened> events) {
        StepResult result() {
            return outcome.result();
        }

        String type() {
            return outcome.step().type().name();
        }
    }

    /** The results of the steps of one type, such as {@code handover}, in their order. */
    List<StepResult> all(String type) {
        return steps.stream()
                .filter(step -> step.type().equals(type))
                .map(SeenStep::result)
                .toList();
    }

    /** The result of one step of a type, counted from 0. */
    StepResult step(String type, int index) {
        List<StepResult> results = all(type);
        if (index < 0 || index >= results.size()) {
            throw new NoSuchElementException(
                    "the run " + name + " stopped before the " + type + " step that answers this");
        }
        return results.get(index);
    }

    StepResult last(String type) {
        return step(type, all(type).size() - 1);
    }

    /** The same run with only one of its audits, so that two compromises of one run can stand side by side. */
    Run withAudit(int index, String newTitle) {
        List<SeenStep> kept = new ArrayList<>();
        int audits = 0;
        for (SeenStep step : steps) {
            if (!step.type().equals("audit") || audits++ == index) {
                kept.add(step);
            }
        }
        return new Run(name, newTitle, kept, page);
    }
}
