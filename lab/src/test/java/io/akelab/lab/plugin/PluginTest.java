package io.akelab.lab.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.akelab.lab.audit.Recordings;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.console.frames.Decipherer;
import io.akelab.lab.console.frames.Fields;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.testkit.Labs;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.Setting;
import io.akelab.spi.Variant;
import io.akelab.spi.internal.Catalogue;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-ins as a user of the command line meets them. */
class PluginTest {
    @TempDir
    static Path shared;

    private static Path example;
    private static Path ofTests;

    @TempDir
    Path folder;

    /** A plug-in from the future. */
    public static final class Newer implements Variant {
        @Override
        public About about() {
            return About.of(SPI_VERSION + 1, "newer", "Is too new.");
        }
    }

    /** Has the name of one of the lab's own. */
    public static final class Namesake implements Variant {
        @Override
        public About about() {
            return About.of(SPI_VERSION, "seai", "Clashes.");
        }
    }

    /** A rogue cell with a setting. */
    public static final class Forgetful implements Variant {
        private static final Setting<Integer> FROM =
                Setting.number("from_ncc", 0, 0, 7, "The least NCC that it forgets.");

        @Override
        public About about() {
            return About.of(SPI_VERSION, "forgets-nh", "Forgets an NH.")
                    .asBehaviour()
                    .with(FROM);
        }

        @Override
        public CellHooks cell(CellNode cell) {
            return new CellHooks() {
                @Override
                public boolean keepsNextHop(CellUe ue, int offeredNcc) {
                    return offeredNcc < cell.setting(FROM);
                }
            };
        }
    }

    @BeforeAll
    static void build() throws IOException {
        example = Jars.example(shared);
        ofTests = Jars.offering(
                shared.resolve("tests.jar"), OddKeys.class, Greetings.class, Throwing.class, Forgetful.class);
    }

    @AfterAll
    static void unload() {
        Catalogue.use(List.of());
    }

    @Test
    void theAuditExposesAKeyWhoseExtraInputIsAPublicNonce() {
        Cli run = Cli.run("run", Jars.EXAMPLE.resolve("scenario.yaml"), "--plugin", example, "--check")
                .succeeded();
        assertThat(run.out())
                .contains("[xn_extra_input]")
                .containsPattern("k_gnb#2 +gnb2 +xn_extra_input +EXPOSED")
                .contains("with the target's nonce, read in");
    }

    @Test
    void aVariantBringsItsOwnScenarios() {
        assertThat(Cli.run("experiment", "xn_extra_input", "--plugin", example)
                        .succeeded()
                        .out())
                .contains("With a nonce", "With ECDH", "[xn_extra_input=ecdh]", "the chain heals here");
    }

    @Test
    void theSimulationPutsAPluginThroughItsFaults() {
        JsonObject result = Cli.run("simulate", "-n", 40, "--json", "--plugin=" + example)
                .succeeded()
                .json();
        assertThat(result.getAsJsonArray("plugins").toString()).contains("xn_extra_input");
    }

    @Test
    void itsSettingsAreInTheSchemaAndInTheList() {
        JsonObject variants = Cli.run("schema", "--plugin", example)
                .succeeded()
                .json()
                .getAsJsonObject("definitions")
                .getAsJsonObject("VariantSpec")
                .getAsJsonObject("properties");
        assertThat(variants.get("xn_extra_input").toString()).contains("\"enum\":[\"nonce\",\"ecdh\"]");
        assertThat(Cli.run("variants", "--plugin", example).succeeded().out())
                .contains("xn_extra_input", "Default: nonce.", "horizontal-only");
    }

