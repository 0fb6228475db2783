package io.akelab.lab.cli;

import static io.akelab.lab.cli.Recomputed.kdf;
import static io.akelab.lab.cli.Recomputed.number;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each party's keys, at each hop between the systems, are the ones that the standard's formulas give. */
class GrandTourTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] HANDOVER_COUNT = number(0xffffffffL, 4);

    @Test
    void theNativeKAmfReturns() {
        List<JsonObject> steps = steps("grand-tour");
        byte[] kAmf = HEX.parseHex(key(steps.get(0), "core", "k_amf"));
        assertThat(List.of(key(steps.get(7), "ue", "k_amf"), key(steps.get(7), "core", "k_amf")))
                .containsOnly(HEX.formatHex(kAmf));
    }

    @Test
    void from5gTo4gTo3gAndBack(@TempDir Path folder) throws IOException {
        String tour = Files.readString(Cli.ROOT.resolve("scenarios/interworking/grand-tour.yaml"));
        List<JsonObject> steps = steps(Files.writeString(
                folder.resolve("mapped.yaml"),
                tour.replace("lab:\n", "lab:\n  policy: {keep_mapped_context: true}\n")));
        byte[] kAmf = HEX.parseHex(key(steps.get(0), "core", "k_amf"));

        JsonObject toLte = steps.get(3);
        byte[] kAsme = kdf(kAmf, 0x74, input(toLte, "dl_nas_count", 4));
        byte[] nh = kdf(kAsme, 0x12, kdf(kAsme, 0x12, kdf(kAsme, 0x11, HANDOVER_COUNT)));
        byte[] kEnb = kdf(nh, 0x13, number(11, 2), number(1850, 2));
        check(toLte, "k_asme", kAsme, "k_enb", kEnb);
        check(steps.get(4), "k_asme", kAsme, "k_enb", kdf(kEnb, 0x13, number(12, 2), number(66_786, 3)));

        JsonObject toUmts = steps.get(5);
        byte[] ckIk = kdf(kAsme, 0x16, input(toUmts, "dl_nas_count", 4));
        checkUmts(toUmts, ckIk);

        JsonObject fromUmts = steps.get(6);
        kAsme = kdf(
                ckIk,
                0x18,
                HEX.parseHex(fromUmts.getAsJsonObject("inputs").get("nonce_mme").getAsString()));
        kEnb = kdf(kAsme, 0x11, HANDOVER_COUNT);
        check(fromUmts, "k_asme", kAsme, "k_enb", kEnb);
        assertThat(key(fromUmts, "cell", "k_rrc_int"))
                .isEqualTo(HEX.formatHex(kdf(kEnb, 0x15, number(4, 1), number(2, 1)), 16, 32));

        JsonObject toNr = steps.get(7);
        kAmf = kdf(kAsme, 0x76, kdf(kAsme, 0x12, kdf(kAsme, 0x12, kEnb)));
        check(
                toNr,
                "k_amf",
                kAmf,
                "k_gnb",
                kdf(Recomputed.kGnb(kAmf, 0xffffffffL), 0x70, number(2, 2), number(632_628, 3)));
    }

    @Test
    void umtsAkaGivesMilenagesCkAndIk() {
        JsonObject attach = steps("umts").get(0);
        JsonObject inputs = attach.getAsJsonObject("inputs");
        checkUmts(
                attach,
                Recomputed.ckIk(
                        "465b5ce8b199b49faa5f0a2ee238a6bc",
                        "cd63cb71954a9f4e48a5994e37a02baf",
                        inputs.get("rand").getAsString()));
        assertThat(inputs.get("autn").getAsString().substring(12, 16))
                .as("the AMF field, with its separation bit clear")
                .isEqualTo("0000");
    }

    @Test
    void anEmergencySessionSharesNoKeyWithTheSubscriber() {
        List<JsonObject> steps = steps("emergency");
        String subscribers = key(steps.get(0), "core", "k_asme");
        assertThat(List.of(key(steps.get(2), "ue", "k_asme"), key(steps.get(2), "core", "k_asme")))
                .doesNotContain(subscribers);
        assertThat(key(steps.get(steps.size() - 1), "core", "k_asme")).isEqualTo(subscribers);
    }

    private static List<JsonObject> steps(String scenario) {
        return steps(Cli.ROOT.resolve("scenarios/interworking/" + scenario + ".yaml"));
    }

    private static List<JsonObject> steps(Path file) {
        return Cli.run("run", file, "--json", "--show-keys")
                .succeeded()
                .json()
                .getAsJsonArray("steps")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static void checkUmts(JsonObject step, byte[] ckIk) {
        for (String party : List.of("ue", "cell", "core")) {
            assertThat(key(step, party, "ck") + key(step, party, "ik"))
                    .as(party)
                    .isEqualTo(HEX.formatHex(ckIk));
        }
    }

    private static void check(JsonObject step, String anchorName, byte[] anchor, String cellKeyName, byte[] cellKey) {
        assertThat(List.of(key(step, "ue", anchorName), key(step, "core", anchorName)))
                .containsOnly(HEX.formatHex(anchor));
        assertThat(List.of(key(step, "ue", cellKeyName), key(step, "cell", cellKeyName)))
                .containsOnly(HEX.formatHex(cellKey));
        assertThat(step.getAsJsonObject("keys").getAsJsonObject("cell").has(anchorName))
                .isFalse();
    }

    private static byte[] input(JsonObject step, String name, int octets) {
        return number(step.getAsJsonObject("inputs").get(name).getAsLong(), octets);
    }

    private static String key(JsonObject step, String party, String name) {
        return step.getAsJsonObject("keys").getAsJsonObject(party).get(name).getAsString();
    }
}
