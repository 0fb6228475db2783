package io.akelab.lab.cli;

import io.akelab.lab.bench.BenchResult;
import io.akelab.lab.bench.Benchmark;
import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.Converters;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = {
            "Measures latency, throughput and memory, beside a bare relay of the same hops.",
            "The default lab takes under two minutes. Ctrl-C prints the figures so far."
        })
final class BenchCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A lab file. Default: the default lab.")
    @Nullable
    Path file;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Timed handovers of each kind. Default: 5000, or as many as the time limit allows.")
    @Nullable
    Integer givenRounds;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description =
                    "For the handovers that are timed one at a time, warm-up included. Default: 2m, or none with --rounds.")
    @Nullable
    Duration timeLimit;

    @Option(
            names = "--warm-up",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Handovers of each kind before those. Default: 10000.")
    int warmUp = 10_000;

    @Option(
            names = "--ues",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "UEs for throughput and memory. Default: 10000.")
    int ues = 10_000;

    @Option(
            names = "--in-flight",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "The most procedures under way at once, of which registrations use up to 512. Default: 2048.")
    int inFlight = 2048;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "Of each throughput run. Default: 8s.")
    Duration duration = Duration.ofSeconds(8);

    @Option(names = "--session", description = "Gives each UE a PDU session.")
    boolean session;

    @Mixin
    LabChoice lab = new LabChoice();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        int rounds = givenRounds == null ? 5_000 : givenRounds;
        Duration limit = timeLimit == null && givenRounds == null ? Duration.ofMinutes(2) : timeLimit;
        if (rounds == 0 || ues == 0 || inFlight == 0 || duration.isZero() || (limit != null && limit.isZero())) {
            throw new InputException(
                    "expected more than 0 for --rounds, --ues, --in-flight, --duration and --time-limit");
        }
        Benchmark benchmark = new Benchmark(rounds, warmUp, ues, inFlight, duration, session);
        return lab.measure(file, ues, client -> show(benchmark.run(client, output.err(), limit)));
    }

    private int show(BenchResult result) {
        if (Thread.currentThread().isInterrupted()) {
            output.err().println("Stopped early; these are the figures so far.");
        }
        if (output.json()) {
            output.print(result.json());
        } else {
            result.print(output.out());
        }
        return result.failed() == 0 ? 0 : Main.FAILED;
    }
}
