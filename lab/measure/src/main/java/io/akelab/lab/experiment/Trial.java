package io.akelab.lab.experiment;

import com.google.gson.JsonObject;

/** One part of an experiment. */
interface Trial {
    /** Runs it, says what happened, and gives the same as JSON with a boolean {@code ok}. */
    JsonObject run(Stage stage);
}
