package io.akelab.lab.internal.prove.prover;

import io.akelab.lab.client.LabException;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.prover.Prover.Reading;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A prover that has been found on this machine. */
public record Installation(Prover prover, Path executable, String version) {
    private static final Limits FOR_VERSION = new Limits(Duration.ofSeconds(10), 1024);
    private static final int QUOTED_LINES = 3;
    private static final int LONGEST_QUOTE = 300;

    /** Looks through the directories of {@code searchPath}, and asks what it finds for its version. */
    public static Optional<Installation> find(Prover prover, String searchPath, Path scratch) {
        return Stream.of(searchPath.split(File.pathSeparator, -1))
                .filter(directory -> !directory.isEmpty())
                .flatMap(directory ->
                        Stream.of("", ".exe").map(suffix -> new File(directory, prover.program() + suffix)))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(file -> file.toPath().toAbsolutePath())
                .map(file -> new Installation(prover, file, versionOf(prover, file, scratch)));
    }

    private static String versionOf(Prover prover, Path file, Path scratch) {
        try {
            Path log = scratch.resolve(prover.program() + ".version");
            Matcher version = prover.version()
                    .matcher(BoundedProcess.run(List.of(file.toString(), prover.versionArgument()), log, FOR_VERSION)
                            .output());
            Files.delete(log);
            return version.find() ? version.group(1) : "";
        } catch (IOException e) {
            throw new LabException("cannot run " + file + ": " + e.getMessage(), e);
        }
    }

    /** Runs a job. Its input and the prover's output stay in {@code directory}, under the job's name. */
    public Map<Claim, Answer> run(Job job, Path directory, Limits limits) {
        String input = job.inputFile();
        try {
            Files.writeString(directory.resolve(input), job.text());
            BoundedProcess.Result result = BoundedProcess.run(
                    Stream.concat(Stream.of(executable.toString()), prover.arguments(input).stream())
                            .toList(),
                    directory.resolve(job.outputFile()),
                    limits);
            Map<Claim, Answer> answers = new LinkedHashMap<>();
            for (Claim claim : job.claims()) {
                Reading reading = result.status() == 0
                        ? prover.read(job, claim, result.output())
                        : Reading.unresolved(failure(result));
                answers.put(claim, new Answer(reading.verdict(), reading.reason(), version, true));
            }
            return answers;
        } catch (IOException e) {
            throw new LabException(
                    "cannot run " + executable + " on " + directory.resolve(input) + ": " + e.getMessage(), e);
        }
    }

    private String failure(BoundedProcess.Result result) {
        if (!result.stopped().isEmpty()) {
            return prover.title() + " " + result.stopped();
        }
        List<String> lines = result.output()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        String last = lines.stream()
                .skip(Math.max(0, lines.size() - QUOTED_LINES))
                .collect(Collectors.joining(" "))
                .replaceAll("\\p{Cc}", "?");
        return prover.title() + " ended with status " + result.status()
                + (last.isEmpty() ? "" : ": " + last.substring(0, Math.min(last.length(), LONGEST_QUOTE)));
    }
}
