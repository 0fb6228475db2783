package io.akelab.lab.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.crypto.Plmn;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.YamlValue;
import io.akelab.proto.control.Inputs;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest {
    private static final String CLEAN = """
            # Zoë's lab
            lab:
              plmn: {mcc: 001, mnc: 08}
              subscribers:
                - {name: a, supi: 001080000000001, k: 00112233445566778899001122334455, opc: 0x000102030405060708090A0B0C0D0E0F}
            steps:
              - repeat: {times: 3, steps: [{register: {ue: a, cell: gnb1}}]}
            """;

    private static Scenario read(String text) {
        Scenario scenario = Scenario.of(YamlValue.parse("f.yaml", text));
        KnownNames.of(scenario.lab()).check(scenario);
        return scenario;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void unquotedDigitsKeepTheirZerosInAnyEncoding(String charset, @TempDir Path folder) throws IOException {
        Scenario scenario = Scenario.read(
                Files.writeString(folder.resolve("f.yaml"), CLEAN.replace("\n", "\r\n"), Charset.forName(charset)));

        assertThat(scenario.lab().topology().plmn()).isEqualTo(new Plmn("001", "08"));
        SubscriberSpec subscriber = scenario.lab().subscribers().get(0);
        assertThat(subscriber.getSupi()).isEqualTo("imsi-001080000000001");
        assertThat(subscriber.getK()).isEqualTo("00112233445566778899001122334455");
        assertThat(subscriber.getOpc()).isEqualTo("000102030405060708090a0b0c0d0e0f");
        assertThat(scenario.stepCount()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            steps:~  - regster: {ue: ue1} | f.yaml:2: steps[0]: no step named 'regster'; did you mean 'register'?
            steps:~  - register:~      ue: ue1~      cell: gbn1 | f.yaml:4: steps[0].register.cell: no cell named 'gbn1'; did you mean 'gnb1'?
            steps:~  - handover: {ue: ue1} | f.yaml:2: steps[0].handover: expected the field 'to'
            steps:~  - handover: {ue: ue1, to: gnb2, rekey: 2} | f.yaml:2: steps[0].handover.rekey: expected true or false, found '2'
            steps:~  - release: {ue: ue1}~    expect: {stat: idle} | f.yaml:3: steps[0].expect: no result field named 'stat'; did you mean 'state'?
            steps:~  - release: {ue: ue1}~  - expect: {ok: true} | f.yaml:3: steps[1]: expected a step; expect goes under its step
            lab:~  cells:~    - {name: a}~    - {name: b, pci: 2000} | f.yaml:4: lab.cells[1].pci: expected 0 to 1007, found 2000
            lab:~  timers: {t304: 5} | f.yaml:2: lab.timers.t304: expected a duration with its unit
            subscribers:~  - name: a~    supi: 001010000000001~    k: 12 | f.yaml:4: subscribers[0].k: expected 32 hex digits, found 2
            plmn: {mcc: 001}~plmn: {mcc: 002} | f.yaml:2: expected 'plmn' once, but line 1 has it too
            steps:~  - release: {ue: ue1 | not valid YAML
            steps:~  - repeat: {times: 1000, steps: [{repeat: {times: 1000, steps: [{release: {ue: ue1}}]}}]} | expected at most 100000 steps
            """)
    void anErrorGivesFileLineFieldAndWhatWasExpected(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anEmptyLabFileIsNotTakenForTheDefaultLab(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("f.yaml"), "# a failed export\n");

        assertThatThrownBy(() -> LabFile.read(file)).hasMessageContaining("f.yaml: the file is empty");
        assertThat(LabFile.read(Files.writeString(file, "{}")).subscribers()).hasSize(10);
    }

    @Test
    void nestingAndAliasesAreBounded() {
        assertThatThrownBy(() -> read("[".repeat(5_000))).hasMessageContaining("at most 40 levels");
        String doubling = IntStream.range(1, 30)
                .mapToObj(n -> "a%d: &a%d [*a%d, *a%d]\n".formatted(n, n, n - 1, n - 1))
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
        assertThatThrownBy(() -> read(doubling)).hasMessageContaining("with aliases expanded");
    }

    @Test
    void aKeyInTheWrongPlaceIsNotEchoed() {
        assertThatThrownBy(() -> read("subscribers: [{k 465b5ce8b199b49faa5f0a2ee238a6bc}]"))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("465b5ce8");
    }

    @Test
    void anExpectationTakesBoundsPartsOfReasonsAndNestedFields() {
        Expectation expectation =
                Expectation.read(YamlValue.parse("f", "{bytes: '<= 280', reason: wrong K, inputs: {pci: 2}}"));
        StepResult met = StepResult.newBuilder()
                .setBytes(280)
                .setReason("a wrong K, it seems")
                .setInputs(Inputs.newBuilder().setPci(2))
                .build();

        assertThat(expectation.unmetBy(met)).isEmpty();
        assertThat(expectation.unmetBy(
                        met.toBuilder().setBytes(281).clearInputs().build()))
                .containsExactly("bytes: expected <= 280, found 281", "inputs.pci: expected 2, found nothing");
    }

    @Test
    void aFieldThatTheResultLacksIsNotZero() {
        assertThat(Expectation.read(YamlValue.parse("f", "ncc: 0")).unmetBy(StepResult.getDefaultInstance()))
                .containsExactly("ncc: expected 0, found nothing");
    }
}
