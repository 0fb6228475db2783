package io.akelab.lab.experiment;

import java.util.List;
import java.util.Locale;

/** What an experiment has to tell once its trials have run. */
record Story(Experiment experiment, Evidence evidence, List<Contrast> contrasts, List<Question.Answered> verdicts) {
    static Story of(Experiment experiment, Evidence evidence) {
        List<Run> runs = evidence.runs();
        List<Contrast> contrasts = experiment.contrasts().isEmpty()
                ? runs.stream()
                        .skip(1)
                        .map(run -> Contrast.of(runs.get(0), run))
                        .toList()
                : experiment.contrasts().stream()
                        .map(contrast -> contrast.apply(evidence))
                        .toList();
        return new Story(
                experiment,
                evidence,
                contrasts,
                experiment.questions().stream()
                        .map(question -> question.ask(evidence))
                        .toList());
    }

    boolean ok() {
        return trialsPassed() && verdicts.stream().allMatch(Question.Answered::ok);
    }

    /** The verdict in a sentence. */
    String conclusion() {
        if (!ok()) {
            return trialsPassed()
                    ? "FAIL: the lab has no answer to a question, or one that differs from the paper's for no known reason."
                    : "FAIL: a run did not go as its scenario expects.";
        }
        long differences = verdicts.stream().filter(Question.Answered::differs).count();
        if (verdicts.isEmpty()) {
            return "Each run went as its scenario expects.";
        }
        return differences == 0
                ? "The lab agrees with the paper."
                : "The lab differs from the paper in " + differences + " of " + verdicts.size()
                        + " answers, for the reasons given.";
    }

    static String word(Answer.Value value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private boolean trialsPassed() {
        return evidence.results().stream().allMatch(result -> result.get("ok").getAsBoolean());
    }
}
