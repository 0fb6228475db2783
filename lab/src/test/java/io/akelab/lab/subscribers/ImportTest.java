package io.akelab.lab.subscribers;

import static io.akelab.lab.subscribers.SubscriberFileTest.SAMPLES;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImportTest {
    @TempDir
    Path folder;

    private Cli subscribers(Object... words) {
        return Cli.run(
                Stream.of(new Object[] {"subscribers"}, words, new Object[] {"--store", folder.resolve("store.db")})
                        .flatMap(Stream::of)
                        .toArray());
    }

    private String listed() {
        return subscribers("list", "--json", "--show-keys").succeeded().out();
    }

    @Test
    void aDryRunAndAFaultyFileChangeNothing() throws IOException {
        assertThat(subscribers("import", SAMPLES.resolve("user_db.csv"), "--dry-run")
                        .succeeded()
                        .out())
                .contains("2 new");
        assertThat(folder).isEmptyDirectory();

        subscribers("import", SAMPLES.resolve("packetrusher.yml")).succeeded();
        String before = listed();
        Path faulty = Files.writeString(
                folder.resolve("f.csv"), Files.readString(SAMPLES.resolve("user_db.csv")) + "third,mil,1.01E+12\n");
        assertThat(subscribers("import", faulty).refusal()).contains("f.csv:5:");
        assertThat(listed()).isEqualTo(before);
    }

    @Test
    void anUpdateKeepsTheHigherSqnAndWhatTheFileLeavesOut() throws IOException {
        subscribers("import", SAMPLES.resolve("user_db.csv")).succeeded();
        Path older = Files.writeString(
                folder.resolve("f.csv"),
                "imsi,ki,opc,sqn\n001080000000002," + "ab".repeat(16) + "," + "cd".repeat(16) + ",20");

        assertThat(subscribers("import", older).succeeded().out())
                .contains("0 new, 1 updated", "the stored SQN is ahead");
        assertThat(subscribers("list", "--show-keys").out())
                .containsPattern("second +imsi-001080000000002 +9001 +000000001234 .* abababab");
    }

    @Test
    void aRoutingIndicatorKeepsItsZerosThroughAnExport() throws IOException {
        String ueransim = Files.readString(SAMPLES.resolve("ueransim.yaml"));
        subscribers("import", Files.writeString(folder.resolve("ue.yaml"), ueransim + "routingIndicator: '0012'\n"))
                .succeeded();
        String before = listed();
        assertThat(before).contains("\"routing_indicator\": \"0012\"");

        for (String name : List.of("all.csv", "all.yaml")) {
            subscribers("export", folder.resolve(name)).succeeded();
            subscribers("delete", "imsi-001080000000001").succeeded();
            subscribers("import", folder.resolve(name)).succeeded();
            assertThat(listed()).isEqualTo(before);
        }
        assertThat(subscribers(
                                "import",
                                Files.writeString(folder.resolve("bad.yaml"), ueransim + "routingIndicator: 12345\n"))
                        .refusal())
                .contains("bad.yaml:16: routing_indicator: expected one to four digits");
    }

    @Test
    void aDeletionNamesWhatIsMissing() {
        assertThat(subscribers("delete", "first").refusal()).contains("no such store");
        subscribers("import", SAMPLES.resolve("user_db.csv")).succeeded();
        assertThat(subscribers("delete", "frist").refusal()).contains("'frist'", "first");
        assertThat(subscribers("delete", "first").succeeded().out()).contains("Deleted first.");
        assertThat(listed()).contains("second").doesNotContain("first");
    }

    @Test
    void aNameThatIsTakenIsRefusedWithItsLine() throws IOException {
        subscribers("import", SAMPLES.resolve("user_db.csv")).succeeded();
        Path other = Files.writeString(
                folder.resolve("f.csv"),
                Files.readString(SAMPLES.resolve("user_db.csv")).replace("00108", "00109"));

        assertThat(subscribers("import", other).refusal())
                .contains("f.csv:3: name: 'first' already belongs to imsi-001080000000001");
        assertThat(subscribers("import", other, "--ignore-names").succeeded().out())
                .contains("2 new");
    }

    @Test
    void keysPinsAndAdminColumnsAreNeverEchoed() {
        Cli imported = subscribers("import", SAMPLES.resolve("vendor.csv")).succeeded();

        assertThat(imported.out()
                        + imported.err()
                        + subscribers("list", "--json").out())
                .doesNotContain("465b5ce8", "cd63cb71");
        assertThat(imported.out() + listed()).doesNotContain("4821", "73920518", "59173846");
        assertThat(subscribers("export").refusal()).contains("--show-keys");
    }

    @ParameterizedTest
    @EnumSource(ExportFormat.class)
    void anExportImportsAgain(ExportFormat format) throws IOException {
        subscribers("import", SAMPLES.resolve("open5gs.jsonl")).succeeded();
        Path export = folder.resolve("export");
        subscribers("export", export, "--format", format).succeeded();
        Path copy = folder.resolve("copy.db");

        Cli.run("subscribers", "import", export, "--store", copy).succeeded();
        assertThat(Cli.run("subscribers", "list", "--json", "--show-keys", "--store", copy)
                        .out())
                .isEqualTo(listed());
        assertThat(subscribers("export", export).refusal()).contains("--force");
        assertThat(subscribers("import", Files.writeString(export, listed()))
                        .succeeded()
                        .out())
                .contains("0 new, 2 updated");
    }
}
