package io.akelab.lab.conform;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.internal.conform.JUnitReport;
import io.akelab.lab.internal.conform.Result;
import io.akelab.lab.internal.conform.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** The command's verdicts and its three forms of output. {@code ConformanceBugsTest} shows each case able to fail. */
class ConformCommandTest {
    @TempDir
    Path folder;

    private Path lab(String yaml) throws IOException {
        return Files.writeString(folder.resolve("lab.yaml"), yaml);
    }

    private static List<JsonObject> cases(Cli run) {
        return run.json().getAsJsonArray("cases").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static Element xml(Path file) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
    }

    @Test
    void theDefaultLabPassesEveryCaseThatApplies() throws Exception {
        Cli run = Cli.run("conform", "--json", "--junit", folder.resolve("report.xml"))
                .succeeded();

        assertThat(run.json().get("pass").getAsInt()).isEqualTo(42);
        assertThat(run.json().get("notice").getAsString()).contains("no certification");
        String page = Files.readString(Cli.ROOT.resolve("docs/conformance.md"));
        assertThat(cases(run))
                .extracting(each -> each.get("id").getAsString())
                .doesNotHaveDuplicates()
                .allSatisfy(id -> assertThat(page).contains("`" + id.replaceFirst("/.*", "")));
        assertThat(cases(run))
                .filteredOn(each -> !each.get("verdict").getAsString().equals("pass"))
                .hasSize(15)
                .allSatisfy(each -> {
                    assertThat(each.get("verdict").getAsString()).isEqualTo("not_applicable");
                    assertThat(each.get("reason").getAsString()).startsWith("the lab has no ");
                });
        assertThat(run.out()).doesNotContainPattern("[0-9a-f]{32}");
        Element report = xml(folder.resolve("report.xml"));
        assertThat(report.getElementsByTagName("testcase").getLength()).isEqualTo(57);
        assertThat(report.getElementsByTagName("skipped").getLength()).isEqualTo(15);
        assertThat(report.getAttribute("failures")).isEqualTo("0");
    }

    @Test
    void oneWeakenedCellFailsItsCasesByName() throws Exception {
        Path lab = lab("cells: [{name: good}, {name: weak, security: {nia: 0}}, {name: fine}]");
        Cli run = Cli.run(
                "conform",
                lab,
                "--only",
                "33.511 4.2.2.1.1,TC-UP-DATA-CIP_gNB",
                "--junit",
                folder.resolve("report.xml"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsPattern("FAIL +TS 33.511 4.2.2.1.1 +\\S+ +weak: the gNB chose NIA0")
                .contains("nia0=weak (weakened)", "1 passed, 1 failed, 0 not applicable.", "no certification");
        assertThat(xml(folder.resolve("report.xml"))
                        .getElementsByTagName("failure")
                        .item(0)
                        .getTextContent())
                .startsWith("weak: ");
    }

    @Test
    void theTesterFollowsTheLabsListsAndVariants() throws IOException {
        Path lab = lab("""
                plmn: {mcc: "999", mnc: "070"}
                security: {nea: [3, 1], nia: [1]}
                policy: {home_control: 1m}
                variants: {target_secret: true, network_name_in_mac: true, seai: true, session_binding: none}
                """);
        Cli run = Cli.run(
                        "conform",
                        lab,
                        "--json",
                        "--show-keys",
                        "--only",
                        "33.514,33.512 4.2.2.3,33.512 4.2.2.5,33.511 4.2.2.1.12,Alg_select_change_gNB,TC_GNB_KEY_REFRESH_DRB_ID")
                .succeeded();

        assertThat(run.json().get("pass").getAsInt()).isEqualTo(13);
        assertThat(cases(run).get(0).get("reason").getAsString()).contains("[NEA3, NEA1] with [NIA1]");
        assertThat(cases(run).get(0).getAsJsonObject("keys").get("k_gnb").getAsString())
                .hasSize(64);
    }

    @Test
    void aLabWithNoNrCellHasNoGnbOrAmfToTest() throws IOException {
        Cli run = Cli.run("conform", lab("cells: [{name: enb1, rat: lte}]"), "--json", "--only", "33.511,33.512")
                .succeeded();
        assertThat(cases(run))
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.get("reason").getAsString()).contains("no NR cell"));
    }

    @Test
    void badInputNamesItsCause() throws IOException {
        assertThat(Cli.run("conform", "--only", "TC_NAS_REPLAY_AM").refusal()).contains("TC_NAS_REPLAY_AMF");
        assertThat(Cli.run("conform", lab("security: {nia: 9}")).refusal()).contains("lab.yaml:1", "nia");
        assertThat(Cli.run("conform", lab("access: {show_keys: false}"), "--show-keys")
                        .refusal())
                .contains("does not show keys");
        assertThat(Cli.run("conform", "--only", "TC_NSSAA_REVOCATION", "--junit", folder.resolve("no/report.xml"))
                        .refusal())
                .contains("no such folder");
    }

    @Test
    void anUnknownOutcomeIsAnErrorAndItsTextStaysText() throws Exception {
        Result unknown =
                new Result("a\"b", "TS 33.512 4.2", "", Verdict.FAIL, false, "</error>&\0]]>", List.of(), Map.of());
        Element report = xml(Files.writeString(folder.resolve("report.xml"), JUnitReport.of(List.of(unknown))));

        assertThat(report.getAttribute("errors")).isEqualTo("1");
        assertThat(report.getElementsByTagName("error").item(0).getTextContent())
                .isEqualTo("</error>& ]]>");
    }
}
