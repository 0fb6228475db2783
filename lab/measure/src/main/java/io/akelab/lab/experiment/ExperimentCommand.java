package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.text.Table;
import io.akelab.runtime.config.Names;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code akelab experiment}. */
@Command(
        name = "experiment",
        description = "Shows a paper's result on real bytes. Each has a control run. With no name, lists them.")
public final class ExperimentCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The experiment.")
    String name = "";

    @Option(names = "--processes", description = "Gives each node its own JVM.")
    boolean processes;

    @Option(names = "--trace", description = "Prints each step's messages.")
    boolean trace;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        if (name.isEmpty()) {
            list();
            return 0;
        }
        Experiment experiment = all().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(Names.unknown(
                        "experiment", name, all().stream().map(Experiment::name).toList())));
        Stage stage = new Stage(output, processes, trace);
        stage.say(out -> out.println(experiment.claim()));
        JsonArray runs = new JsonArray();
        boolean ok = true;
        for (Trial trial : experiment.trials()) {
            JsonObject run = trial.run(stage);
            runs.add(run);
            ok &= run.get("ok").getAsBoolean();
        }
        stage.say(out -> out.printf(
                "%nA run is evidence, not a proof.%s%n",
                Experiment.ALL.contains(experiment) ? " docs/experiments.md explains this one." : ""));
        if (output.json()) {
            JsonObject json = describe(experiment);
            json.addProperty("ok", ok);
            json.add("runs", runs);
            output.print(json);
        }
        return ok ? 0 : 1;
    }

    private static List<Experiment> all() {
        return Stream.concat(Experiment.ALL.stream(), PluginExperiments.all()).toList();
    }

    private void list() {
        Table table = new Table("", "");
        JsonArray listed = new JsonArray();
        for (Experiment experiment : all()) {
            table.row(experiment.name(), experiment.claim());
            listed.add(describe(experiment));
        }
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.add("experiments", listed);
            output.print(json);
        } else {
            table.print(output.out());
        }
    }

    private static JsonObject describe(Experiment experiment) {
        JsonObject json = new JsonObject();
        json.addProperty("experiment", experiment.name());
        json.addProperty("claim", experiment.claim());
        return json;
    }
}
