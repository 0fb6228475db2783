package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class OfflineCommandsTest {
    private static final String SET_1 =
            "keys --json --k 465b5ce8b199b49faa5f0a2ee238a6bc --op cdc202d5123e20f62b6d676ac72cb318 --rand 23553cbe9637a89d218ae64dae47bf35 ";

    private static Cli run(String line) {
        return Cli.run((Object[]) line.split(" "));
    }

    @Test
    void keysGivesTestSet1OfTs35208() {
        JsonObject keys =
                run(SET_1 + "--sqn ff9bb4d0b607 --amf b9b9").succeeded().json();

        assertThat(keys.get("autn").getAsString()).isEqualTo("55f328b43577b9b94a9ffac354dfafb3");
        assertThat(keys.get("res").getAsString()).isEqualTo("a54211d5e3ba50bf");
        assertThat(keys.get("ck").getAsString()).isEqualTo("b40ba9a3c58b2a05bbf0d987b21bf8cb");
        assertThat(keys.get("ik").getAsString()).isEqualTo("f769bcd751044604127672711c6d3441");
        byte[] kAmf = Recomputed.kAmf(
                "465b5ce8b199b49faa5f0a2ee238a6bc",
                "cd63cb71954a9f4e48a5994e37a02baf",
                "23553cbe9637a89d218ae64dae47bf35",
                keys.get("autn").getAsString());
        assertThat(keys.get("k_amf").getAsString()).isEqualTo(HexFormat.of().formatHex(kAmf));
        assertThat(keys.get("k_gnb").getAsString()).isEqualTo(HexFormat.of().formatHex(Recomputed.kGnb(kAmf, 0)));
    }

    @Test
    void keysRecoversTheSqnInAnAutsAndRefusesAnAlteredOne() {
        Milenage usim = new Milenage(
                Key.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Key.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));
        byte[] auts = Aka.auts(usim, HexFormat.of().parseHex("23553cbe9637a89d218ae64dae47bf35"), 0x1234);

        assertThat(run(SET_1 + "--auts " + HexFormat.of().formatHex(auts))
                        .succeeded()
                        .json()
                        .get("sqn_ms")
                        .getAsString())
                .isEqualTo("000000001234");
        auts[13] ^= 1;
        Cli altered = run(SET_1 + "--auts " + HexFormat.of().formatHex(auts));
        assertThat(altered.status()).isOne();
        assertThat(altered.json().has("sqn_ms")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            hadnover ue1 | did you mean 'handover'?
            run x.yaml --tarce | did you mean '--trace'?
            run no-such.yaml | no-such.yaml: no such file
            handover ue1 | akelab: expected '--to=CELL'
            handover ue1 --to | akelab: --to: expected CELL
            cut-link gnb1 | akelab: expected NODE NODE
            simulate --seed x | akelab: --seed: expected a number, found 'x'
            traffic --steps -1 | --steps: expected at least 1
            help nothing | no command named 'nothing'
            handover ue1 --to gnb2 --via n3 | did you mean 'n2'?
            status --lab nowhere | akelab: --lab: expected HOST:PORT
            node gbn1 | did you mean 'gnb1'?
            load --duration soon | expected a duration
            demo --processes --lab 127.0.0.1:1 | give one of them
            keys --k 00 --op 00 --rand 00 --sqn 00 | --k: expected 32 hex digits, found 2
            """)
    void badInputNamesItsCause(String line, String cause) {
        assertThat(run(line).refusal()).contains(cause);
    }

    @Test
    void aMisplacedKeyIsNotEchoed() {
        assertThat(run("status ue1 465b5ce8b199b49faa5f0a2ee238a6bc").refusal()).doesNotContain("465b5ce8");
    }

    @Test
    void everyCommandHasHelpAndIsInTheCompletionScript() {

        String completion = run("completion").succeeded().out();
        for (CommandLine command : Main.commandLine("").getSubcommands().values()) {
            String name = command.getCommandName();
            assertThat(run(name + " --help").succeeded().out()).contains("Usage: akelab " + name);

            assertThat(completion).contains(name);
        }
    }

    @Test
    void theCommittedSchemaIsCurrent() throws IOException {
        assertThat(JsonParser.parseString(Files.readString(Cli.ROOT.resolve("scenarios/scenario.schema.json"))))
                .withFailMessage("the schema is out of date; run: ./akelab schema > scenarios/scenario.schema.json")
                .isEqualTo(run("schema").succeeded().json());
    }
}
