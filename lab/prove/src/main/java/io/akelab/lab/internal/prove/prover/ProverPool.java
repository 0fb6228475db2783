package io.akelab.lab.internal.prove.prover;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Language;
import io.akelab.lab.text.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Runs jobs side by side.
 *
 * @param directory where each job's input and output go
 */
public record ProverPool(Map<Language, Installation> installed, int size, Limits limits, Path directory) {
    private static final int SECONDS_TO_STOP = 10;

    /** Runs those of the jobs whose prover is installed. No prover is left running when this returns or throws. */
    public Map<Claim, Answer> run(List<Job> jobs, Progress progress) {
        ExecutorService threads = Executors.newFixedThreadPool(size);
        CompletionService<Map<Claim, Answer>> results = new ExecutorCompletionService<>(threads);
        List<Future<?>> started = new ArrayList<>();
        int claims = 0;
        // Tamarin's jobs take longest, so they start first.
        for (Job job : jobs.stream()
                .sorted(Comparator.comparing(each -> each.language() != Language.TAMARIN))
                .toList()) {
            Installation prover = installed.get(job.language());
            if (prover != null) {
                started.add(results.submit(() -> prover.run(job, directory, limits)));
                claims += job.claims().size();
            }
        }
        Map<Claim, Answer> answers = new HashMap<>();
        try {
            for (int left = started.size(); left > 0; ) {
                progress.show(
                        "proving", (double) answers.size() / claims, answers.size() + " of " + claims + " claims");
                Future<Map<Claim, Answer>> done = results.poll(1, TimeUnit.SECONDS);
                if (done != null) {
                    answers.putAll(done.get());
                    left--;
                }
            }
            return answers;
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } finally {
            stop(threads);
        }
    }

    private static void stop(ExecutorService threads) {
        threads.shutdownNow();
        try {
            threads.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
