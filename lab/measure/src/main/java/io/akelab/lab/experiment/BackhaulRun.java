package io.akelab.lab.experiment;

import io.akelab.audit.exposure.Audit;
import io.akelab.crypto.Rat;
import io.akelab.lab.audit.Recordings;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.internal.forgery.Forgeries;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.scenario.Step;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.scenario.StepType;
import io.akelab.lab.text.StepText;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkTransport;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one handover showed, with some of its links open and the rest under TLS. Its scenario has ue1 send data in the
 * source cell and again in the target, and ends with ue2 in the source.
 */
final class BackhaulRun {
    private static final String UE = "ue1";
    private static final String BYSTANDER = "ue2";

    private final AuditRequest compromised;
    /** The source's, then the target's. */
    private final List<String> cells = new ArrayList<>();

    private final List<Forgeries.Believed> imitations = new ArrayList<>();
    private final Audit audit;
    private final AuditReport report;
    private boolean forcedAtCore;
    private boolean forcedAtTarget;

    /**
     * {@code open} names links as {@code enb1-mme1}; {@code nodes} are compromised as well. With a {@code name}, the stage keeps the run under it for the experiment's story.
     */
    BackhaulRun(Stage stage, Scenario scenario, List<String> open, List<String> nodes, @Nullable String name) {
        compromised = AuditRequest.newBuilder()
                .setUe(UE)
                .addAllLinks(open)
                .addAllNodes(nodes)
                .build();
        LabSpec.Builder spec = scenario.lab().spec().toBuilder();
        open.forEach(link -> spec.addLinksBuilder()
                .addAllBetween(List.of(link.split("-", -1)))
                .setTransport(LinkTransport.LINK_TRANSPORT_PLAIN));
        Topology topology = Topology.of(spec.build());
        try (LocalLab lab = stage.start(spec.build());
                LabClient client = lab.connect();
                Forgeries forgeries = new Forgeries(client, topology)) {
            Observation observation = name == null ? null : stage.observe(client, spec.build());
            stage.runner(client).run(scenario.rounds(), outcome -> {
                onStep(stage, outcome, forgeries);
                if (observation != null) {
                    observation.add(outcome);
                }
            });
            audit = new Audit(Recordings.fetch(client, UE));
            if (observation != null && name != null) {
                observation.add(stage.runner(client).run(Step.of(StepType.named("audit"), compromised)));
                stage.keep(observation.finish(
                        name, open.isEmpty() ? "Control: every link uses TLS" : "Open: " + String.join(", ", open)));
            }
            Cell source = topology.cell(cells.get(0));
            Cell target = topology.cell(cells.get(1));
            if (source.reachesOverXn(target)) {
                forcedAtTarget = forgeries.obeysHandoverRequest(source.name(), target.name());
            }
            if (source.rat() == Rat.LTE) {
                forcedAtCore = forgeries.obeysHandoverRequired(
                        BYSTANDER, source.name(), target.name(), open.contains(source.name() + "-" + source.amf()));
            }
        }
        report = audit.run(compromised);
    }

    boolean anchorSecret() {
        return report.getCoreList().stream().noneMatch(AuditedKey::getExposed);
    }

    /** {@code hop} counts the UE's cell keys from 0. */
    boolean keySecret(int hop) {
        return !report.getChain(hop).getExposed();
    }

    boolean payloadSecret(int hop) {
        return report.getChain(hop).getPackets() == 0;
    }

    /** Whether one cell's key stays secret when another's leaks as well. */
    boolean survivesLeak(int hop, int leaked) {
        AuditRequest more = compromised.toBuilder()
                .addKeys(report.getChain(leaked).getName())
                .build();
        return !audit.run(more).getChain(hop).getExposed();
    }

    boolean sourceAuthentic() {
        return !imitations.get(0).byCell() && !forcedAtCore;
    }

    boolean targetAuthentic() {
        return !imitations.get(1).byCell() && !forcedAtTarget;
    }

    /** Whether the core behind a hop's cell refused, or never saw, the forged NAS message. */
    boolean coreAuthentic(int hop) {
        return !imitations.get(hop).byCore();
    }

    boolean refusesHandoverRequired() {
        return !forcedAtCore;
    }

    boolean refusesHandoverRequest() {
        return !forcedAtTarget;
    }

    private void onStep(Stage stage, StepOutcome outcome, Forgeries forgeries) {
        if (stage.showsSteps() || !outcome.passed()) {
            stage.print(out -> StepText.print(out, outcome));
        }
        if (!outcome.passed()) {
            throw new LabException(
                    "the step " + outcome.result().getStep() + " failed, so the table cannot be filled in");
        }
        if (outcome.result().hasData()) {
            cells.add(outcome.result().getCell());
            imitations.add(forgeries.imitateUe(compromised, outcome.result().getCell()));
        }
    }
}