    @ParameterizedTest
    @CsvSource({
        "own-hash, gnb1, unknown, a step that it does not describe",
        "own-hash, gnb4, unknown, a step that it does not describe",
        "own-hash, gnb2, exposed, held by gnb2",
        "masked, gnb1, unknown, travels in a form that the audit cannot open",
        "masked, gnb4, safe, 0 of 2",
        "constant, gnb1, unknown, may be guessed",
        "one-octet, gnb1, exposed, few enough values to try",
        "from-parent, amf1, exposed, with the target's identity",
        "from-parent, gnb4, safe, 0 of 2"
    })
    void theAuditCallsNoKeySafeWhoseStepItCannotTry(String way, String node, String verdict, String words)
            throws IOException {
        Cli run = run(
                "{variants: {odd_keys: " + way + "}}",
                "register: {ue: ue1, cell: gnb1}",
                "handover: {ue: ue1, to: gnb2}",
                "{audit: {ue: ue1, nodes: [" + node + "]}, expect: {verdicts: ["
                        + (node.matches("gnb1|amf1") ? "exposed" : "safe") + ", " + verdict + "]}}");
        assertThat(run.succeeded().out()).contains(words);
    }

    @Test
    void aKeyThatFollowsFromAnUnknownOneIsUnknownToo() throws IOException {
        run(
                        "{variants: {odd_keys: own-hash}}",
                        "register: {ue: ue1, cell: gnb1}",
                        "handover: {ue: ue1, to: gnb2}",
                        "spend_nh: {ue: ue1}",
                        "handover: {ue: ue1, to: gnb2, via: intra}",
                        "handover: {ue: ue1, to: gnb4}",
                        "{audit: {ue: ue1, nodes: [gnb1]}, expect: {verdicts: [exposed, unknown, unknown, safe]}}")
                .succeeded();
    }

    @Test
    void aKeyThatAPluginPutsInAFieldIsRead() throws IOException {
        run(
                        "{variants: {odd_keys: leaked}}",
                        "register: {ue: ue1, cell: gnb1}",
                        "handover: {ue: ue1, to: gnb2}",
                        "handover: {ue: ue1, to: gnb3}",
                        "{audit: {ue: ue1, keys: ['k_gnb#2']}, expect: {verdicts: [safe, exposed, exposed]}}")
                .succeeded();
    }

    @Test
    void itsNasMessageDoesNotOvertakeASessionMessageThatTheCellHoldsBack() throws IOException {
        Cli run = run(
                "{variants: {greetings: true}, links: [{kind: n2, delay: 30ms}, {kind: xn, delay: 50ms},"
                        + " {kind: radio, delay: 40ms}]}",
                "register: {ue: ue1, cell: gnb1}",
                "parallel: [{handover: {ue: ue1, to: gnb2}}, {open_session: {ue: ue1}}]");
        assertThat(run.succeeded().out()).contains("HelloCell").doesNotContain("discarded a NAS message");
    }

    @Test
    void itsMessagesShowByNameAndCanBeDisturbedByName() throws IOException {
        Cli run = run(
                "{variants: {greetings: true}}",
                "register: {ue: ue1, cell: gnb1}",
                "{handover: {ue: ue1, to: gnb2}, expect: {notes: [greeted with hello]}}",
                "inject_fault: {action: drop, message: HelloCore, from: gnb3}",
                "handover: {ue: ue1, to: gnb3}");
        assertThat(run.succeeded().out())
                .contains("HelloNeighbour", "DLInformationTransfer [HelloUe]", "HelloCell", "HelloCore (dropped)");
    }

