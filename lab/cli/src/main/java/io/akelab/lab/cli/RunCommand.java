package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.audit.agreement.Verdict;
import io.akelab.lab.audit.LiveCheck;
import io.akelab.lab.audit.VerdictText;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.console.CaptureOptions;
import io.akelab.lab.files.InputException;
import io.akelab.lab.scenario.KnownNames;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.RunningLab;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.text.StepText;
import io.akelab.proto.control.LabSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description =
                "Runs a scenario, in a lab of its own or in a running one. It stops at the first step that fails.")
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in YAML.")
    Path file = Path.of("");

    @Option(
            names = "--check",
            description = "Also checks the run for key agreement, key reuse and keys in the wrong hands.")
    boolean check;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "Weakened: the run has the same RANDs, identifiers and keys each time, and anyone can work them out.")
    @Nullable
    Long seed;

    @Mixin
    LabChoice lab = new LabChoice();

    @Mixin
    ReportOptions shown = new ReportOptions();

    @Mixin
    CaptureOptions saved = new CaptureOptions();

    @Mixin
    Output output = new Output();

    private final List<StepOutcome> outcomes = new ArrayList<>();
    private @Nullable Verdict verdict;

    @Override
    public Integer call() {
        Scenario scenario = Scenario.read(file);
        if (lab.running().isEmpty()) {
            KnownNames.of(scenario.lab()).check(scenario);
        }
        boolean passed = lab.use(
                seeded(scenario.lab().spec()),
                client -> saved.during(
                        client, String.valueOf(file.getFileName()), shown.showKeys, () -> run(client, scenario)));
        boolean ok = passed && (verdict == null || verdict.ok());
        if (output.json()) {
            JsonObject json = StepOutcome.json(ok, outcomes);
            if (verdict != null) {
                json.add("check", VerdictText.json(verdict));
            }
            output.print(json);
        } else {
            printEnding(passed, scenario.stepCount());
        }
        return outcomes.stream().anyMatch(StepOutcome::invalid) ? Main.BAD_INPUT : ok ? 0 : Main.FAILED;
    }

    private LabSpec seeded(LabSpec spec) {
        if (seed == null) {
            return spec;
        }
        if (seed < 0) {
            throw new InputException("--seed: expected 0 or more, found " + seed);
        }
        if (lab.running().isPresent()) {
            throw new InputException("--seed is for a lab of the command's own, but the one at "
                    + lab.running().get() + " is to be used; give that lab's file a seed");
        }
        return spec.toBuilder().setSeed(seed).build();
    }

    private void printEnding(boolean passed, int count) {
        output.out()
                .println(
                        passed
                                ? count + (count == 1 ? " step" : " steps") + " passed."
                                : "Stopped at step " + outcomes.size() + " of " + count + ".");
        if (verdict != null) {
            VerdictText.print(output.out(), verdict);
        }
    }

    private boolean run(LabClient client, Scenario scenario) {
        if (lab.running().isPresent()) {
            RunningLab running = new RunningLab(client, scenario);
            running.differences().forEach(difference -> output.err().println("akelab: warning: " + difference));
            running.prepare();
        }
        try (LiveCheck checker = check ? LiveCheck.start(client) : null) {
            boolean passed = new Runner(client, shown.report()).run(scenario.rounds(), this::take);
            verdict = checker == null ? null : checker.finish();
            return passed;
        }
    }

    private void take(StepOutcome outcome) {
        outcomes.add(outcome);
        if (!output.json()) {
            StepText.print(output.out(), outcome);
        }
    }
}
