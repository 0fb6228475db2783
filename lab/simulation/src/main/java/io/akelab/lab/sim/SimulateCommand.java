package io.akelab.lab.sim;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.text.Progress;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code akelab simulate}. */
@Command(
        name = "simulate",
        description =
                "Runs seeded random schedules of commands and faults. The nodes are the real ones, on a virtual clock.")
public final class SimulateCommand implements Callable<Integer> {
    private static final int DEFAULT_SCHEDULES = 10_000;
    private static final int MOST_THREADS = 256;
    private static final int MOST_LISTED = 25;
    private static final int SEEDS_SHOWN = 4;

    @Option(names = "--seed", paramLabel = "N", description = "The first seed. Alone, it replays that one schedule.")
    private @Nullable Long seed;

    @Option(
            names = {"-n", "--schedules"},
            paramLabel = "N",
            description = "How many seeds to run. Default: 10000.")
    private @Nullable Long schedules;

    @Option(names = "--trace", description = "Prints the ladder of the schedule that --seed names.")
    private boolean trace;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() throws InterruptedException {
        long count = schedules != null ? schedules : seed == null ? DEFAULT_SCHEDULES : 1;
        if (count < 1 || threads < 1 || threads > MOST_THREADS) {
            throw new InputException(
                    count < 1 ? "--schedules: expected at least 1" : "--threads: expected 1 to " + MOST_THREADS);
        }
        if (trace && (seed == null || count > 1)) {
            throw new InputException("--trace prints one schedule: give --seed, and no --schedules");
        }
        // The faults are on purpose, so the nodes' warnings are noise.
        System.setProperty("org.slf4j.simpleLogger.log.io.akelab", "off");
        PrintWriter out = output.out();
        long first = seed == null ? 1 : seed;
        long begun = System.nanoTime();
        JsonArray ladder = new JsonArray();
        Simulation.Result result =
                trace ? Simulation.replay(first, output.json() ? ladder::add : out::println) : simulate(first, count);
        double seconds = (System.nanoTime() - begun) / 1e9;
        if (output.json()) {
            output.print(json(result, first, seconds, ladder));
        } else {
            print(out, result, seconds);
        }

        return result.failures().isEmpty() ? 0 : 1;
    }

    private Simulation.Result simulate(long first, long count) throws InterruptedException {
        try (Progress progress = new Progress(output.err())) {
            return new Simulation(first, count)
                    .run(
                            threads,
                            (done, failures) ->
                                    progress.show("simulating", (double) done / count, failures + " failed"));
        }
    }

    private static void print(PrintWriter out, Simulation.Result result, double seconds) {
        Tally tally = result.tally();
        // Failures that differ only in numbers most likely have one cause.
        Map<String, List<Schedule.Failure>> alike = result.failures().stream()
                .collect(Collectors.groupingBy(
                        failure -> failure.check() + failure.text().replaceAll("\\b\\p{XDigit}{16}\\b|\\d+", ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        alike.values().stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .limit(MOST_LISTED)
                .forEach(group -> out.printf(
                        Locale.ROOT,
                        "FAILED %s: %s%n       %,d like it; seeds %s%n",
                        group.get(0).check(),
                        group.get(0).text(),
                        group.size(),
                        group.stream()
                                .limit(SEEDS_SHOWN)
                                .map(failure -> Long.toString(failure.seed()))
                                .collect(Collectors.joining(" "))));
        out.printf(
                Locale.ROOT,
                "%,d schedules, %,d failed, in %.1f s (%,d minutes of virtual time)%n",
                result.schedules(),
                result.failures().size(),
                seconds,
                tally.virtualTime().toMinutes());
        out.printf(
                Locale.ROOT,
                "%,d events, %,d key agreements; %,d procedures succeeded and %,d failed under %,d faults%n",
                tally.events(),
                tally.agreements(),
                sum(tally.succeeded()),
                sum(tally.failed()),
                sum(tally.faults()));
        if (!plugins().isEmpty()) {
            out.println("Every lab had " + String.join(", ", plugins()) + ".");
        }
        if (result.schedules() > 1 && !result.failures().isEmpty()) {
            out.println("Replay one with: akelab simulate --seed "
                    + result.failures().get(0).seed() + " --trace"
                    + Catalogue.get().jars().stream()
                            .map(jar -> " --plugin " + jar)
                            .collect(Collectors.joining()));
        }
    }

    private static JsonObject json(Simulation.Result result, long firstSeed, double seconds, JsonArray ladder) {
        JsonObject json = new JsonObject();
        json.addProperty("ok", result.failures().isEmpty());
        json.addProperty("first_seed", firstSeed);
        json.addProperty("schedules", result.schedules());
        JsonArray plugins = new JsonArray();
        plugins().forEach(plugins::add);
        json.add("plugins", plugins);
        json.add("seconds", Json.of(seconds));
        json.addProperty("virtual_seconds", result.tally().virtualTime().toSeconds());
        json.addProperty("events", result.tally().events());
        json.addProperty("agreements", result.tally().agreements());
        json.add("succeeded", counts(result.tally().succeeded()));
        json.add("failed", counts(result.tally().failed()));
        json.add("faults", counts(result.tally().faults()));
        JsonArray failures = new JsonArray();
        for (Schedule.Failure failure : result.failures()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("seed", failure.seed());
            entry.addProperty("check", failure.check());
            entry.addProperty("text", failure.text());
            failures.add(entry);
        }
        json.add("failures", failures);
        if (!ladder.isEmpty()) {
            json.add("trace", ladder);
        }
        return json;
    }

    private static List<String> plugins() {
        return Catalogue.get().plugins().stream().map(Loaded::name).toList();
    }

    private static JsonObject counts(Map<String, Long> counts) {
        JsonObject json = new JsonObject();
        counts.forEach(json::addProperty);
        return json;
    }

    private static long sum(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
