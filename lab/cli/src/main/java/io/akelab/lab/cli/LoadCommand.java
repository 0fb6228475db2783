package io.akelab.lab.cli;

import io.akelab.lab.bench.LoadRun;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.Latency;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.akelab.proto.control.LoadRow;
import io.akelab.runtime.config.Values;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        description = {
            "Walks many UEs over the cells, and reports rates and latency.",
            "Latency counts from each procedure's intended start, so stalls show. Ctrl-C prints the figures so far."
        })
final class LoadCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A lab file. Default: the default lab.")
    @Nullable
    Path file;

    @Option(names = "--ues", paramLabel = "N", converter = Converters.ToCount.class, description = "Default: 1000.")
    int ues = 1_000;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Procedures a second. Default: as many as the lab can do.")
    double rate;

    @Option(names = "--open-loop", description = "Starts arrive at random (Poisson) at --rate, and not evenly paced.")
    boolean openLoop;

    @Option(
            names = "--mix",
            paramLabel = "NAME=WEIGHT",
            split = ",",
            mapFallbackValue = "1",
            description =
                    "Of handover, xn, n2, n2_rekey, register and idle, such as xn=8,n2=1,idle=1. Default: handover.")
    Map<String, Integer> mix = new LinkedHashMap<>();

    @Option(names = "--seed", paramLabel = "N", description = "Fixes each UE's walk. Default: 0.")
    long seed;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "Such as 30s or 10m. Default: 10s.")
    Duration duration = Duration.ofSeconds(10);

    @Option(
            names = "--warm-up",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "Runs this long before measuring. Default: 0s.")
    Duration warmUp = Duration.ZERO;

    @Option(
            names = "--in-flight",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "The most procedures under way at once. Default: 512.")
    int inFlight = 512;

    @Option(names = "--session", description = "Gives each UE a PDU session.")
    boolean session;

    @Mixin
    LabChoice lab = new LabChoice();

    @Option(names = "--csv", description = "Prints the result as CSV.")
    boolean csv;

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        if (csv && output.json()) {
            throw new InputException("expected either --csv or --json, found both");
        }
        if (mix.values().stream().anyMatch(weight -> weight < 0)) {
            throw new InputException("--mix: expected weights of 0 or more");
        }
        LoadRequest request = LoadRequest.newBuilder()
                .setUes(ues)
                .setRate(rate)
                .setOpenLoop(openLoop)
                .putAllMix(mix)
                .setSeed(seed)
                .setDuration(Values.duration(duration))
                .setWarmUp(Values.duration(warmUp))
                .setInFlight(inFlight)
                .setSession(session)
                .build();
        return lab.measure(file, request.getUes(), client -> show(LoadRun.run(client, request, output.err())));
    }

    private int show(LoadReport report) {
        if (Thread.currentThread().isInterrupted()) {
            output.err().println("Stopped early; these are the figures so far.");
        }
        report.getMixList().stream()
                .filter(share -> share.getReplaced() > 0)
                .forEach(
                        share -> output.err()
                                .println(
                                        "akelab: warning: " + share.getProcedure() + " was drawn "
                                                + Table.number((double) share.getReplaced())
                                                + " times in a cell that has no such handover, so another ran in its place; no group of this lab's cells allows the whole mix"));
        if (output.json()) {
            output.print(Json.of(report));
        } else if (csv) {
            printCsv(report);
        } else {
            printTable(report);
        }
        return report.getFailed() == 0 ? 0 : Main.FAILED;
    }

    private void printCsv(LoadReport report) {
        output.out()
                .println("procedure,completed,failed,per_second,mean_us,stddev_us,p50_us,p90_us,p99_us,p999_us,max_us");
        for (LoadRow row : report.getRowsList()) {
            Latency times = row.getLatency();
            output.out()
                    .println(Stream.of(
                                    row.getPerSecond(),
                                    times.getMeanUs(),
                                    times.getStddevUs(),
                                    times.getP50Us(),
                                    times.getP90Us(),
                                    times.getP99Us(),
                                    times.getP999Us(),
                                    times.getMaxUs())
                            .map(value -> Json.of(value).toString())
                            .collect(Collectors.joining(
                                    ",",
                                    row.getProcedure() + "," + row.getCompleted() + "," + row.getFailed() + ",",
                                    "")));
        }
    }

    private void printTable(LoadReport report) {
        PrintWriter out = output.out();
        out.printf(
                "%s UEs, %s s: %s completed, %s failed, %s a second. Times are in us.%n%n",
                Table.number(report.getUes()),
                Table.decimal(report.getSeconds(), 1),
                Table.number((double) report.getCompleted()),
                Table.number((double) report.getFailed()),
                Table.number(report.getPerSecond()));
        Table table = new Table(
                "procedure", ">completed", ">failed", ">a second", ">mean", ">p50", ">p90", ">p99", ">p99.9", ">max");
        for (LoadRow row : report.getRowsList()) {
            Latency times = row.getLatency();
            Stream<String> figures = Stream.<Number>of(
                            row.getCompleted(),
                            row.getFailed(),
                            row.getPerSecond(),
                            times.getMeanUs(),
                            times.getP50Us(),
                            times.getP90Us(),
                            times.getP99Us(),
                            times.getP999Us(),
                            times.getMaxUs())
                    .map(value -> Table.number(value.doubleValue()));
            table.row(Stream.concat(Stream.of(row.getProcedure()), figures).toArray());
        }
        table.print(out);
        printMix(report);
        report.getFailuresMap().forEach((cause, count) -> out.println("failed with " + cause + ": " + count));
        if (report.getBacklog() > 0) {
            out.println(Table.number((double) report.getBacklog()) + " starts were still due at the end.");
        }
    }

    private void printMix(LoadReport report) {
        if (report.getMixCount() > 1) {
            output.out()
                    .println(report.getMixList().stream()
                            .map(share -> share.getProcedure() + " " + Table.decimal(100 * share.getRan(), 1)
                                    + "% (weight " + Table.decimal(100 * share.getWanted(), 1) + "%)")
                            .collect(Collectors.joining(", ", System.lineSeparator() + "The mix that ran: ", ".")));
        }
    }
}
