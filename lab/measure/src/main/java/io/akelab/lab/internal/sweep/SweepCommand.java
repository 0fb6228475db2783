package io.akelab.lab.internal.sweep;

import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.internal.command.Converters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code sweep} command. */
@Command(
        name = "sweep",
        description = {
            "Measures the cost of handovers against fields of the lab, for a table or a plot.",
            "Each point has the median time with a 95%% interval. Ctrl-C gives the figures so far."
        })
public final class SweepCommand implements Callable<Integer> {
    private static final int DEFAULT_REPEAT = 50;
    private static final int MOST_REPEATS = 100_000;

    @Parameters(paramLabel = "FILE", description = "A lab file, which may have a sweep section.")
    Path file = Path.of("");

    @Option(
            names = "--vary",
            paramLabel = "PATH=A,B,C",
            description =
                    "A field of the lab and its values, such as links[0].delay=0ms,5ms. Give it again for each further field.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = "--kinds",
            paramLabel = "KIND",
            split = ",",
            description = "Such as xn_vertical,n2. Default: the file's curves, or else every kind that the lab has.")
    List<String> kinds = new ArrayList<>();

    @Option(
            names = "--repeat",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Timed handovers at each point. Default: 50.")
    @Nullable
    Integer repeat;

    @Option(
            names = "--warm-up",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "Untimed handovers run for this long first. Default: 10s.")
    Duration warmUp = Duration.ofSeconds(10);

    @Option(names = "--csv", paramLabel = "FILE", description = "Also writes the points to this file.")
    @Nullable
    Path csv;

    @Option(names = "--svg", paramLabel = "FILE", description = "Also draws them against the first varied field.")
    @Nullable
    Path svg;

    @Option(names = "--processes", description = "Gives each node its own JVM.")
    boolean processes;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Spec
    @Nullable
    CommandSpec command;

    @Override
    public Integer call() {
        SweepFile sweep = SweepFile.read(file);
        List<Axis> axes =
                vary.isEmpty() ? sweep.axes() : vary.stream().map(Axis::parse).toList();
        if (axes.isEmpty()) {
            throw new InputException("expected a field to vary, as in --vary 'links[0].delay=0ms,5ms'");
        }
        int rounds = repeat == null ? sweep.repeat().orElse(DEFAULT_REPEAT) : repeat;
        if (rounds < 1 || rounds > MOST_REPEATS) {
            throw new InputException("repeat: expected 1 to " + MOST_REPEATS + ", found " + rounds);
        }
        checkOutputs();
        List<Point> points = Points.of(
                sweep,
                axes,
                kinds.isEmpty()
                        ? sweep.curves()
                        : kinds.stream().distinct().map(Curve::of).toList());

        try (SweepRun run = new SweepRun(points, processes, output.err())) {
            run.run(warmUp, rounds);
        } catch (LabException e) {
            // An hour's figures must not be lost with its last round.
            if (points.stream().anyMatch(point -> !point.samples().isEmpty())) {
                report(sweep, axes, points, rounds);
            }
            throw e;
        }
        if (points.stream().allMatch(point -> point.samples().isEmpty())) {
            throw new CancellationException("interrupted");
        }
        // An interrupt would close the channel of any file that is written meanwhile.
        boolean interrupted = Thread.interrupted();
        report(sweep, axes, points, rounds);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private void report(SweepFile sweep, List<Axis> axes, List<Point> points, int rounds) {
        SweepResult result = new SweepResult(
                Origin.here(Objects.requireNonNull(command)
                        .root()
                        .commandLine()
                        .getParseResult()
                        .originalArgs()),
                processes,
                axes.stream().map(Axis::path).toList(),
                points.stream().filter(point -> !point.samples().isEmpty()).toList(),
                points.stream().allMatch(point -> point.samples().size() == rounds));
        if (!result.complete()) {
            output.err().println("Stopped early; these are the figures so far.");
        }
        if (output.json()) {
            output.print(result.json());
        } else {
            result.print(output.out());
        }
        if (csv != null) {
            write(csv, result.csv());
        }
        if (svg != null) {
            boolean sameAxis = !sweep.axes().isEmpty()
                    && sweep.axes().get(0).path().equals(axes.get(0).path());
            write(svg, SvgPlot.of(result, sameAxis || sweep.axes().isEmpty() ? sweep.xLabel() : ""));
        }
    }

    /** A file that cannot be written should show before the run, and not after it. */
    private void checkOutputs() {
        Set<Path> taken = new HashSet<>(Set.of(file.toAbsolutePath().normalize()));
        for (Path wanted : Stream.of(csv, svg).filter(Objects::nonNull).toList()) {
            Path folder = wanted.toAbsolutePath().getParent();
            String problem = "";
            if (!taken.add(wanted.toAbsolutePath().normalize())) {
                problem = "the command names it twice";
            } else if (Files.isDirectory(wanted) || folder == null) {
                problem = "it is a folder";
            } else if (!Files.isDirectory(folder)) {
                problem = "its folder does not exist";
            } else if (!Files.isWritable(Files.exists(wanted) ? wanted : folder)) {
                problem = "permission denied";
            }
            if (!problem.isEmpty()) {
                throw new InputException("cannot write " + wanted + ": " + problem);
            }
        }
    }

    private static void write(Path to, String text) {
        try {
            Files.writeString(to, text);
        } catch (IOException e) {
            throw new LabException("cannot write " + to + ": " + e.getMessage(), e);
        }
    }
}
