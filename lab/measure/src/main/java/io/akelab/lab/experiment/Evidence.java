package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * All that an experiment's trials found, from which its questions are answered.
 *
 * @param results each trial's JSON, in the order of the trials
 */
record Evidence(List<Run> runs, List<JsonObject> results) {
    /** The run of a scenario, by its name under {@code scenarios/experiments}. */
    Run run(String name) {
        return runs.stream()
                .filter(run -> run.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("the run " + name + " did not take place"));
    }

    /** The JSON of the trial whose {@code scenario} has this name. */
    JsonObject result(String name) {
        return results.stream()
                .filter(json -> json.has("scenario")
                        && json.get("scenario").getAsString().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("the run " + name + " did not take place"));
    }
}
