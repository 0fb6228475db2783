package io.akelab.lab.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.AccessSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The console and the report, as a user meets them in a browser. */
@Tag("desktop")
@WithLab
class ConsoleTest {
    private static final Address ANY_PORT = new Address(Address.LOOPBACK, 0);

    @TempDir
    static Path folder;

    private static Browser browser;
    private Labs labs;
    private TestLab lab;

    @BeforeEach
    void takeLabs(Labs given) {
        labs = given;
    }

    @BeforeAll
    static void startBrowser() {
        browser = new Browser(folder);
    }

    @AfterAll
    static void stopBrowser() {
        browser.close();
    }

    @AfterEach
    void pageLoggedNothing() {
        List<String> errors = browser.errors();
        browser.open("about:blank");
        browser.resize(1440, 900);
        assertThat(errors).isEmpty();
    }

    private void open(LabSpec spec) {
        lab = labs.start(spec);
        browser.open(lab.serveConsole(ANY_PORT));
        browser.awaitText("#health", "Live");
    }

    private void order(String line) {
        Cli.run((Object[]) (line + " --lab " + lab.address()).split(" ", -1)).succeeded();
    }

    private static void handOver(String cell, String kind) {
        browser.click("Hand over here: " + cell);
        browser.awaitText("#step option:checked", "handover to " + cell + " (" + kind + ")");
    }

    @Test
    void aTeacherHandsOverAndSeesWhatACompromisedCellLearns() throws Exception {
        open(LabSpec.getDefaultInstance());
        browser.review("start");
        order("register ue2 --cell gnb1");
        order("register ue3 --cell gnb4");
        order("register ue1 --cell gnb1");
        browser.awaitText("#network .chosen", "ue1");
        browser.awaitText("#ladder", "RegistrationComplete");
        browser.screenshot("registration");
        browser.click("Measure");
        browser.awaitText("#costs-source", "after a warm-up");
        handOver("gnb2", "Xn, horizontal");
        browser.click("Spend NH");
        handOver("gnb3", "Xn, horizontal");
        handOver("gnb2", "Xn, vertical");
        assertThat(browser.text("#step-summary")).startsWith("7 messages");
        assertThat(browser.count("#chain .horizontal")).isEqualTo(2);
        assertThat(browser.text("#chain")).contains("NCC 3");

        browser.click("Compromise gnb1");
        browser.awaitText("#verdict", "Whoever holds gnb1 can derive 3 of 4 cell keys");
        assertThat(browser.text("#chain .healed")).startsWith("K_gNB #4");
        browser.click("HandoverRequest from gnb3");
        assertThat(browser.text("#fields"))
                .contains("ncc 3", "the key with fingerprint")
                .doesNotContainPattern("[0-9a-f]{64}");
        browser.review("console");

        browser.click("RRCReconfiguration from gnb3");
        assertThat(browser.text("#fields")).as("the deciphered message").contains("srb1", "pci 2");
        browser.click("K_gNB #2");
        assertThat(browser.text("#key")).contains("horizontally", "It is exposed");
        browser.fill("route", "n2_rekey");
        handOver("gnb4", "N2, re-keyed");
        browser.colours("dark");
        browser.review("dark");
        browser.colours("light");

        assertThat(browser.download("Save the messages as Mermaid", "akelab-ladder.mmd"))
                .startsWith("sequenceDiagram")
                .containsPattern("p1->>p\\d: HandoverRequired, \\d+ B");
        assertThat(browser.download("Save the key chain as Mermaid", "akelab-chain.mmd"))
                .contains("-- horizontal -->", "-- vertical -->", ":::exposed");
        for (List<String> chart : List.of(
                List.of("network", "network", "gnb4"),
                List.of("messages", "ladder", "HandoverNotify"),
                List.of("key chain", "chain", "K_AMF"),
                List.of("costs", "costs", "N2, re-keyed"))) {
            String file = "akelab-" + chart.get(1) + ".svg";
            browser.download("Save the " + chart.get(0) + " as SVG", file);
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(folder.resolve(file).toFile())
                            .getDocumentElement()
                            .getTextContent())
                    .contains(chart.get(2));
        }

