package io.akelab.lab.internal.prove;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Language;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Models;
import io.akelab.lab.internal.prove.model.Verdict;
import io.akelab.lab.internal.prove.prover.Answer;
import io.akelab.lab.internal.prove.prover.StoredVerdicts;
import io.akelab.lab.internal.prove.staging.Staging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the lab's own models, with their stored verdicts, against the papers, the lab and the manual. It needs no prover. */
class ModelsTest {
    private static final Path ROOT = Path.of(System.getProperty("akelab.root", "../.."));
    private static final List<Model> MODELS = Models.builtIn();
    private static final Staging STAGING = new Staging();

    static Stream<Named<Model>> models() {
        return MODELS.stream().map(model -> Named.of(model.name(), model));
    }

    @ParameterizedTest
    @MethodSource("models")
    void itsVerdictsAreStoredForTheModelAsItIsNow(Model model) {
        assertThat(StoredVerdicts.read(model).values())
                .withFailMessage(
                        "%s has changed since a prover last ran. Run: ./akelab prove %1$s --store models", model.name())
                .allMatch(answer -> answer.verdict() != Verdict.UNRESOLVED
                        && !answer.version().isEmpty()
                        && !answer.fresh());
    }

    @ParameterizedTest
    @MethodSource("models")
    void thePaperAndTheLabAgreeWithTheProverAndEachAttackIsStaged(Model model) throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/proofs.md"));
        for (Map.Entry<Claim, Answer> stored : StoredVerdicts.read(model).entrySet()) {
            Claim claim = stored.getKey();
            Finding finding = new Finding(claim, stored.getValue(), STAGING.answer(model, claim));
            assertThat(finding.problems()).as(claim.id()).isEmpty();
            assertThat(finding.labVerdict()).as(claim.id()).isNotEqualTo("unknown");
            assertThat(finding.isUnstagedAttack())
                    .as("%s is falsified, and no run shows it", claim.id())
                    .isEqualTo(claim.labDifference() != null);
            finding.differences()
                    .forEach(difference -> assertThat(manual)
                            .as("the manual explains %s", claim.id())
                            .contains("| `" + difference.name() + "` |"));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void itsMessagesAndDerivationsAreThoseOfARecordedRun(Model model) {
        assertThat(STAGING.drift(model)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shared/keys.pvl     | kdf(nh, (fc_70, pci, arfcn))       | kdf(nh, (fc_70, pci))    | the model has the derivation k_gnb_from_nh(pci), and the run does not
            shared/keys.pvl     | kdf(k_amf, (fc_6f, sync_input))    | kdf(fc_6f, sync_input)   | the run has the derivation nh_from_k_amf(sync_input), and the model does not
            shared/handover.pvl | n2_PathSwitchRequestAcknowledge    | n2_HandoverCancel        | the model has the message n2_HandoverCancel, and the run does not
            shared/handover.pvl | (* key, ncc *)                     | (* ncc *)                | the run sends a key in key of xn_HandoverRequest, and the model does not
            shared/handover.pvl | (* nh, ncc *)                      | (* nh, counter *)        | the model gives n2_PathSwitchRequestAcknowledge the field counter
            shared/handover.pvl | const n2_PathSwitchRequest: bitstring. | const n2_PathSwitchRequest: bitstring. (* k_gnb *) | the model sends a key in n2_PathSwitchRequest, and the run does not
            """)
    void aModelThatDriftsFromTheLabIsCaught(
            String file, String right, String wrong, String sentence, @TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("shared"));
        Files.writeString(
                folder.resolve(file),
                Files.readString(ROOT.resolve("models").resolve(file)).replace(right, wrong));
        Model changed =
                Models.ofFile(Files.copy(ROOT.resolve("models/xn.claims.yaml"), folder.resolve("xn.claims.yaml")));
        assertThat(STAGING.drift(changed)).anyMatch(found -> found.startsWith(sentence));
    }

    @Test
    void aScenarioThatDoesNotPassShowsNothing(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("attack.yaml"), "steps: [{register: {ue: ue1, cell: gnb1}, expect: {ok: false}}]");
        Model model = TinyModel.of(
                folder,
                TinyModel.SOURCE,
                TinyModel.CLAIMS.replace("twin: true", "twin: true, attacks: {attack: [secret]}"));
        Claim claim = TinyModel.claim(model, "leaky/secret");
        Finding finding =
                new Finding(claim, new Answer(Verdict.FALSIFIED, "", "1", true), STAGING.answer(model, claim));
        assertThat(finding.labVerdict()).isEqualTo("unknown");
        assertThat(finding.problems())
                .singleElement()
                .asString()
                .contains("attack.yaml:1: the step register did not pass");
    }

    @Test
    void theModelsCoverFivePapersWithBothProvers() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("models"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".claims.yaml")))
                    .containsExactlyInAnyOrderElementsOf(MODELS.stream()
                            .map(model -> model.name() + ".claims.yaml")
                            .toList());
        }
        assertThat(MODELS).extracting(Model::paper).containsOnly("cremers", "peltonen", "miller", "copet", "seai");
        assertThat(MODELS).extracting(Model::language).containsOnly(Language.values());
        assertThat(MODELS.stream()
                        .flatMap(model -> model.claims().stream())
                        .map(Claim::paperVerdict)
                        .filter(Objects::nonNull))
                .hasSizeGreaterThanOrEqualTo(150);
    }

    @Test
    void theManualCountsTheStoredVerdicts() throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/proofs.md"));
        for (Model model : MODELS) {
            List<Verdict> verdicts = StoredVerdicts.read(model).values().stream()
                    .map(Answer::verdict)
                    .toList();
            long proved = verdicts.stream().filter(Verdict.PROVED::equals).count();
            assertThat(manual.lines().filter(line -> line.startsWith("| `" + model.name() + "` |")))
                    .singleElement()
                    .asString()
                    .endsWith("| " + proved + " | " + (verdicts.size() - proved) + " |");
        }
    }
}
