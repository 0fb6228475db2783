package io.akelab.lab.internal.prove;

import static io.akelab.lab.internal.prove.TinyModel.CLAIMS;
import static io.akelab.lab.internal.prove.TinyModel.SOURCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.lab.files.InputException;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsFileTest {
    @TempDir
    Path folder;

    @Test
    void aJobHasOneClaimUnderTheSwitchesAndTheCompromiseOfItsCase() {
        Model model = TinyModel.of(
                folder,
                SOURCE,
                CLAIMS.replace(
                        "twin: true",
                        "twin: true, compromise: {nodes: [amf-00202], links: [n2], writes: [gnb1-gnb2], keys: ['k_gnb#2']}"));
        assertThat(model.claims())
                .extracting(Claim::id)
                .containsExactly("tiny/sound/runs", "tiny/sound/secret", "tiny/leaky/runs", "tiny/leaky/secret");
        assertThat(model.jobs().get(3).text().lines().filter(line -> !line.isEmpty()))
                .containsExactly(
                        "let Compromise = Node(amf_00202) | Read(n2) | ReadBetween(gnb1, gnb2) | WriteBetween(gnb1, gnb2) | Key(the_k_gnb_2) | 0.",
                        "leaking",
                        "query attacker(s).",
                        "process 0");
        assertThat(model.claims().get(3).compromise().forAudit("ue1").getLinksList())
                .containsExactly("n2", "gnb1-gnb2");
        assertThat(model.jobs().get(2).text())
                .as("a run must exist without leaks")
                .contains("let Compromise = Node(amf_00202) | 0.");
    }

    @Test
    void tamarinGetsTheClaimsOfACaseTogether() {
        assertThat(TinyModel.of(folder, SOURCE, CLAIMS.replace(".pv", ".spthy")).jobs())
                .extracting(Job::name)
                .containsExactly("tiny/sound", "tiny/leaky");
    }

    @Test
    void theHashFollowsEveryFileAndEveryCaseButNotTheWording() throws IOException {
        String source = "#include \"part.pvl\"\n#include \"part.pvl\"\n" + SOURCE;
        Files.writeString(folder.resolve("part.pvl"), "#include \"tiny.pv\"\nshared\n");
        Model model = TinyModel.of(folder, source, CLAIMS);
        assertThat(model.jobs().get(0).text()).containsOnlyOnce("shared");
        assertThat(TinyModel.of(folder, source.replace("\n", "\r\n"), CLAIMS.replace("It runs", "It ends"))
                        .sha256())
                .isEqualTo(model.sha256());
        assertThat(TinyModel.of(folder, source, CLAIMS.replace("twin: true", "twin: true, compromise: {links: [xn]}"))
                        .sha256())
                .isNotEqualTo(model.sha256());
        Files.writeString(folder.resolve("part.pvl"), "#include \"tiny.pv\"\nshared (* changed *)\n");
        assertThat(TinyModel.of(folder, source, CLAIMS).sha256()).isNotEqualTo(model.sha256());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [LEAK]              | [LEEK]                               | tiny.claims.yaml:9: cases.leaky.switches[0]: no switch named 'LEEK'; did you mean 'LEAK'?
            also: [secret]      | also: [secrets]                      | no property named 'secrets'
            twin: true,         | ""                                   | expected a case with twin: true
            runs: {says         | ends: {says                          | expected the property runs
            proved:             | true:                                | no verdict named 'true'
            {proved: [secret]}  | {proved: secret, falsified: secret}  | expected secret in only one of these lists
            twin: true          | compromise: {nodes: ['a). process']} | expected a node such as gnb1
            twin: true          | scenario: nowhere                    | there is no scenario 'nowhere.yaml'
            twin: true          | differs: {why: [secret]}             | no difference named 'why'
            leaky:              | ../leaky:                            | expected a name of letters
            tiny.pv             | other.pv                             | there is no file 'other.pv'
            tiny.pv             | tiny.txt                             | expected a .pv file
            """)
    void aMistakeInTheClaimsIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> TinyModel.of(folder, SOURCE, CLAIMS.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "#endif | `` | tiny.pv:2: this condition has no #endif",
                "#ifdef LEAK | #ifdef LEAK\\n#endif | this #else has no #ifdef",
                "#claim secret | #claim other | the model has no #claim secret",
                "process 0 | query x. | tiny.pv:13: expected #claim NAME before a query",
                "#compromise | #inclde | did you mean 'include'?",
                "#compromise | #include \"gone.pvl\" | tiny.pv:1: there is no file 'gone.pvl'"
            })
    void aMistakeInTheModelIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> TinyModel.of(folder, SOURCE.replace(right, wrong.replace("\\n", "\n")), CLAIMS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
