package io.akelab.lab.prove;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.plugin.Jars;
import io.akelab.spi.internal.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code akelab prove}, with scripts in the provers' place. */
class ProveCommandTest {
    /** It falsifies the query of a run, which says that the run is unreachable, and that of the twin. */
    private static final String ANSWERS =
            "case $1 in *.runs.pv | *.weak.*) echo 'RESULT q is false.' ;; *) echo 'RESULT q is true.' ;; esac";

    @TempDir
    Path folder;

    @AfterEach
    void unloadPlugins() {
        Catalogue.use(List.of());
    }

    @Test
    void withNoProverItSaysHowToGetOneAndMarksTheVerdictsAsStored() {
        Cli text = prove("xn/xn-read/vertical_key").succeeded();
        assertThat(text.out())
                .contains("NOT FRESH")
                .containsPattern("ok +xn-read/vertical_key +falsified +falsified +broken +the audit of k_gnb#3");
        assertThat(text.err())
                .contains("ProVerif is not on the path as 'proverif'. Get version 2.05")
                .doesNotContain("Tamarin");
        JsonObject claim = claims(prove("agreement/honest/ue_agrees", "--json").succeeded())
                .get(0);
        assertThat(Stream.of("paper", "claim", "prover", "verdict", "fresh", "paper_verdict", "lab_verdict")
                        .map(field -> claim.get(field).getAsString()))
                .containsExactly(
                        "peltonen", "agreement/honest/ue_agrees", "tamarin", "proved", "false", "proved", "not_staged");
    }

    @Test
    void verdictsAreStoredByARunAloneAndOnlyUntilTheModelChanges() throws IOException {
        Path model = ownModel();
        Path stored = folder.resolve("own.verdicts.json");
        assertThat(prove(model, "--store", folder).refusal()).contains("only a prover's own verdicts are stored");
        assertThat(prove(model).out()).contains("no verdict is stored");

        install(ANSWERS);
        assertThat(claims(prove(model, "--store", folder, "--json").succeeded()))
                .hasSize(4)
                .allMatch(claim -> claim.get("fresh").getAsBoolean());
        String written = Files.readString(stored);
        assertThat(written)
                .contains("\"version\": \"9.1\"", "\"own/sound/secret\": \"proved\"")
                .containsPattern("\"sha256\": \"[0-9a-f]{64}\"");
        assertThat(prove(model, "--stored").succeeded().out()).contains("ProVerif 9.1, stored verdicts, NOT FRESH");

        install("echo 'RESULT q cannot be proved.'");
        Cli unresolved = prove(model, "--store", folder);
        assertThat(unresolved.status()).isEqualTo(1);
        assertThat(unresolved.err()).contains("the verdicts of own are not stored");
        assertThat(stored).hasContent(written);

        Files.writeString(folder.resolve("own.pv"), "(* more *)\n" + Files.readString(folder.resolve("own.pv")));
        Cli changed = prove(model, "--stored", "--json");
        assertThat(changed.status()).isEqualTo(1);
        assertThat(claims(changed)).allSatisfy(claim -> assertUnresolved(claim, "the model has changed"));
    }

    @Test
    void aProverThatPassesTheTimeLimitIsEndedWithItsChildren() throws IOException {
        install("echo 'RESULT q is true.'; sleep 60 & echo $! >child; wait");
        Cli run = prove(
                "xn/honest/k_amf", "--time-limit", "300ms", "--no-lab", "--json", "--keep", folder.resolve("kept"));
        assertThat(run.status()).isEqualTo(1);
        assertUnresolved(claims(run).get(0), "ProVerif reached the time limit");
        assertThat(folder.resolve("kept/xn.honest.k_amf.pv")).content().contains("query key", "let Compromise = 0.");
        Path child = folder.resolve("kept/child");
        // On a busy machine the script may be ended before it has started its child.
        String pid = Files.exists(child) ? Files.readString(child).strip() : "";
        assertThat(pid.isEmpty() || hasEnded(Long.parseLong(pid))).isTrue();
    }

