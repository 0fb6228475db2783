package io.akelab.lab.internal.prove;

import static java.util.Objects.requireNonNull;

import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Language;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.prover.Answer;
import io.akelab.lab.internal.prove.prover.Installation;
import io.akelab.lab.internal.prove.prover.Limits;
import io.akelab.lab.internal.prove.prover.Prover;
import io.akelab.lab.internal.prove.prover.ProverPool;
import io.akelab.lab.internal.prove.prover.StoredVerdicts;
import io.akelab.lab.internal.prove.staging.Staging;
import io.akelab.lab.text.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code akelab prove}. */
@Command(
        name = "prove",
        description =
                "Checks the papers' claims with ProVerif and Tamarin. It prints each verdict beside the paper's and the"
                        + " lab's. For a prover that is not on the path, it shows stored verdicts.")
public final class ProveCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description =
                    "A paper, MODEL, MODEL/CASE, MODEL/CASE/PROPERTY, or a file NAME.claims.yaml. Default: every model.")
    String name = "";

    @Option(names = "--list", description = "Lists the models, and runs nothing.")
    boolean list;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "For each run of a prover. A claim that takes longer is unresolved. Default: 5m.")
    Duration timeLimit = Duration.ofMinutes(5);

    @Option(
            names = "--memory-limit",
            paramLabel = "MIB",
            converter = Converters.ToCount.class,
            description = "The same for its memory, on Linux. Default: 4096.")
    int memoryLimit = 4096;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "How many provers run at once. Default: one for each core, up to 8.")
    int jobs = Math.min(8, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--keep",
            paramLabel = "DIR",
            description = "Keeps each input of a prover there, and its output, which has any attack's trace.")
    @Nullable
    Path keep;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Writes each model's fresh verdicts to DIR/MODEL.verdicts.json.")
    @Nullable
    Path store;

    @Option(
            names = "--prover-path",
            paramLabel = "DIRS",
            description = "Where to look for proverif and tamarin-prover. Default: PATH.")
    String proverPath = Objects.requireNonNullElse(System.getenv("PATH"), "");

    @Option(names = "--stored", description = "Shows the stored verdicts, and runs no prover.")
    boolean stored;

    @Option(names = "--no-lab", description = "Leaves the lab's half out.")
    boolean noLab;

    @Mixin
    CommandOutput output = new CommandOutput();

    /** A sentence on each prover that was needed and not found. They come last, where they are seen. */
    private final List<String> missing = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (jobs == 0 || memoryLimit == 0 || timeLimit.isZero()) {
            throw new InputException((jobs == 0 ? "--jobs" : memoryLimit == 0 ? "--memory-limit" : "--time-limit")
                    + ": expected more than 0");
        }
        List<Selection> selections = Selection.of(name);
        if (list) {
            if (output.json()) {
                output.print(ResultJson.listing(selections));
            } else {
                ResultText.printListing(output.out(), selections);
            }
            return 0;
        }
        if (store != null && (stored || !selections.stream().allMatch(Selection::isWhole))) {
            throw new InputException("--store: only a fresh run of a whole model is stored, so leave out "
                    + (stored ? "--stored" : "the case"));
        }
        Map<Claim, Answer> answers = prove(selections);
        boolean allStored = store == null || store(selections, answers, store);
        List<ModelResult> results = stage(selections, answers);
        boolean ok = allStored && results.stream().allMatch(ModelResult::ok);
        if (output.json()) {
            output.print(ResultJson.of(results, ok));
        } else {
            ResultText.print(output.out(), results);
        }
        missing.forEach(output.err()::println);
        return ok ? 0 : 1;
    }

    private Map<Claim, Answer> prove(List<Selection> selections) throws IOException {
        List<Job> all = selections.stream()
                .flatMap(selection -> selection.jobs().stream())
                .toList();
        try (WorkDirectory work = WorkDirectory.of(keep);
                Progress progress = new Progress(output.err())) {
            Map<Language, Installation> installed = stored ? Map.of() : findProvers(all, work.path());
            if (store != null && !missing.isEmpty()) {
                throw new InputException("--store: only a prover's own verdicts are stored, and " + missing.get(0));
            } else if (store != null) {
                WorkDirectory.writable("--store", store);
            }
            for (Job job : keep == null ? List.<Job>of() : all) {
                Files.writeString(work.path().resolve(job.inputFile()), job.text());
            }
            Map<Claim, Answer> answers =
                    new ProverPool(installed, jobs, new Limits(timeLimit, memoryLimit), work.path()).run(all, progress);
            selections.stream()
                    .map(Selection::model)
                    .filter(model -> !installed.containsKey(model.language()))
                    .forEach(model -> answers.putAll(StoredVerdicts.read(model)));
            return answers;
        }
    }

    private Map<Language, Installation> findProvers(List<Job> all, Path scratch) {
        Map<Language, Installation> installed = new EnumMap<>(Language.class);
        for (Language language : all.stream().map(Job::language).distinct().toList()) {
            Prover prover = Prover.of(language);
            Installation.find(prover, proverPath, scratch)
                    .ifPresentOrElse(
                            found -> installed.put(language, found),
                            () -> missing.add(prover.title() + " is not on the path as '" + prover.program() + "'. "
                                    + prover.howToGet()));
        }
        return installed;
    }

    private boolean store(List<Selection> selections, Map<Claim, Answer> answers, Path directory) {
        boolean all = true;
        for (Selection selection : selections) {
            Model model = selection.model();
            if (StoredVerdicts.canStore(model, answers)) {
                StoredVerdicts.write(model, answers, directory);
            } else {
                all = false;
                output.err()
                        .println("akelab: the verdicts of " + model.name()
                                + " are not stored, since a claim is unresolved or the prover gave no version");
            }
        }
        return all;
    }

    private List<ModelResult> stage(List<Selection> selections, Map<Claim, Answer> answers) {
        Staging staging = new Staging();
        int total = selections.stream()
                .mapToInt(selection -> selection.claims().size())
                .sum();
        int done = 0;
        List<ModelResult> results = new ArrayList<>();
        try (Progress progress = new Progress(output.err())) {
            for (Selection selection : selections) {
                Model model = selection.model();
                List<Finding> findings = new ArrayList<>();
                for (Claim claim : selection.claims()) {
                    if (!noLab) {
                        progress.show("staging", (double) done++ / total, model.name());
                    }
                    findings.add(new Finding(
                            claim, requireNonNull(answers.get(claim)), noLab ? null : staging.answer(model, claim)));
                }
                results.add(new ModelResult(
                        model, findings, noLab || !selection.isWhole() ? List.of() : staging.drift(model)));
            }
        }
        return results;
    }
}
