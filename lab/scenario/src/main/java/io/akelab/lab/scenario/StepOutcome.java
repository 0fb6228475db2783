package io.akelab.lab.scenario;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.StepResult;
import java.util.List;

/**
 * What came of a step.
 *
 * @param unmet a sentence for each expectation that the result does not meet
 * @param invalid the lab found the order itself wrong, which no expectation excuses
 */
public record StepOutcome(Step step, StepResult result, List<String> unmet, boolean invalid) {
    /** Whether the run goes on. A failure that was expected passes. */
    public boolean passed() {
        return !invalid
                && unmet.isEmpty()
                && (result.getOk() || step.expectation().covers("ok"));
    }

    /** A whole run. */
    public static JsonObject json(boolean passed, List<StepOutcome> outcomes) {
        JsonArray steps = new JsonArray();
        outcomes.forEach(outcome -> steps.add(outcome.json()));
        JsonObject json = new JsonObject();
        json.addProperty("ok", passed);
        json.add("steps", steps);
        return json;
    }

    public JsonObject json() {
        JsonObject json = Json.of(result);
        if (!unmet.isEmpty()) {
            JsonArray sentences = new JsonArray();
            unmet.forEach(sentences::add);
            json.add("unmet", sentences);
        }
        return json;
    }
}
