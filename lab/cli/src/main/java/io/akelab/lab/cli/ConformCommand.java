package io.akelab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.internal.conform.Conformance;
import io.akelab.lab.internal.conform.JUnitReport;
import io.akelab.lab.internal.conform.Result;
import io.akelab.lab.internal.conform.Verdict;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "conform",
        description = {
            "Runs security-assurance test cases of TS 33.511, 33.512 and 33.514 on a lab's nodes.",
            "Each case starts one node on loopback, plays its peers and judges what it sends. With n2.connect, the AMF's cases run on that outside AMF. This is no certification."
        })
final class ConformCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "LAB_FILE",
            description = "A lab or scenario file. Default: the default lab.")
    @Nullable
    Path file;

    @Option(
            names = "--only",
            paramLabel = "CASE",
            split = ",",
            description =
                    "Runs these cases alone: ids, or specifications and clauses such as 33.511 or '33.512 4.2.2.1'.")
    List<String> only = new ArrayList<>();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also writes the results as JUnit XML.")
    @Nullable
    Path junit;

    @Option(names = "--show-keys", description = "Adds the keys that the tester made up for each case.")
    boolean showKeys;

    @Mixin
    Output output = new Output();

    private String notice = "";

    @Override
    public Integer call() {
        LabSpec lab = LabFile.specOf(file);
        Topology topology = Topology.of(lab);
        notice = topology.n2().hasOutsideCore() ? Conformance.OUTSIDE_NOTICE : Conformance.NOTICE;
        if (showKeys && !topology.access().showsKeys()) {
            throw new InputException("this lab does not show keys (access.show_keys is false)");
        }
        List<Result> results = Conformance.run(lab, only);
        List<String> variants = topology.labels().stream().map(Object::toString).toList();
        if (output.json()) {
            output.print(json(results, variants));
        } else {
            print(results, variants);
        }
        if (junit != null) {
            write(junit, JUnitReport.of(results, notice));
        }
        return count(results, Verdict.FAIL) == 0 ? 0 : Main.FAILED;
    }

    private JsonObject json(List<Result> results, List<String> variants) {
        JsonObject json = new JsonObject();
        json.addProperty("ok", count(results, Verdict.FAIL) == 0);
        json.addProperty("notice", notice);
        json.add("variants", array(variants));
        for (Verdict verdict : Verdict.values()) {
            json.addProperty(word(verdict), count(results, verdict));
        }
        JsonArray cases = new JsonArray();
        results.forEach(result -> cases.add(json(result)));
        json.add("cases", cases);
        return json;
    }

    private JsonObject json(Result result) {
        JsonObject json = new JsonObject();
        json.addProperty("id", result.id());
        json.addProperty("clause", result.clause());
        json.addProperty("title", result.title());
        json.addProperty("verdict", word(result.verdict()));
        json.addProperty("judged", result.judged());
        json.addProperty("reason", result.reason());
        json.add("nodes", array(result.nodes()));
        if (showKeys) {
            JsonObject keys = new JsonObject();
            result.keys().forEach((name, key) -> keys.addProperty(name, key.hex()));
            json.add("keys", keys);
        }
        return json;
    }

    private void print(List<Result> results, List<String> variants) {
        Table table = new Table("verdict", "clause", "case", "reason");
        for (Result result : results) {
            table.row(
                    result.verdict() == Verdict.FAIL ? "FAIL" : word(result.verdict()),
                    result.clause(),
                    result.id(),
                    result.reason());
            if (showKeys) {
                result.keys().forEach((name, key) -> table.row("", "", "", name + " " + key.hex()));
            }
        }
        table.print(output.out());
        output.out().println();
        if (!variants.isEmpty()) {
            output.out().println("Variants: " + String.join(", ", variants));
        }
        output.out()
                .println(count(results, Verdict.PASS) + " passed, " + count(results, Verdict.FAIL) + " failed, "
                        + count(results, Verdict.NOT_APPLICABLE) + " not applicable.");
        output.out().println(notice);
    }

    private static String word(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }

    private static long count(List<Result> results, Verdict verdict) {
        return results.stream().filter(result -> result.verdict() == verdict).count();
    }

    private static JsonArray array(List<String> words) {
        JsonArray array = new JsonArray();
        words.forEach(array::add);
        return array;
    }

    private static void write(Path file, String xml) {
        try {
            Files.writeString(file, xml);
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException
                    ? "no such folder"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InputException(file + ": cannot be written: " + cause);
        }
    }
}
