package io.akelab.lab.experiment;

import static java.util.Objects.requireNonNull;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.Scenario;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Where trials run: the command's options, its output, and the runs that have been observed so far. */
final class Stage {
    /** How much of each run is printed as it goes. A run that fails is always printed. */
    enum Detail {
        STORY,
        STEPS,
        MESSAGES
    }

    private final CommandOutput output;
    private final boolean processes;
    private final Detail detail;
    private final boolean forReport;
    private final int ues;
    private final List<Run> runs = new ArrayList<>();
    private final StringWriter said = new StringWriter();

    Stage(CommandOutput output, boolean processes, Detail detail, boolean forReport, int ues) {
        this.ues = ues;
        this.output = output;
        this.processes = processes;
        this.detail = detail;
        this.forReport = forReport;
    }

    static String path(String file) {
        return "scenarios/experiments/" + file + ".yaml";
    }

    /** A shipped scenario, by its name under {@code scenarios/experiments}. */
    static Scenario scenario(String file) {
        String path = path(file);
        try (InputStream in = requireNonNull(Stage.class.getResourceAsStream("/" + path), path)) {
            return Scenario.of(YamlValue.parse(path, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    LocalLab start(LabSpec lab) {
        return LocalLab.start(lab, processes);
    }

    Runner runner(LabClient client) {
        return new Runner(
                client, Report.newBuilder().setTrace(detail == Detail.MESSAGES).build());
    }

    /** How many UEs a privacy attack is tried on. */
    int ues() {
        return ues;
    }

    boolean showsSteps() {
        return detail != Detail.STORY;
    }

    /** Starts to watch a lab. Hand the result of {@link Observation#finish} to {@link #keep}. */
    Observation observe(LabClient client, LabSpec lab) {
        boolean showsKeys = !lab.getAccess().hasShowKeys() || lab.getAccess().getShowKeys();
        return new Observation(client, showsKeys || forReport, forReport);
    }

    void keep(Run run) {
        runs.add(run);
    }

    List<Run> runs() {
        return List.copyOf(runs);
    }

    /** Prints a trial's own findings, such as a table, which a report repeats. Prints nothing under {@code --json}. */
    void say(Consumer<PrintWriter> text) {
        text.accept(new PrintWriter(said));
        print(text);
    }

    /** The same for text that a report leaves out. */
    void print(Consumer<PrintWriter> text) {
        if (!output.json()) {
            text.accept(output.out());
        }
    }

    String said() {
        return said.toString().strip();
    }
}
