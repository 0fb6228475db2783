package io.akelab.lab.internal.command;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import io.akelab.lab.files.Json;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command writes, and the {@code --json} option. */
public class CommandOutput {
    @Spec
    @Nullable
    CommandSpec spec;

    @Option(names = "--json", description = "Prints the result as JSON.")
    boolean json;

    public boolean json() {
        return json;
    }

    /** For results. */
    public PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    /** For everything else. */
    public PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    public void print(JsonElement document) {
        out().println(Json.indented(document));
    }
}
