package io.akelab.lab.experiment;

import static io.akelab.lab.experiment.AkaProperties.Property.A3;
import static io.akelab.lab.experiment.AkaProperties.Property.A4;
import static io.akelab.lab.experiment.AkaProperties.Property.S1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.internal.command.CommandOutput;
import java.util.EnumSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The telling runs of the experiments with an active attacker, on two UEs. The whole experiments take too long for every build. */
class AttacksTest {
    private static JsonObject run(String name) {
        Trial trial = Experiment.ALL.stream()
                .flatMap(experiment -> experiment.trials().stream())
                .filter(each -> (each instanceof PrivacyTrial privacy
                                && privacy.name().equals(name))
                        || (each instanceof CoreAttackTrial core && core.name().equals(name))
                        || (each instanceof SeaiInsider seai && seai.name().equals(name)))
                .findFirst()
                .orElseThrow();
        return trial.run(new Stage(new CommandOutput(), false, Stage.Detail.STORY, false, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "linkability, 2",
        "linkability-fixed, 1",
        "sqn-leak, 2",
        "suci-replay, 2",
        "guti-tracking, 2",
        "supi-null-scheme, 2"
    })
    void aPrivacyAttackIsRightSoOften(String trial, int right) {
        assertThat(run(trial).getAsJsonObject("guesses").get("right").getAsInt())
                .isEqualTo(right);
    }

    @Test
    void eachCoreLinkLeavesAnotherAgreementIntact() {
        assertThat(CoreAttackTrial.broken(run("core-injection-n12")))
                .isEqualTo(EnumSet.complementOf(EnumSet.of(S1, A4)));
        assertThat(CoreAttackTrial.broken(run("core-injection-n13")))
                .isEqualTo(EnumSet.complementOf(EnumSet.of(S1, A3)));
    }

    @Test
    void anotherNetworksCoreBreaksNothing() {
        assertThat(CoreAttackTrial.broken(run("all-others"))).isEmpty();
    }

    @Test
    void aCellWithTheTicketKeyGetsBothKeys() {
        JsonObject result = run("seai-insider");
        assertThat(result.get("has_key_of_cell").getAsBoolean()).isTrue();
        assertThat(result.get("has_key_of_ue").getAsBoolean()).isTrue();
    }

    @Test
    void aRateBeatsChanceOnlyIfLuckWouldSeldomReachIt() {
        Guesses guesses = new Guesses(0.5);
        for (int trial = 0; trial < 10; trial++) {
            guesses.add(trial < 8, true);
        }
        assertThat(guesses.byLuck()).isCloseTo((45 + 10 + 1) / 1024.0, within(1e-12));
        JsonObject result = new JsonObject();
        result.add("guesses", guesses.json());
        assertThat(Guesses.beatChance(result))
                .isEqualTo(Answer.of(false, "Right for 8 of 10 UEs (80%); chance is 50%."));
        assertThat(Cli.run("experiment", "linkability", "--ues", "7").refusal()).contains("an even number from 8");
    }

    @Tag("desktop")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "core-injection",
                "not-my-network",
                "supi-secrecy",
                "seai-insider",
                "linkability",
                "sqn-leak",
                "suci-replay",
                "guti-tracking",
                "bidding-down"
            })
    void theWholeExperimentPasses(String name) {
        assertThat(Cli.run("experiment", name, "--ues", "8").succeeded().out()).contains("docs/attacks.md#" + name);
    }
}
