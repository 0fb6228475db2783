package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.TrafficKeys;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalculatorsTest {
    private static final HexFormat HEX = HexFormat.of();
    // Test set 1 of TS 35.208.
    private static final String SET_1 =
            "keys --k 465b5ce8b199b49faa5f0a2ee238a6bc --rand 23553cbe9637a89d218ae64dae47bf35 ";
    private static final String OP = "cdc202d5123e20f62b6d676ac72cb318";
    private static final String AUTN = "55f328b43577b9b94a9ffac354dfafb3";
    // TS 33.501 C.4.3.
    private static final String HOME_KEY = "c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d";
    private static final String OUTPUT =
            "b2e92f836055a255837debf850b528997ce0201cb82adfe4be1f587d07d8457dcb02352410cddd9e730ef3fa87";

    private static final TrafficKeys KEYS =
            new TrafficKeys(Nea.NEA1, Key.fromHex("11".repeat(16)), Nia.NIA3, Key.fromHex("22".repeat(16)));
    private static final String PROTECTION = " --k-enc " + KEYS.encryption().hex() + " --k-int "
            + KEYS.integrity().hex() + " --nea 1 --nia 3 ";

    private static Cli run(String line) {
        return Cli.run((Object[]) line.strip().split(" +"));
    }

    @Test
    void anAutnGivesItsSqnAndTheSameKeysAsThatSqn() {
        JsonObject fromAutn =
                run(SET_1 + "--json --op " + OP + " --autn " + AUTN).succeeded().json();

        assertThat(fromAutn.remove("autn_valid").getAsBoolean()).isTrue();
        assertThat(fromAutn.remove("sqn").getAsString()).isEqualTo("ff9bb4d0b607");
        assertThat(fromAutn)
                .isEqualTo(run(SET_1 + "--json --op " + OP + " --sqn ff9bb4d0b607 --amf b9b9")
                        .json());
    }

    @Test
    void anAutnThatFailsGivesNoKeysAndNamesTheFlag() {
        Cli run = run(SET_1 + "--json --opc " + OP + " --autn " + AUTN);

        assertThat(run.status()).isOne();
        assertThat(run.json().keySet()).containsExactly("opc", "autn_valid");
        assertThat(run.err()).contains("give it as --op");
    }

    @Test
    void theNhChainGoesOnPastTheWrap() {
        JsonObject keys = run(SET_1 + "--json --op " + OP + " --autn " + AUTN + " --ncc 10")
                .succeeded()
                .json();

        byte[] nh = HEX.parseHex(keys.get("k_gnb").getAsString());
        for (JsonElement each : keys.getAsJsonArray("nh_chain")) {
            nh = Recomputed.kdf(HEX.parseHex(keys.get("k_amf").getAsString()), 0x6f, nh);
            assertThat(each.getAsString()).isEqualTo(HEX.formatHex(nh));
        }
        assertThat(keys.getAsJsonArray("nh_chain")).hasSize(10);
        assertThat(keys.get("nh").getAsString()).isEqualTo(HEX.formatHex(nh));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --amf 8000 | expected --sqn beside --amf
            --nea 1 | expected --sqn, or --autn
            --autn $A --sqn 000000000001 | either --autn or --sqn
            --autn $A --mnc 1 | --mnc: an MNC
            --autn $A --mcc 208 | there is no --mnc
            --autn $A --supi 208930000000001 | there is no --mcc and --mnc
            --autn $A | there is no --supi
            """)
    void aHintNamesTheFlagThatIsMissing(String options, String hint) {
        assertThat(run(SET_1 + "--op " + OP + " " + options.replace("$A", AUTN)).err())
                .contains(hint);
    }

    @Test
    void aSuciOpensFromItsStringOrItsOctets() {
        for (String suci : List.of("suci-0-274-012-0-1-1-" + OUTPUT, "01722410f0ff0101" + OUTPUT)) {
            assertThat(run("suci reveal --json --private-key " + HOME_KEY + " " + suci)
                            .succeeded()
                            .json()
                            .get("supi")
                            .getAsString())
                    .isEqualTo("imsi-274012001002086");
        }
        assertThat(run("suci reveal suci-0-001-01-0000-0-0-0000000042")
                        .succeeded()
                        .out()
                        .strip())
                .isEqualTo("imsi-001010000000042");
        assertThat(run("suci reveal suci-0-274-012-0-1-1-" + OUTPUT).refusal()).contains("expected --private-key");
        assertThat(run("suci reveal suci-0-274-012-0-1-1-" + OUTPUT + " --private-key " + "77".repeat(32))
                        .status())
                .isOne();
        assertThat(run("suci reveal suci-0-274").refusal()).contains("suci-0-MCC-MNC");
    }

    @Test
    void nasOpensAndAFailureNamesTheOptionThatWouldFit() {
        String open = "nas open --json "
                + HEX.formatHex(
                        NasPdu.protect(KEYS, NasPdu.INTEGRITY_CIPHERED, 515, Direction.UPLINK, HEX.parseHex("7e0043")));

        JsonObject opened = run(open + PROTECTION + "--count 515 --direction up")
                .succeeded()
                .json();

        assertThat(opened.get("plain").getAsString()).isEqualTo("7e0043");
        assertThat(opened.get("mac_valid").getAsBoolean()).isTrue();
        Cli wrong = run(open + PROTECTION + "--count 515 --direction down");
        assertThat(wrong.status()).isOne();
        assertThat(wrong.json().get("mac_valid").getAsBoolean()).isFalse();
        assertThat(wrong.err()).contains("it does with --direction up");
        assertThat(run(open + PROTECTION + "--direction up").err()).contains("it does with --count 515");
        assertThat(run(open + " --direction up").refusal()).contains("expected --k-enc");
        assertThat(run(open + " --direction up --nea 0").succeeded().json().has("mac_valid"))
                .isFalse();
    }

    @Test
    void pdcpOpensSignallingAndData() {
        byte[] plain = HEX.parseHex("c0ffee");
        String signalling =
                "pdcp open --json " + HEX.formatHex(PdcpPdu.protectSrb(KEYS, true, 5000, 1, Direction.DOWNLINK, plain))
                        + PROTECTION + "--direction down --count 5000";
        String data = "pdcp open --json " + HEX.formatHex(PdcpPdu.protectDrb(KEYS, 70000, 4, Direction.UPLINK, plain))
                + PROTECTION + "--direction up --bearer 4";

        for (String line : List.of(signalling + " --bearer 1", data)) {
            JsonObject opened = run(line).succeeded().json();
            assertThat(opened.get("plain").getAsString()).isEqualTo("c0ffee");
            assertThat(opened.get("mac_valid").getAsBoolean()).isTrue();
        }
        assertThat(run(signalling + " --bearer 2").err()).contains("it does with --bearer 1");
        assertThat(run("pdcp open 0001 --direction up").refusal()).contains("a MAC-I of 4");
    }
}
