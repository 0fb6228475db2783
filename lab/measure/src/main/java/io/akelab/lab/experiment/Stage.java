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
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Where trials run: the command's options and its output. */
record Stage(CommandOutput output, boolean processes, boolean trace) {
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
        return new Runner(client, Report.newBuilder().setTrace(trace).build());
    }

    /** Prints nothing under {@code --json}. */
    void say(Consumer<PrintWriter> text) {
        if (!output.json()) {
            text.accept(output.out());
        }
    }
}
