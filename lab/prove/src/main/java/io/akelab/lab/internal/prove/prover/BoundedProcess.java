package io.akelab.lab.internal.prove.prover;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a program, and ends it and its children if it passes a limit or the thread is interrupted. */
final class BoundedProcess {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int KEPT_BYTES = 8 << 20;
    private static final long MOST_OUTPUT_BYTES = 256L << 20;

    /**
     * How a program ended.
     *
     * @param output the last megabytes of it
     * @param stopped the limit that it passed, in words; empty if it ended by itself
     */
    record Result(int status, String output, String stopped) {}

    private BoundedProcess() {}

    /** It runs in the directory of {@code log}, and writes its output to that file. */
    static Result run(List<String> command, Path log, Limits limits) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(log.toAbsolutePath().resolveSibling("").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // Tamarin prints logical symbols, and fails in a locale that cannot encode them.
        builder.environment()
                .put("LC_ALL", System.getProperty("os.name").startsWith("Mac") ? "en_US.UTF-8" : "C.UTF-8");
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            String stopped = await(process, log, limits);
            return new Result(stopped.isEmpty() ? process.exitValue() : -1, tail(log), stopped);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            family(process).toList().forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static String await(Process process, Path log, Limits limits) throws InterruptedException, IOException {
        long deadline = System.nanoTime() + limits.time().toNanos();
        while (!process.waitFor(Math.min(POLL_NANOS, deadline - System.nanoTime()), TimeUnit.NANOSECONDS)) {
            if (System.nanoTime() - deadline >= 0) {
                return "reached the time limit";
            }
            if (family(process).mapToLong(BoundedProcess::residentKibibytes).sum() >> 10 >= limits.mebibytes()) {
                return "reached the memory limit";
            }
            if (Files.size(log) > MOST_OUTPUT_BYTES) {
                return "printed more than " + (MOST_OUTPUT_BYTES >> 20) + " MiB";
            }
        }
        return "";
    }

    private static Stream<ProcessHandle> family(Process process) {
        return process.isAlive() ? Stream.concat(Stream.of(process.toHandle()), process.descendants()) : Stream.empty();
    }

    /** Zero on a system with no {@code /proc}, and for a process that has just ended. */
    private static long residentKibibytes(ProcessHandle process) {
        try {
            return Files.readAllLines(
                            Path.of("/proc", String.valueOf(process.pid()), "status"), StandardCharsets.ISO_8859_1)
                    .stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }

    private static String tail(Path log) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            long length = file.length();
            byte[] bytes = new byte[(int) Math.min(length, KEPT_BYTES)];
            file.seek(length - bytes.length);
            file.readFully(bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }
}
