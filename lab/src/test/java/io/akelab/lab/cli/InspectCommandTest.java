package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
    private static final Path HANDOVER = Cli.ROOT.resolve("examples/inspect/handover.pcap");
    private static final Path SUBSCRIBERS = Cli.ROOT.resolve("examples/inspect/subscribers.csv");
    private static final String K = "5a5a5a5a5a5a5a5a0000000000000001";
    private static final String OP = "0f".repeat(16);
    private static final String OPC =
            Milenage.opc(Key.fromHex(K), Key.fromHex(OP)).hex();

    @TempDir
    Path folder;

    @Test
    void theJsonHasEachKeyOnlyWhenAskedFor() {
        JsonObject report = Cli.run(
                        "inspect",
                        HANDOVER,
                        "--k",
                        K,
                        "--op",
                        OP,
                        "--home-key",
                        "a1".repeat(32),
                        "--json",
                        "--show-keys")
                .succeeded()
                .json();

        JsonObject ue = report.getAsJsonArray("ues").get(0).getAsJsonObject();
        assertThat(report.get("complete").getAsBoolean()).isTrue();
        assertThat(ue.get("supi").getAsString()).isEqualTo("imsi-001010000000001");
        assertThat(ue.getAsJsonObject("nas").get("verified").getAsInt()).isEqualTo(6);
        List<String> keys = ue.getAsJsonArray("keys").asList().stream()
                .map(key -> key.getAsJsonObject().get("value").getAsString())
                .toList();
        assertThat(keys).hasSize(3);
        assertThat(Cli.run("inspect", HANDOVER, "--subscribers", SUBSCRIBERS, "--show-keys")
                        .out())
                .contains(keys);
        assertThat(Cli.run("inspect", HANDOVER, "--subscribers", SUBSCRIBERS).out())
                .doesNotContain(keys);
        assertThat(Cli.run("inspect", HANDOVER, "--subscribers", SUBSCRIBERS, "--json")
                        .out())
                .doesNotContain(keys);
    }

    @Test
    void anOpcThatAFileGivesAsOpIsDiagnosed() throws IOException {
        Path file = Files.writeString(
                folder.resolve("ue.yaml"), "supi: imsi-001010000000001\nkey: " + K + "\nop: " + OPC + "\nopType: OP\n");

        Cli run = Cli.run("inspect", HANDOVER, "--subscribers", file);

        assertThat(run.status()).isOne();
        assertThat(run.out()).contains("FAILURE at frame 7: opc_as_op");
    }

    @Test
    void withNoKeysNothingIsCalledOk() {
        assertThat(Cli.run("inspect", HANDOVER).succeeded().out())
                .contains("unchecked: 0 checks passed")
                .doesNotContain(" ok");
    }

    @Test
    void standardInputIsRead() throws IOException {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(Files.readAllBytes(HANDOVER)));
        try {
            assertThat(Cli.run("inspect", "-", "--subscribers", SUBSCRIBERS, "--ue", "001010000000001")
                            .succeeded()
                            .out())
                    .contains("ok: 11 checks passed");
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void writeReplacesNothingUnlessForcedAndNeverTheCapture() throws IOException {
        Path capture = Files.copy(HANDOVER, folder.resolve("capture.pcap"));
        Path plain = Files.writeString(folder.resolve("plain.pcap"), "mine");

        assertThat(Cli.run("inspect", capture, "--write", plain).refusal()).contains("--force");
        assertThat(Cli.run("inspect", capture, "--write", capture, "--force").refusal())
                .contains("the capture itself");
        assertThat(Cli.run("inspect", SUBSCRIBERS, "--write", plain, "--force").refusal())
                .contains("not a pcap");
        assertThat(plain).hasContent("mine");
        assertThat(Cli.run("inspect", capture, "--subscribers", SUBSCRIBERS, "--write", plain, "--force")
                        .succeeded()
                        .err())
                .contains("5 NAS messages");
        assertThat(Files.readString(plain, StandardCharsets.ISO_8859_1)).contains("internet");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("capture.pcap", "plain.pcap");
    }

    @Test
    void aCaptureWithNoNgapIsRefused() throws IOException {
        Path empty = Files.write(folder.resolve("empty.pcap"), Arrays.copyOf(Files.readAllBytes(HANDOVER), 24));
        assertThat(Cli.run("inspect", empty).refusal()).contains("found no NGAP");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --k $K | expected either --op or --opc, found neither
            --opc $K | expected --k beside --opc
            --k $K0 --op $K | --k: expected 32 hex digits, found 33
            --supi 001010000000001 | expected --k
            --home-key $K | --home-key: expected 64 hex digits
            --nodes gnb7 | it has gnb1, gnb2, amf1
            --links radio | --links: expected n2, xn
            --ue 9 | no UE with that SUPI or first frame
            """)
    void badInputNamesItsCauseAndNoKey(String options, String message) {
        Object[] words = Stream.concat(
                        Stream.of("inspect", HANDOVER),
                        Stream.of(options.replace("$K", K).split(" ")))
                .toArray();
        assertThat(Cli.run(words).refusal()).contains(message).doesNotContain(K);
    }

    @Test
    void aReportHoldsTheFindingsAndNoKeyAndNeverReplacesItsCapture() throws IOException {
        Path page = folder.resolve("capture.html");
        JsonObject report = Cli.run(
                        "inspect",
                        HANDOVER,
                        "--subscribers",
                        HANDOVER.resolveSibling("subscribers.csv"),
                        "--show-keys",
                        "--json",
                        "--report",
                        page)
                .succeeded()
                .json();
        JsonObject first = report.getAsJsonArray("ues")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("keys")
                .get(0)
                .getAsJsonObject();
        assertThat(Files.readString(page))
                .contains("11 checks passed", "held by gnb2")
                .doesNotContain(first.get("value").getAsString(), K);

        Path copy = Files.copy(HANDOVER, folder.resolve("copy.pcap"));
        assertThat(Cli.run("inspect", copy, "--report", copy).refusal()).contains("is the capture itself");
        assertThat(copy).hasSameBinaryContentAs(HANDOVER);
    }
}
