package io.akelab.lab.internal.prove.staging;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.lab.client.LabException;
import io.akelab.lab.experiment.ExperimentCommand;
import java.io.PrintWriter;
import java.io.StringWriter;
import picocli.CommandLine;

/** Runs one of the lab's experiments, for an attack that needs more computation than a scenario's steps can do. */
final class ExperimentRun {
    private ExperimentRun() {}

    /** Throws a {@link LabException} unless it passes, and finds that an attack works. */
    static String showAttack(String name) {
        StringWriter out = new StringWriter();
        ExperimentCommand command = new ExperimentCommand();
        new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(name, "--json");
        int status = command.call();
        JsonObject result = JsonParser.parseString(out.toString()).getAsJsonObject();
        boolean works = result.has("verdicts")
                && result.getAsJsonArray("verdicts").asList().stream()
                        .anyMatch(verdict -> verdict.getAsJsonObject()
                                .get("lab")
                                .getAsString()
                                .equals("yes"));
        if (status != 0 || !works) {
            throw new LabException(
                    "'akelab experiment " + name + "' " + (status == 0 ? "shows no attack" : "did not pass"));
        }
        return "akelab experiment " + name;
    }
}
