package io.akelab.lab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A claim from a paper, the trials that try it, and the questions that they answer.
 *
 * @param manual the page that has a section under the experiment's name; empty for a plug-in's
 * @param contrasts the pairs of runs that are shown side by side; with none, each run stands beside the first
 */
record Experiment(
        String name,
        String claim,
        String manual,
        List<Trial> trials,
        List<Function<Evidence, Contrast>> contrasts,
        List<Question> questions) {
    static final List<Experiment> ALL = Stream.of(
                    HandoverExperiments.ALL,
                    VariantExperiments.ALL,
                    ActiveAttackExperiments.ALL,
                    PrivacyExperiments.ALL)
            .flatMap(List::stream)
            .toList();

    static Experiment of(String name, String claim, Trial... trials) {
        return new Experiment(name, claim, "docs/experiments.md", List.of(trials), List.of(), List.of());
    }

    Experiment explainedIn(String page) {
        return new Experiment(name, claim, page, trials, contrasts, questions);
    }

    /** Shows the runs of two scenarios side by side. */
    Experiment comparing(String left, String right) {
        return comparing(evidence -> Contrast.of(evidence.run(left), evidence.run(right)));
    }

    Experiment comparing(Function<Evidence, Contrast> contrast) {
        List<Function<Evidence, Contrast>> more = new ArrayList<>(contrasts);
        more.add(contrast);
        return new Experiment(name, claim, manual, trials, List.copyOf(more), questions);
    }

    Experiment asking(Question... asked) {
        return new Experiment(name, claim, manual, trials, contrasts, List.of(asked));
    }

    /** Such as {@code docs/experiments.md#tampering}. */
    String section() {
        return manual.isEmpty() ? "" : manual + "#" + name;
    }
}
