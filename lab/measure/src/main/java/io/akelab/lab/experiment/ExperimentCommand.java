package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.console.internal.HtmlReport;
import io.akelab.lab.console.internal.OutputFiles;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.runtime.config.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code akelab experiment}. */
@Command(
        name = "experiment",
        description =
                "Runs a paper's attack beside its control, and gives a verdict. With no name, lists the experiments.")
public final class ExperimentCommand implements Callable<Integer> {
    /** With fewer, even an attacker who is always right could be lucky. */
    private static final int FEWEST_UES = 8;

    private static final int MOST_UES = 1000;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The experiment.")
    String name = "";

    @Option(names = "--processes", description = "Gives each node its own JVM.")
    boolean processes;

    @Option(names = "--steps", description = "Also prints every step of every run.")
    boolean steps;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Saves the story as one page, with the ladders and key chains of its runs.")
    @Nullable
    Path report;

    @Option(
            names = "--ues",
            paramLabel = "N",
            description = "How many UEs a privacy attack is tried on: an even number from 8 to 1000. Default: 32.")
    int ues = 32;

    @Option(names = "--trace", description = "Also prints every step, with its messages.")
    boolean trace;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() {
        if (name.isEmpty() && report != null) {
            throw new InputException("--report needs the name of an experiment; 'akelab experiment' lists them");
        }
        if (name.isEmpty()) {
            list();
            return 0;
        }
        if (ues < FEWEST_UES || ues > MOST_UES || ues % 2 != 0) {
            throw new InputException(
                    "--ues: expected an even number from " + FEWEST_UES + " to " + MOST_UES + ", found " + ues);
        }
        Experiment experiment = all().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(Names.unknown(
                        "experiment", name, all().stream().map(Experiment::name).toList())));
        if (report != null) {
            OutputFiles.checkWritable(report);
        }
        // An experiment with no questions has only its steps to show.
        Stage.Detail detail = trace
                ? Stage.Detail.MESSAGES
                : steps || experiment.questions().isEmpty() ? Stage.Detail.STEPS : Stage.Detail.STORY;
        Stage stage = new Stage(output, processes, detail, report != null, ues);
        stage.print(out -> new WrappedColumns(out, StoryText.WIDTH).row(experiment.claim()));
        List<JsonObject> results =
                experiment.trials().stream().map(trial -> trial.run(stage)).toList();
        Story story = Story.of(experiment, new Evidence(stage.runs(), results));
        stage.print(out -> StoryText.print(out, story));
        if (output.json()) {
            JsonObject json = describe(experiment);
            StoryJson.addTo(json, story, false);
            JsonArray runs = new JsonArray();
            results.forEach(runs::add);
            json.add("runs", runs);
            output.print(json);
        }
        if (report != null) {
            save(report, story, stage.said());
        }
        return story.ok() ? 0 : 1;
    }

    private static void save(Path file, Story story, String tables) {
        JsonObject json = describe(story.experiment());
        StoryJson.addTo(json, story, true);
        json.addProperty("tables", tables);
        JsonObject told = new JsonObject();
        told.add("experiment", json);
        OutputFiles.write(
                file,
                HtmlReport.page(story.evidence().runs().stream().map(Run::page).toList(), told));
    }

    private static List<Experiment> all() {
        return Stream.concat(Experiment.ALL.stream(), PluginExperiments.all()).toList();
    }

    private void list() {
        int longest = all().stream()
                .mapToInt(experiment -> experiment.name().length())
                .max()
                .orElse(0);
        WrappedColumns table = new WrappedColumns(output.out(), longest, StoryText.WIDTH - longest - 2);
        JsonArray listed = new JsonArray();
        for (Experiment experiment : all()) {
            if (!output.json()) {
                table.row(experiment.name(), experiment.claim());
            }
            listed.add(describe(experiment));
        }
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.add("experiments", listed);
            output.print(json);
        }
    }

    private static JsonObject describe(Experiment experiment) {
        JsonObject json = new JsonObject();
        json.addProperty("experiment", experiment.name());
        json.addProperty("claim", experiment.claim());
        if (!experiment.section().isEmpty()) {
            json.addProperty("manual", experiment.section());
        }
        return json;
    }
}