    @Test
    void itsMessagesShowInTheMetricsAndInTheConsolesFields() throws IOException, InterruptedException {
        Catalogue.use(List.of(ofTests));
        LabSpec spec = Labs.parse("variants: {greetings: true}");
        try (LocalLab lab = LocalLab.start(spec, false);
                LabClient client = lab.connect()) {
            client.control().record(RecordRequest.newBuilder().setUe("ue1").build());
            client.control()
                    .register(RegisterRequest.newBuilder()
                            .setUe("ue1")
                            .setCell("gnb1")
                            .build());
            client.control()
                    .handover(HandoverRequest.newBuilder()
                            .setUe("ue1")
                            .setTo("gnb2")
                            .setRoute("hop")
                            .build());
            String url = client.query().getTopology(GetTopologyRequest.getDefaultInstance()).getNodesList().stream()
                    .filter(node -> node.getName().equals("gnb2"))
                    .findFirst()
                    .orElseThrow()
                    .getMetricsUrl();
            assertThat(HttpClient.newHttpClient()
                            .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString())
                            .body())
                    .containsPattern("akelab_frames_total\\{link=\"n2\",message=\"HelloCore\".*} 1\\.0");

            Decipherer decipherer = new Decipherer();
            String fields = Recordings.fetch(client, "ue1").events().stream()
                    .map(decipherer::open)
                    .filter(opened -> opened.event().hasFrame())
                    .map(opened -> Fields.of(opened, false).toString())
                    .collect(Collectors.joining());
            assertThat(fields)
                    .contains(
                            "{\"name\":\"HelloCell\",\"fields\":[{\"name\":\"words\",\"value\":\"68656c6c6f\"}]}",
                            "{\"name\":\"k_context\",\"value\":\"the key with fingerprint");
        }
    }

    @Test
    void aPluginAddsARouteAndTheAuditFollowsIt() throws IOException {
        run(
                        "{variants: {greetings: true}}",
                        "register: {ue: ue1, cell: gnb1}",
                        // The one key is the plug-in's k_context, since its route fetches no NH.
                        "{handover: {ue: ue1, to: gnb4, route: hop}, expect: {kind: hop, cell: gnb4, byte_split: {keys: 32}}}",
                        "{audit: {ue: ue1}, expect: {verdicts: [exposed, exposed]}}")
                .succeeded();
    }

    @Test
    void aPluginsRouteIsAKindThatASweepMeasures() throws IOException {
        Path lab = Files.writeString(folder.resolve("lab.yaml"), "variants: {greetings: true}");

        assertThat(Cli.run(
                                "sweep",
                                lab,
                                "--vary",
                                "security.nea=2",
                                "--kinds",
                                "hop",
                                "--repeat",
                                2,
                                "--warm-up",
                                0,
                                "--plugin",
                                ofTests)
                        .succeeded()
                        .out())
                .containsPattern("(?m)^2 +hop +2 .*\\[greetings]")
                .contains("--plugin " + ofTests);
    }

    @Test
    void aBehaviourIsACellsAloneAndHasItsSettings() throws IOException {
        Cli run = run(
                "{variants: {forgets-nh: {from_ncc: 3}}, cells: [{name: gnb1, xn: [gnb2]}, {name: gnb2, behaviour: forgets-nh}]}",
                "register: {ue: ue1, cell: gnb1}",
                "handover: {ue: ue1, to: gnb2}",
                "{handover: {ue: ue1, to: gnb1}, expect: {derivation: vertical}}",
                "{handover: {ue: ue1, to: gnb2}, expect: {derivation: vertical}}",
                "{handover: {ue: ue1, to: gnb1}, expect: {derivation: horizontal}}");
        assertThat(run.succeeded().out()).contains("[forgets-nh=3 (weakened)]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "departure",
                "command",
                "arrival",
                "cell-send",
                "cell-receive",
                "path-switch",
                "core-receive",
                "handover",
                "start"
            })
    void aHookThatThrowsFailsItsProcedureAndNotItsNode(String hook) throws IOException {
        run(
                        "{variants: {throwing: " + hook + "}, timers: {txn_reloc_prep: 500ms}}",
                        "register: {ue: ue1, cell: gnb1}",
                        "{handover: {ue: ue1, to: gnb2, via: xn}, expect: {ok: false"
                                + (hook.equals("start")
                                        ? ""
                                        : ", notes: [the variant throwing threw java.lang.IllegalStateException]")
                                + "}}",
                        "register: {ue: ue2, cell: gnb3}",
                        "handover: {ue: ue2, to: gnb1}")
                .succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"nonce", "mac"})
    void aHookThatThrowsInAuthenticationFailsTheRegistration(String hook) throws IOException {
        run(
                        "{variants: {throwing: " + hook + "}}",
                        "{register: {ue: ue1, cell: gnb1}, expect: {ok: false, notes: [as planned]}}")
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({"compose, docker-compose.yml, ./compose/plugins:/plugins:ro", "k8s, k8s/nodes.yaml, mountPath: /plugins"
    })
    void aDeploymentTakesItsPluginsAlong(String target, String file, String mount) throws IOException {
        Path out = folder.resolve("out");
        Cli.run("deploy", target, Jars.EXAMPLE.resolve("ecdh.yaml"), "-o", out, "--plugin", example)
                .succeeded();
        assertThat(out.resolve(target + "/plugins/xn_extra_input.jar")).hasSameBinaryContentAs(example);
        assertThat(Files.readAllLines(out.resolve(file)))
                .filteredOn(line -> line.contains("[akelab, node, "))
                .isNotEmpty()
                .allMatch(line -> line.endsWith("--plugin, /plugins/xn_extra_input.jar]"));
        assertThat(out.resolve(file)).content().contains(mount);
        Path lab = out.resolve(target.equals("k8s") ? "k8s/lab.yaml" : "compose/sqlite/lab.yaml");
        assertThat(LabFile.read(lab).topology().labels())
                .extracting(Object::toString)
                .containsExactly("xn_extra_input=ecdh");
    }

    @Test
    void badInputNamesItsCause() throws IOException {
        Path scenario = Jars.EXAMPLE.resolve("scenario.yaml");
        assertThat(Cli.run("run", scenario).refusal())
                .contains("scenario.yaml:3", "no variant named 'xn_extra_input'", "--plugin JAR");
        assertThat(refusalOf(folder.resolve("absent.jar"))).contains("absent.jar: there is no such plug-in");
        assertThat(refusalOf(scenario)).contains("must be a jar");
        assertThat(refusalOf(Jars.write(folder.resolve("empty.jar"), Map.of("readme", new byte[1]))))
                .contains("offers no variant");
        assertThat(refusalOf(Jars.offering(folder.resolve("newer.jar"), Newer.class)))
                .contains("version 2 of the SPI", "has version 1");
        assertThat(refusalOf(Jars.offering(folder.resolve("namesake.jar"), Namesake.class)))
                .contains("variant seai clashes with that of one from the lab itself");
        assertThat(Cli.run("variants", "--plugin", example, "--plugin", Files.copy(example, folder.resolve("copy.jar")))
                        .refusal())
                .contains("copy.jar", "clashes", "variant.jar");
        assertThat(Cli.run("variants", "--plugin").refusal()).contains("--plugin: expected a jar");
        assertThat(run("{variants: {odd_keys: sideways}}", "settle: {ue: ue1}").refusal())
                .contains("variants.odd_keys.way", "expected one of own-hash");
        assertThat(run("{variants: {odd_keys: {wai: masked}}}", "settle: {ue: ue1}")
                        .refusal())
                .contains("did you mean 'way'");
        assertThat(run("{cells: [{name: gnb1, behaviour: sulks}]}", "settle: {ue: ue1}")
                        .refusal())
                .contains("no behaviour named 'sulks'", "--plugin JAR");
        assertThat(run("{}", "register: {ue: ue1, cell: gnb1}", "handover: {ue: ue1, to: gnb2, route: hop}"))
                .matches(run -> run.status() != 0 && (run.out() + run.err()).contains("no route named 'hop'"));
    }

    private static String refusalOf(Path plugin) {
        return Cli.run("variants", "--plugin", plugin).refusal();
    }

    private Cli run(String lab, String... steps) throws IOException {
        Path file = Files.writeString(
                folder.resolve("scenario.yaml"), "lab: " + lab + "\nsteps:\n  - " + String.join("\n  - ", steps));
        return Cli.run("run", file, "--trace", "--plugin", ofTests);
    }
}