    /** A process that has been killed has no command, even while nobody has collected its status. */
    private static boolean hasEnded(long pid) {
        for (int tries = 0;
                tries < 500
                        && ProcessHandle.of(pid)
                                .flatMap(process -> process.info().command())
                                .isPresent();
                tries++) {
            LockSupport.parkNanos(10_000_000);
        }
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void soIsOneThatPassesTheMemoryLimit() throws IOException {
        install("sleep 60 & sleep 60 & sleep 60");
        assertUnresolved(
                claims(prove("xn/honest/k_amf", "--memory-limit", "1", "--no-lab", "--json"))
                        .get(0),
                "ProVerif reached the memory limit");
    }

    @Test
    void aProverThatFailsResolvesNothing() throws IOException {
        install("echo 'RESULT q is true.'; echo 'Error: out of luck'; exit 2");
        assertUnresolved(claims(prove("xn/honest/k_amf", "--no-lab", "--json")).get(0), "Error: out of luck");
    }

    @Test
    void aFreshVerdictThatContradictsTheAuditFails() throws IOException {
        install(ANSWERS);
        Cli run = prove("n2/n14-read/k_amf");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsPattern("FAIL +n14-read/k_amf +proved +- +broken")
                .contains("the prover and the lab disagree");
    }

    @Test
    void theExampleBringsAModelWhoseVerdictsAreCurrent() throws IOException {
        assertThat(claims(prove("xn_extra_input", "--plugin", Jars.example(folder), "--json")
                        .succeeded()))
                .filteredOn(claim -> claim.get("claim").getAsString().endsWith("/target_key"))
                .extracting(claim -> claim.get("verdict").getAsString() + " "
                        + claim.get("lab_verdict").getAsString())
                .containsExactly("falsified broken", "proved holds", "falsified broken");
    }

    @Test
    void badInputIsNamed() throws IOException {
        assertThat(prove("akka").refusal()).contains("no model or paper named 'akka'; did you mean 'aka'?");
        assertThat(prove("aka/n12-red").refusal()).contains("no case named 'n12-red'; did you mean 'n12-read'?");
        assertThat(prove("aka/n12-read/secrecy").refusal()).contains("no claim named 'secrecy'");
        assertThat(prove("gone.claims.yaml").refusal()).contains("gone.claims.yaml: no such file");
        assertThat(prove("--jobs", "0").refusal()).contains("--jobs: expected more than 0");
        assertThat(prove("aka/n12-read", "--store", folder).refusal()).contains("a whole model");
        assertThat(prove("aka", "--keep", ownModel()).refusal()).contains("--keep: expected a directory");
    }

    private Cli prove(Object... arguments) {
        return Cli.run(Stream.concat(Stream.of("prove", "--prover-path", folder), Stream.of(arguments))
                .toArray());
    }

    private void install(String body) throws IOException {
        Path script = Files.writeString(
                folder.resolve("proverif"),
                "#!/bin/sh\n[ \"$1\" != -help ] || { echo 'Proverif 9.1. A script'; exit; }\n" + body + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private Path ownModel() throws IOException {
        Files.writeString(
                folder.resolve("own.pv"), "#ifdef WEAK\n#endif\n#claim runs\nquery a.\n\n#claim secret\nquery b.\n");
        return Files.writeString(folder.resolve("own.claims.yaml"), """
                {paper: mine, title: Mine, file: own.pv, properties: {runs: {says: It runs.}, secret: {says: It is secret.}},
                 cases: {sound: {also: secret}, weak: {switches: WEAK, twin: true, also: secret}}}
                """);
    }

    private static List<JsonObject> claims(Cli run) {
        return run.json().getAsJsonArray("claims").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static void assertUnresolved(JsonObject claim, String reason) {
        assertThat(claim.get("verdict").getAsString()).isEqualTo("unresolved");
        assertThat(claim.get("problems").toString()).contains(reason);
    }
}
