package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import io.akelab.audit.agreement.Verdict;
import io.akelab.lab.audit.LiveCheck;
import io.akelab.lab.audit.Recordings;
import io.akelab.lab.audit.VerdictText;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.text.StepText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * A shipped scenario, run in a lab of its own under the agreement checker.
 *
 * @param file its name under {@code scenarios/experiments}
 * @param rows what its recording is compared with afterwards
 * @param agrees false for an attack, which the checker must then catch
 */
record ScenarioTrial(String file, String title, List<SecrecyTable.Row> rows, boolean agrees) implements Trial {
    ScenarioTrial(String file, String title) {
        this(file, title, List.of());
    }

    ScenarioTrial(String file, String title, List<SecrecyTable.Row> rows) {
        this(file, title, rows, true);
    }

    static ScenarioTrial breakingAgreement(String file, String title) {
        return new ScenarioTrial(file, title, List.of(), false);
    }

    @Override
    public JsonObject run(Stage stage) {
        return run(stage, Stage.scenario(file), Stage.path(file));
    }

    /** The same for a scenario that is kept elsewhere. */
    JsonObject run(Stage stage, Scenario scenario, String place) {

        try (LocalLab lab = stage.start(scenario.lab().spec());
                LabClient client = lab.connect();
                LiveCheck check = LiveCheck.start(client)) {
            Observation observation = stage.observe(client, scenario.lab().spec());
            List<StepOutcome> outcomes = new ArrayList<>();
            boolean passed = stage.runner(client).run(scenario.rounds(), outcome -> {
                outcomes.add(outcome);
                observation.add(outcome);
            });
            Verdict verdict = check.finish();
            stage.keep(observation.finish(file, title));
            boolean asExpected =
                    passed && (agrees ? verdict.ok() : !verdict.violations().isEmpty());
            if (stage.showsSteps() || !asExpected) {
                stage.print(out -> print(out, place, outcomes, verdict));
            }
            List<SecrecyTable.Finding> findings =
                    passed && !rows.isEmpty() ? SecrecyTable.find(Recordings.fetch(client, "ue1"), rows) : List.of();
            JsonObject json = StepOutcome.json(
                    asExpected && findings.stream().allMatch(SecrecyTable.Finding::explained), outcomes);
            json.addProperty("scenario", file);
            json.add("check", VerdictText.json(verdict));
            if (!findings.isEmpty()) {
                stage.say(out -> SecrecyTable.print(out, title, findings));
                json.add("table", SecrecyTable.json(findings));
            }
            return json;
        }
    }

    private void print(PrintWriter out, String place, List<StepOutcome> outcomes, Verdict verdict) {
        out.printf("%n%s (%s)%n", title, place);
        outcomes.forEach(outcome -> StepText.print(out, outcome));
        VerdictText.print(out, verdict);
        if (!agrees) {
            out.println("This run is an attack, so it passes only if the check fails.");
        }
    }
}