        browser.resize(420, 1700);
        browser.screenshot("phone");
        assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        browser.resize(1440, 900);
    }

    @Test
    void aReportShowsOlderSystemsAndVariants() throws IOException {
        Path report = folder.resolve("tour.html");
        Cli.run("run", Cli.ROOT.resolve("scenarios/interworking/grand-tour.yaml"), "--report", report)
                .succeeded();
        browser.open(report.toUri().toString());
        browser.awaitText("#network", "UMTS mobility");
        browser.click("Compromise rnc1");
        browser.awaitText("#verdict", "Whoever holds rnc1");
        browser.review("tour");
        assertThat(browser.text("#chain")).contains("K_ASME", "K_eNB", "CK, IK", "mapped");
        assertThat(browser.text("#costs")).contains("LTE to UMTS", "LTE to 5G");
        assertThat(browser.text("main")).doesNotContain("undefined");

        LabSpec.Builder spec = LabSpec.newBuilder();
        spec.getVariantsBuilder().setSeai(true).setTargetSecret(true).setSessionBinding("none");
        open(spec.build());
        assertThat(browser.text("#variants.bad")).contains("seai", "session_binding=none (weakened)");
        browser.click("Register here: gnb1");
        handOver("gnb2", "Xn, horizontal");
        browser.fill("route", "seai");
        handOver("gnb4", "SEAI");
        browser.screenshot("variants");
        assertThat(browser.text("#chain")).contains("+ secret", "+ ECDH");
        browser.click("Compromise gnb3");
        browser.awaitText("#key", "an active attacker");
    }

    @Test
    void theKeyboardDoesEverything() {
        open(LabSpec.getDefaultInstance());
        browser.tabToAndPress("Register here: gnb1");
        browser.awaitText("#step", "register in gnb1");
        browser.tabToAndPress("Hand over here: gnb2");
        browser.awaitText("#step", "handover to gnb2");
        assertThat(browser.focused()).as("the focus, after a redraw").endsWith("gnb2");
        browser.tabToAndPress("Compromise the Xn link between gnb1 and gnb2");
        browser.awaitText("#verdict", "1 of 2 cell keys");
        browser.tabToAndPress("gnb1: K_gNB");
        browser.type(Keys.ARROW_DOWN, Keys.ENTER);
        assertThat(browser.text("#fields")).startsWith("HandoverRequest from gnb1 to gnb2");
        browser.tabToAndPress("K_gNB #1");
        assertThat(browser.text("#key")).contains("not exposed");
    }

    @Test
    void aRefusedOrderAndAStoppedNodeAreShown() {
        open(LabSpec.getDefaultInstance());
        browser.click("Register here: gnb1");
        browser.fill("route", "xn");
        browser.click("Hand over here: gnb4");
        browser.awaitText("#notice", "Xn");
        assertThat(browser.errors()).singleElement().asString().contains("409");
        order("stop-node gnb3");
        browser.awaitText("#health", "Part of the lab is down");
        assertThat(browser.text("#network .down")).contains("gnb3");
    }

    @Test
    void underALoadThePageStaysSmallAndKeepsItsUe() throws Exception {
        open(LabSpec.getDefaultInstance());
        browser.click("Register here: gnb1");
        browser.awaitText("#step", "register in gnb1");
        long elements = browser.count("*");
        try (LabClient client = lab.connect()) {
            Iterator<LoadReport> load = client.control()
                    .load(LoadRequest.newBuilder()
                            .setUes(1000)
                            .setRate(2000)
                            .setDuration(
                                    com.google.protobuf.Duration.newBuilder().setSeconds(60))
                            .build());
            while (load.next().getCompleted() == 0) {
                assertThat(load).hasNext();
            }
            browser.awaitText("#health", "Under load");
            handOver("gnb2", "Xn, horizontal");
            assertThat(browser.text("#network")).containsPattern("[0-9]{3} UEs");
            assertThat(browser.text("#ladder")).contains("PathSwitchRequest");
            assertThat(browser.count("*")).isLessThan(2 * elements);
            browser.screenshot("load");
        }
    }

    @Test
    void aLabBeyondLoopbackAsksForItsToken() throws IOException {
        Path credentials = folder.resolve("credentials");
        lab = labs.start(LabSpec.newBuilder()
                .setAccess(AccessSpec.newBuilder().setCredentials(credentials.toString()))
                .build());
        browser.open(lab.serveConsole(new Address("0.0.0.0", 0)));
        browser.awaitText("#health", "demands its token");
        browser.review("login");
        browser.fill("token", Files.readString(credentials.resolve("lab/token")));
        browser.click("Open");
        browser.awaitText("#network", "gnb1");
        assertThat(browser.errors()).allMatch(error -> error.contains("401"));
    }

    @Test
    void aReportShowsTheSameViewsFromOneFileAndItsTitleStaysText() throws IOException {
        Path scenario = Files.copy(Cli.ROOT.resolve("scenarios/handovers.yaml"), folder.resolve("<!--<script>&.yaml"));
        Path report = folder.resolve("report.html");
        Cli.run("run", scenario, "--report", report).succeeded();
        browser.open(report.toUri().toString());
        browser.awaitText("#health", "Saved run");
        assertThat(browser.text("#about")).startsWith("<!--<script>&.yaml");
        assertThat(browser.text("#step")).contains("register in gnb1", "(Xn, vertical)", "(N2, re-keyed)");
        assertThat(browser.text("#costs")).contains("Xn, horizontal", "7 messages");
        browser.click("Compromise amf1");
        browser.awaitText("#verdict", "Whoever holds amf1 can derive 6 of 6 cell keys");
        browser.review("report");
        assertThat(Files.readString(report))
                .contains("the key with fingerprint")
                .doesNotContain("\"parent_value\"");
    }

    @Test
    void aPanelFillsThePageAndZooms() throws IOException {
        open(LabSpec.getDefaultInstance());
        browser.click("Register here: gnb1");
        handOver("gnb2", "Xn, horizontal");
        handOver("gnb3", "Xn, vertical");
        handOver("gnb4", "N2");
        browser.click("Compromise gnb1");
        browser.awaitText("#verdict", "2 of 4 cell keys");
        double inItsPanel = browser.textSize("#chain text");

        browser.click("Fill the page with the key chain");
        double filled = browser.textSize("#chain text");
        assertThat(filled).isGreaterThan(1.4 * inItsPanel);
        assertThat(browser.showsWhole("chain")).isTrue();
        browser.review("chain-filled");
        browser.click("Zoom into the key chain");
        assertThat(browser.textSize("#chain text")).isGreaterThan(1.2 * filled);
        browser.click("Fit the key chain");
        browser.type(Keys.ESCAPE);
        assertThat(browser.textSize("#chain text")).isEqualTo(inItsPanel);

        for (String panel : List.of("network", "messages", "costs")) {
            browser.click("Fill the page with the " + panel);
            browser.review(panel + "-filled");
            browser.click("Fill the page with the " + panel);
        }
    }

    @Test
    void thirtyCellsAreReadableAndShowTheLinksOfOne() throws IOException {
        LabSpec.Builder spec = LabSpec.newBuilder();
        for (int cell = 1; cell <= 30; cell++) {
            List<Integer> neighbours =
                    cell > 24 ? List.of() : cell % 6 == 0 ? List.of(cell + 6) : List.of(cell + 1, cell + 6);
            spec.addCellsBuilder()
                    .setName("gnb" + cell)
                    .addAllXn(neighbours.stream().map(other -> "gnb" + other).toList());
        }
        open(spec.build());
        order("register ue2 --cell gnb23");
        browser.fill("ue", "ue1");
        browser.click("Register here: gnb8");
        handOver("gnb9", "Xn, horizontal");
        assertThat(browser.count("#network .xn")).as("the Xn links of gnb9").isEqualTo(4);
        browser.click("Compromise the Xn link between gnb8 and gnb9");
        browser.awaitText("#verdict", "1 of 2 cell keys");
        browser.review("thirty");

        browser.resize(1280, 800);
        assertThat(browser.showsWhole("network")).isTrue();
        assertThat(browser.textSize("#network [data-key='node gnb30'] text")).isGreaterThan(10);
        browser.fill("links-of", "gnb1");
        assertThat(browser.count("#network .xn")).isEqualTo(2);
        browser.click("Fill the page with the network");
        browser.review("thirty-filled");
    }

    @Test
    void anExperimentARecordingAndACaptureOpenInTheConsole() throws IOException {
        open(LabSpec.getDefaultInstance());
        Path experiment = folder.resolve("experiment.html");
        Cli.run("experiment", "horizontal-only", "--report", experiment).succeeded();
        browser.upload(experiment);
        browser.awaitText("#story", "They part at the key k_gnb#3");
        assertThat(browser.text("#story .row.apart")).contains("HandoverRequest");
        assertThat(browser.count("#story .key.exposed"))
                .as("two keys in the control, three in the attack")
                .isEqualTo(5);
        browser.review("experiment");
        browser.script("document.querySelector('#story h4').scrollIntoView()");
        browser.review("experiment-parting");
        browser.click("Back to the lab");
        browser.awaitText("#health", "Live");

        Path recording = folder.resolve("ue1.akerec");
        List.of(
                        "record ue1",
                        "register ue1 --cell gnb1",
                        "handover ue1 --to gnb2",
                        "handover ue1 --to gnb4",
                        "recording save ue1 " + recording)
                .forEach(this::order);
        browser.upload(recording);
        browser.awaitText("#notice", "akelab recording audit FILE --report");
        Path page = folder.resolve("recording.html");
        Cli.run("recording", "audit", recording, "--links", "xn", "--keys", "supi", "--report", page)
                .succeeded();
        browser.upload(page);
        browser.awaitText("#verdict", "Whoever holds link xn and supi can derive 1 of 3 cell keys");
        assertThat(browser.text("#step option").lines())
                .containsExactly(
                        "1. from RRCSetupRequest of ue-sim",
                        "2. from HandoverRequest of gnb1",
                        "3. from HandoverRequired of gnb2");
        browser.click("Compromise gnb1");
        browser.awaitText("#verdict", "Whoever holds gnb1 can derive 2 of 3 cell keys");
        browser.review("recording");
        assertThat(Files.readString(page))
                .doesNotContain("\"parent_value\"")
                .doesNotContainPattern("\"(key|nh)\",\"value\":\"[0-9a-f]{64}");

        browser.upload(inspected("handover.pcap", 0));
        browser.awaitText("#story", "11 checks passed");
        browser.click("Compromise gnb2");
        browser.awaitText("#verdict", "Whoever holds gnb2 can derive 1 of 3 cell keys");
        assertThat(browser.text("#chain")).contains("K_AMF #1", "horizontal", "NCC 3");
        browser.review("capture");

        browser.open(inspected("mac-failure.pcap", 1).toUri().toString());
        browser.awaitText("#story", "op_as_opc");
        browser.click("imsi-001010000000001, frame 5");
        browser.awaitText("#fields", "frame 5");
        assertThat(browser.text("#ladder .wrong")).contains("AUTN WRONG");
        browser.review("capture-failure");
        assertThat(browser.text("main")).doesNotContain("undefined");
    }

    private static Path inspected(String capture, int status) {
        Path examples = Cli.ROOT.resolve("examples/inspect");
        Path page = folder.resolve(capture + ".html");
        assertThat(Cli.run(
                                "inspect",
                                examples.resolve(capture),
                                "--subscribers",
                                examples.resolve("subscribers.csv"),
                                "--report",
                                page)
                        .status())
                .isEqualTo(status);
        return page;
    }
}
