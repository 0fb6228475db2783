package io.akelab.lab.internal.prove.staging;

import io.akelab.audit.recording.Recording;
import io.akelab.lab.audit.Recordings;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.internal.forgery.Forgeries;
import io.akelab.lab.internal.prove.model.Compromise;
import io.akelab.lab.internal.prove.model.Folder;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.scenario.Step;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.scenario.StepType;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.Report;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs a scenario in a lab of its own, and records its first subscriber. A step that does not pass is a {@link LabException}. */
final class ScenarioRun {
    private final String place;
    private final Scenario scenario;
    private final String ue;

    ScenarioRun(Folder.File file) {
        place = file.place();
        scenario = Scenario.of(YamlValue.parse(file.place(), file.text()));
        ue = scenario.lab().subscribers().get(0).getName();
    }

    Recording record() {
        try (LocalLab lab = LocalLab.start(scenario.lab().spec(), false);
                LabClient client = lab.connect()) {
            run(client, outcome -> {});
            return Recordings.fetch(client, ue);
        }
    }

    /** In each cell where the UE sends data, a message is then forged in its name with what the compromise has given away. */
    Map<String, Forgeries.Believed> forgeUnder(Compromise compromise) {
        // The forgery goes on the radio, so TLS on the other links would only cost time.
        LabSpec spec = scenario.lab().spec().toBuilder().clearLinks().build();
        Map<String, Forgeries.Believed> byCell = new HashMap<>();
        try (LocalLab lab = LocalLab.start(spec, false);
                LabClient client = lab.connect();
                Forgeries forgeries = new Forgeries(client, Topology.of(spec))) {
            run(client, outcome -> {
                if (outcome.result().hasData()) {
                    byCell.computeIfAbsent(
                            outcome.result().getCell(), cell -> forgeries.imitateUe(compromise.forAudit(ue), cell));
                }
            });
        }
        return byCell;
    }

    private void run(LabClient client, Consumer<StepOutcome> listener) {
        List<List<Step>> rounds = new ArrayList<>(scenario.rounds());
        if (rounds.stream()
                .flatMap(List::stream)
                .noneMatch(step ->
                        step.request() instanceof RecordRequest && step.ue().equals(ue))) {
            rounds.add(
                    0,
                    List.of(Step.of(
                            StepType.named("record"),
                            RecordRequest.newBuilder().setUe(ue).build())));
        }
        new Runner(client, Report.getDefaultInstance()).run(rounds, outcome -> {
            if (!outcome.passed()) {
                YamlValue source = outcome.step().source();
                throw new LabException((source == null ? place : source.place()) + ": the step "
                        + outcome.result().getStep() + " did not pass: "
                        + (outcome.unmet().isEmpty()
                                ? outcome.result().getReason()
                                : String.join("; ", outcome.unmet())));
            }
            listener.accept(outcome);
        });
    }
}
