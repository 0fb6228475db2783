package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.lab.cli.Main;
import io.akelab.lab.files.LabFile;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.AccessRules;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class DeployCommandTest {
    private static final Path ROOT = Path.of(System.getProperty("akelab.root"));
    private static final String KEY = "00112233445566778899aabbccddeeff";
    private static final String OWN_LAB = """
            lab:
              plmn: {mcc: "001", mnc: "08"}
              cells:
                - {name: north, pci: 0, xn: [south]}
                - {name: south, amf: amf2}
              subscribers:
                - {name: "007", supi: imsi-001080000000007, k: %s, opc: "00000000000000000000000000000001", sqn: "0e10"}
              links:
                - {kind: xn, transport: plain}
                - {kind: n2, delay: 1500us}
              timers: {t304: 200ms}
              access: {waive_token: false, show_keys: false}
            """.formatted(KEY);

    @TempDir
    Path folder;

    private final StringWriter errors = new StringWriter();

    @Test
    void theCommittedFilesAreItsOutputForTheDefaultLab() {
        LabSpec lab = LabSpec.getDefaultInstance();
        Map<String, String> files = new TreeMap<>(Compose.files(lab, DeployCommand.DEFAULT_IMAGE, "."));
        files.putAll(Kubernetes.files(lab, DeployCommand.DEFAULT_IMAGE));
        files.forEach((name, text) -> assertThat(ROOT.resolve(name))
                .as("run ./akelab deploy compose -o . --force, and the same for k8s")
                .hasContent(text));
    }

    @Test
    void containersReadTheLabThatTheUserWrote() throws IOException {
        assertThat(deploy("compose", OWN_LAB)).isZero();
        LabFile given = LabFile.read(folder.resolve("own.yaml"));
        LabFile written = LabFile.read(folder.resolve("out/compose/sqlite/private.yaml"));

        assertThat(Files.getPosixFilePermissions(folder.resolve("out/compose/sqlite")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(written.subscribers()).isEqualTo(given.subscribers());
        Topology topology = written.topology();
        assertThat(topology.cells()).isEqualTo(given.topology().cells());
        assertThat(topology.timer(TimerId.T304)).hasMillis(200);
        assertThat(topology.access()).isEqualTo(new AccessRules(Path.of("/credentials"), false, false));
        assertThat(topology.edge("north", "amf1").orElseThrow().delay()).hasNanos(1_500_000);
        assertThat(topology.edges())
                .allMatch(edge -> edge.tls() != Set.of("radio", "xn").contains(Names.of(edge.kind())));
        assertThat(folder.resolve("out/compose/sqlite/targets.yml")).content().contains("north:7711", "amf2:7711");
    }

    @Test
    void aComposeNodeGetsOnlyItsOwnSecretsAndTheNetworksOfItsLinks() throws IOException {
        assertThat(deploy("compose", OWN_LAB)).isZero();
        JsonObject services = documents("out/docker-compose.yml").get(0).getAsJsonObject("services");
        Topology topology =
                LabFile.read(folder.resolve("out/compose/postgres/lab.yaml")).topology();

        assertThat(folder.resolve("out/compose/sqlite/lab.yaml")).content().doesNotContain(KEY);
        assertThat(strings(services, "north", "volumes"))
                .containsExactly(
                        "./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro",
                        "credentials-north:/credentials/north:ro");
        for (Edge edge : topology.edges()) {
            assertThat(strings(services, edge.from(), "networks"))
                    .containsAnyElementsOf(strings(services, edge.to(), "networks"));
        }
        for (String core : List.of("arpf", "ausf", "amf1", "upf1")) {
            assertThat(strings(services, core, "networks"))
                    .doesNotContainAnyElementsOf(strings(services, "ue-sim", "networks"));
        }
        assertThat(services.keySet().stream().flatMap(name -> strings(services, name, "ports").stream()))
                .isNotEmpty()
                .allMatch(port -> port.startsWith("127.0.0.1:"));
    }

    @Test
    void onlyAnImageThatTheUserNamesIsPulled() throws IOException {
        assertThat(deploy("compose", "{}")).isZero();
        JsonObject shared = documents("out/docker-compose.yml").get(0).getAsJsonObject("x-akelab");
        assertThat(shared.get("image").getAsString()).isEqualTo(DeployCommand.DEFAULT_IMAGE);
        assertThat(shared.get("pull_policy").getAsString()).isEqualTo("never");

        assertThat(Compose.files(LabSpec.getDefaultInstance(), "registry.example.org/akelab:1", null)
                        .get("docker-compose.yml"))
                .doesNotContain("pull_policy");
    }

    @Test
    void eachFileWithKeysIsIgnoredByGitWhereverItIsWritten() throws IOException {
        assertThat(deploy("compose", OWN_LAB)).isZero();
        assertThat(deploy("k8s", OWN_LAB)).isZero();
        List<Path> withKeys = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file).contains(KEY)) {
                    withKeys.add(file);
                }
            }
        }

        assertThat(withKeys)
                .hasSize(3)
                .allSatisfy(file -> assertThat(Files.readAllLines(file.resolveSibling(".gitignore")))
                        .contains(file.getFileName().toString()));
    }

    @Test
    void noStatefulSetWaitsForAnUnreadyPodBeforeReplacingIt() throws IOException {
        assertThat(deploy("k8s", "{}")).isZero();
        for (String file : List.of("k8s/nodes.yaml", "k8s/postgres.yaml", "k8s-legacy/nodes.yaml")) {
            assertThat(documents("out/" + file))
                    .filteredOn(manifest -> manifest.get("kind").getAsString().equals("StatefulSet"))
                    .isNotEmpty()
                    .allSatisfy(set -> assertThat(set.getAsJsonObject("spec").get("podManagementPolicy"))
                            .hasToString("\"Parallel\""));
        }
    }

    @Test
    void severalArpfsNeedNoProfileForPostgres() throws IOException {
        assertThat(deploy("compose", "replicas: {arpf: 3}")).isZero();
        assertThat(folder.resolve("out/docker-compose.yml"))
                .content()
                .contains("arpf3:", ContainerLab.POSTGRES_URL)
                .doesNotContain("profiles: [postgres]", "sqlite");
    }

    @Test
    void networkPoliciesAllowTheLinksAndNoOthers() throws IOException {
        assertThat(deploy("k8s", OWN_LAB)).isZero();
        Map<String, JsonObject> policies = policies("out/k8s/network-policies.yaml");

        assertThat(rules(policies.get("ue-sim"), "egress", "to")).containsExactly("7712 [\"north\",\"south\"]");
        assertThat(rules(policies.get("arpf2"), "ingress", "from"))
                .containsExactly("7710 [\"lab\"]", "7711 [\"prometheus\"]", "7712 [\"ausf\",\"ausf2\"]");
        assertThat(rules(policies.get("south"), "egress", "to")).containsExactly("7713 [\"amf2\",\"upf1\"]");
    }

    @Test
    void theLegacyProfileAndOverlayAddTheirNodesAndLinksToDefaultCellsAlone() throws IOException {
        assertThat(deploy("compose", OWN_LAB)).isZero();
        assertThat(folder.resolve("out/compose/legacy.env")).doesNotExist();

        assertThat(run(
                        "deploy",
                        "compose",
                        "--force",
                        "-o",
                        folder.resolve("out").toString()))
                .isZero();
        JsonObject services = documents("out/docker-compose.yml").get(0).getAsJsonObject("services");
        assertThat(services.keySet())
                .filteredOn(name -> strings(services, name, "profiles").contains("legacy"))
                .containsExactly("mme1", "enb1", "enb2", "sgsn1", "rnc1");
        assertThat(LabFile.read(folder.resolve("out/compose/postgres-legacy/lab.yaml"))
                        .topology()
                        .nodes())
                .containsKeys("gnb4", "arpf2", "rnc1");

        assertThat(deploy("k8s", "{}")).isZero();
        Map<String, JsonObject> policies = policies("out/k8s-legacy/network-policies.yaml");
        assertThat(rules(policies.get("arpf.legacy"), "ingress", "from")).containsExactly("7712 [\"mme1\",\"sgsn1\"]");
        assertThat(rules(policies.get("rnc1.legacy"), "egress", "to")).containsExactly("7713 [\"sgsn1\",\"upf1\"]");
    }

    @Test
    void everyPanelHasAUnitAndADescription() {
        JsonObject dashboard = JsonParser.parseString(Monitoring.files().get("monitoring/grafana/akelab.json"))
                .getAsJsonObject();
        assertThat(panels(dashboard))
                .filteredOn(panel -> panel.has("targets"))
                .isNotEmpty()
                .allSatisfy(panel -> {
                    assertThat(panel.get("description").getAsString()).endsWith(".");
                    assertThat(panel.getAsJsonObject("fieldConfig")
                                    .getAsJsonObject("defaults")
                                    .get("unit")
                                    .getAsString())
                            .isNotEmpty();
                });
    }

    @Test
    void credentialsAreMadeOnceAndTheSecretsLeaveTheAuthoritysKeyOut() throws IOException {
        Path lab = Files.writeString(
                folder.resolve("lab.yaml"), "access: {credentials: '" + folder.resolve("keys") + "'}");
        Path secrets = folder.resolve("secrets.yaml");
        assertThat(run("deploy", "credentials", lab.toString(), "--secrets", secrets.toString()))
                .isZero();
        String first = Files.readString(secrets);
        assertThat(run("deploy", "credentials", lab.toString(), "--secrets", secrets.toString()))
                .isZero();

        assertThat(secrets).hasContent(first);
        assertThat(first)
                .contains(base64("keys/gnb1/tls.key"), base64("keys/lab/token"), base64("keys/postgres/password"));
        assertThat(first).doesNotContain(base64("keys/authority/tls.key"));
    }

    @Test
    void keepsAFileThatTheUserHasChanged() throws IOException {
        Path mine =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("docker-compose.yml"), "mine");

        assertThat(deploy("compose", OWN_LAB)).isEqualTo(2);
        assertThat(errors.toString()).contains("docker-compose.yml exists and differs", "--force");
        assertThat(mine).hasContent("mine");
        assertThat(folder.resolve("out/compose")).doesNotExist();
    }

    @Test
    void refusesANodeNamedAsAnotherService() throws IOException {
        assertThat(deploy("k8s", "cells: [{name: grafana}]")).isEqualTo(2);
        assertThat(errors.toString()).contains("cannot have a node named 'grafana'");
    }

    private int deploy(String target, String lab) throws IOException {
        Path file = Files.writeString(folder.resolve("own.yaml"), lab);
        return run(
                "deploy", target, file.toString(), "-o", folder.resolve("out").toString());
    }

    private int run(String... arguments) {
        return Main.run(new PrintWriter(new StringWriter()), new PrintWriter(errors), arguments);
    }

    private String base64(String file) throws IOException {
        return Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve(file)));
    }

    private List<JsonObject> documents(String file) throws IOException {
        List<JsonObject> documents = new ArrayList<>();
        new Load(LoadSettings.builder().build())
                .loadAllFromString(Files.readString(folder.resolve(file)))
                .forEach(document ->
                        documents.add(new Gson().toJsonTree(document).getAsJsonObject()));
        return documents;
    }

    private Map<String, JsonObject> policies(String file) throws IOException {
        return documents(file).stream()
                .collect(Collectors.toMap(
                        policy -> policy.getAsJsonObject("metadata").get("name").getAsString(),
                        policy -> policy.getAsJsonObject("spec")));
    }

    private static List<String> strings(JsonObject services, String service, String key) {
        JsonArray list = services.getAsJsonObject(service).getAsJsonArray(key);
        return list == null
                ? List.of()
                : list.asList().stream().map(JsonElement::getAsString).toList();
    }

    private static Stream<JsonObject> panels(JsonObject parent) {
        return parent.getAsJsonArray("panels").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .flatMap(panel -> panel.has("panels") ? panels(panel) : Stream.of(panel));
    }

    /** Each rule as its port and its peers. */
    private static Stream<String> rules(JsonObject policy, String section, String direction) {
        return policy.getAsJsonArray(section).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(rule -> first(rule, "ports").get("port") + " "
                        + first(first(rule, direction).getAsJsonObject("podSelector"), "matchExpressions")
                                .get("values"));
    }

    private static JsonObject first(JsonObject parent, String list) {
        return parent.getAsJsonArray(list).get(0).getAsJsonObject();
    }
}
