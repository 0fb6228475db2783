package io.akelab.lab.internal.prove.staging;

import io.akelab.audit.exposure.AuditException;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.client.LabException;
import io.akelab.lab.internal.forgery.Forgeries;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Compromise;
import io.akelab.lab.internal.prove.model.Folder;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Property.Check;
import io.akelab.lab.internal.prove.model.Property.Method;
import io.akelab.lab.internal.prove.staging.LabAnswer.Outcome;
import io.akelab.proto.control.AuditRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries claims in the lab. Each scenario runs once, however many claims and models it serves. */
public final class Staging {
    private record Forged(Folder.File scenario, Compromise compromise) {}

    private final Map<Folder.File, Supplier<Recording>> recordings = new HashMap<>();
    private final Map<Forged, Supplier<Map<String, Forgeries.Believed>>> forgeries = new HashMap<>();
    private final Map<Folder.File, KeyAudit> audits = new HashMap<>();
    private final Map<String, Supplier<String>> experiments = new HashMap<>();

    public LabAnswer answer(Model model, Claim claim) {
        try {
            LabAnswer answer = LabAnswer.NOT_STAGED;
            String scenario = claim.in().scenario();
            if (claim.attack() != null) {
                answer = attacked(model, claim.attack());
            }
            if (claim.control() != null) {
                answer = answer.and(shownBy(model, claim.control(), Outcome.HOLDS));
            }
            if (scenario != null && claim.property().reachability() && answer.equals(LabAnswer.NOT_STAGED)) {
                answer = shownBy(model, scenario, Outcome.HOLDS);
            }
            if (scenario != null) {
                for (Check check : claim.property().checks()) {
                    answer = answer.and(tried(check, file(model, scenario), claim.compromise()));
                }
            }
            return answer;
        } catch (LabException | AuditException e) {
            return new LabAnswer(Outcome.FAILED, String.valueOf(e.getMessage()));
        }
    }

    /** A sentence for each way in which the messages and derivations of a model differ from those of its scenarios. */
    public List<String> drift(Model model) {
        List<Job> staged = model.jobs().stream()
                .filter(job -> job.claims().get(0).in().scenario() != null)
                .toList();
        try {
            RunTerms plain = runs(
                    model, staged.stream().map(job -> job.claims().get(0).in().scenario()));
            RunTerms attacked = runs(
                    model,
                    model.claims().stream()
                            .flatMap(claim -> Stream.of(claim.in().scenario(), claim.attack())));
            return Drift.between(ModelTerms.of(staged), plain, attacked, model.leavesOut());
        } catch (LabException e) {
            return List.of("the model could not be held against a run: " + e.getMessage());
        }
    }

    private RunTerms runs(Model model, Stream<@Nullable String> scenarios) {
        return RunTerms.of(scenarios
                .filter(Objects::nonNull)
                .filter(name -> !name.startsWith(Claim.EXPERIMENT))
                .distinct()
                .map(scenario -> recording(file(model, scenario)))
                .toList());
    }

    private LabAnswer attacked(Model model, String attack) {
        if (!attack.startsWith(Claim.EXPERIMENT)) {
            return shownBy(model, attack, Outcome.BROKEN);
        }
        String name = attack.substring(Claim.EXPERIMENT.length());
        return new LabAnswer(
                Outcome.BROKEN,
                experiments
                        .computeIfAbsent(name, same -> once(() -> ExperimentRun.showAttack(name)))
                        .get());
    }

    /** A scenario shows what its expectations say, provided that they are met. */
    private LabAnswer shownBy(Model model, String scenario, Outcome outcome) {
        Folder.File file = file(model, scenario);
        recording(file);
        return new LabAnswer(outcome, file.place());
    }

    private LabAnswer tried(Check check, Folder.File scenario, Compromise compromise) {
        String subject = check.subject();
        if (check.method() == Method.AUDIT || check.method() == Method.AUDIT_DATA) {
            Recording recording = recording(scenario);
            KeyAudit audit = audits.computeIfAbsent(scenario, same -> new KeyAudit(recording));
            AuditRequest request = compromise.forAudit(recording.header().getUe());
            return check.method() == Method.AUDIT
                    ? new LabAnswer(audit.secrecyOf(subject, request), "the audit of " + subject)
                    : new LabAnswer(
                            audit.secrecyOfDataUnder(subject, request), "the audit of the data under " + subject);
        }
        Forgeries.Believed believed = forgeries
                .computeIfAbsent(
                        new Forged(scenario, compromise),
                        same -> once(() -> new ScenarioRun(scenario).forgeUnder(compromise)))
                .get()
                .get(subject);
        if (believed == null) {
            throw new LabException(
                    scenario.place() + ": the UE sends no data in " + subject + ", so nothing is forged there");
        }
        return check.method() == Method.FORGE_AT_CELL
                ? new LabAnswer(believed.byCell() ? Outcome.BROKEN : Outcome.HOLDS, "a forged message to " + subject)
                : new LabAnswer(
                        believed.byCore() ? Outcome.BROKEN : Outcome.HOLDS, "a forged NAS message through " + subject);
    }

    private Recording recording(Folder.File scenario) {
        return recordings
                .computeIfAbsent(scenario, same -> once(() -> new ScenarioRun(scenario).record()))
                .get();
    }

    private static Folder.File file(Model model, String scenario) {
        return model.folder().findScenario(scenario).orElseThrow();
    }

    /** Runs it now, and gives its result, or throws its failure, each time that it is asked. */
    private static <T> Supplier<T> once(Supplier<T> run) {
        try {
            T result = run.get();
            return () -> result;
        } catch (LabException failure) {
            return () -> {
                throw failure;
            };
        }
    }
}
