package io.akelab.lab.deploy;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.CredentialsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A lab's Kustomize base, and the overlay that adds LTE and UMTS. Every node is a StatefulSet of one, as each has a name, a certificate and a place in the
 * topology that must never be held by two pods at once.
 */
final class Kubernetes {
    private static final List<String> FIXED =
            List.of("kustomization", "namespace", "credentials", "traffic", "postgres", "monitoring");
    /** The user that each image is made for. */
    private static final Map<String, Integer> USERS =
            Map.of("akelab", 10_001, "postgres", 999, "prometheus", 65_534, "grafana", 472);

    private static final String OVERLAY = "k8s-legacy";
    private static final String PUBLIC_FILE = "configMap: {name: lab-file}";
    private static final String PRIVATE_FILE = "secret: {secretName: private-lab-file}";

    private final Topology topology;
    private final Map<String, String> common = new HashMap<>(ContainerLab.IMAGES);

    private Kubernetes(ContainerLab lab, String image) {
        topology = lab.topology();
        common.put("image", image);
        common.putAll(new PluginFiles().kubernetesGaps());
        common.put("private_file", lab.privateFile());
        common.put("container", Template.of("k8s/container-settings.yaml").fill());
        common.put("secret_names", Template.lines(ContainerLab.handedOut(topology), name -> "- credentials-" + name));
        common.put(
                "token_env",
                topology.access().waivesToken()
                        ? ""
                        : Template.of("k8s/token-env.yaml").fill());
        USERS.forEach((name, user) -> common.put(
                name + "_pod",
                Template.of("k8s/pod-settings.yaml").with("user", user).fill()));
    }

    /** The files by their paths. */
    static Map<String, String> files(LabSpec spec, String image) {
        ContainerLab lab = new ContainerLab(ContainerLab.withReplicas(spec));
        Kubernetes base = new Kubernetes(lab, image);
        Map<String, String> files = new LinkedHashMap<>();
        for (String name : FIXED) {
            files.put(
                    "k8s/" + name + ".yaml",
                    Template.of("k8s/" + name + ".yaml").with(base.common).fill());
        }
        files.put(
                "k8s/nodes.yaml",
                base.control() + "---\n"
                        + Template.documents(lab.topology().nodes().values(), base::node));
        files.put("k8s/network-policies.yaml", NetworkPolicies.of(lab.topology()));
        files.putAll(lab.files("k8s", Topology.CONTROL));
        files.putAll(Monitoring.files());
        files.put(
                "monitoring/kustomization.yaml",
                Template.of("monitoring/kustomization.yaml").fill());
        ContainerLab.withLegacy(ContainerLab.withReplicas(spec))
                .ifPresent(legacy -> files.putAll(overlay(new ContainerLab(legacy), lab.topology(), image)));
        return files;
    }

    /** What {@code lab} has beyond the base. */
    private static Map<String, String> overlay(ContainerLab lab, Topology base, String image) {
        Kubernetes overlay = new Kubernetes(lab, image);
        List<Node> added = lab.topology().nodes().values().stream()
                .filter(node -> !base.nodes().containsKey(node.name()))
                .toList();
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                OVERLAY + "/kustomization.yaml",
                Template.of("k8s/legacy.yaml").with(overlay.common).fill());
        files.put(OVERLAY + "/nodes.yaml", Template.documents(added, overlay::node));
        files.put(OVERLAY + "/network-policies.yaml", NetworkPolicies.beyond(base, lab.topology(), ".legacy"));
        files.putAll(lab.files(OVERLAY, Topology.CONTROL));
        return files;
    }

    /** The Secrets that the pods mount, made of the folders under {@code root}. */
    static String secrets(Topology topology, Path root) {
        return Template.documents(
                ContainerLab.handedOut(topology),
                name -> Template.of("k8s/secret.yaml")
                        .with("name", name)
                        .with("data", data(root.resolve(name)))
                        .fill());
    }

    private static String data(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            StringJoiner data = new StringJoiner("\n");
            for (Path file : files.sorted().toList()) {
                data.add(file.getFileName() + ": " + Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
            }
            return data.toString();
        } catch (IOException e) {
            throw new CredentialsException("cannot read " + folder, e);
        }
    }

    private String control() {
        int port = ContainerLab.CONTROL_PORT;
        return workload(Topology.CONTROL, "control", port + 1)
                .with(
                        "service_ports",
                        String.join(
                                "\n",
                                servicePort("control", port),
                                servicePort("metrics", port + 1),
                                servicePort("console", port + 2)))
                .with("more_args", ", --listen, \"0.0.0.0:" + port + "\"")
                .with("env", requireNonNull(common.get("token_env")))
                .with("lab_file", PRIVATE_FILE)
                .fill();
    }

    private String node(Node node) {
        boolean arpf = node.role() == Role.ARPF;
        Set<Port> ports = EnumSet.of(Port.ADMIN, Port.METRICS);
        topology.edges().stream()
                .filter(edge -> edge.to().equals(node.name()))
                .forEach(edge -> ports.add(Port.of(edge.kind())));
        return workload(node.name(), node.role().label(), node.port(Port.METRICS))
                .with("service_ports", Template.lines(ports, port -> servicePort(Names.of(port), node.port(port))))
                .with("more_args", "")
                .with(
                        "env",
                        arpf
                                ? Template.of("k8s/store-env.yaml")
                                        .with("store", ContainerLab.POSTGRES_URL)
                                        .fill()
                                : "")
                .with("lab_file", arpf ? PRIVATE_FILE : PUBLIC_FILE)
                .fill();
    }

    private Template workload(String name, String role, int metricsPort) {
        return Template.of("k8s/node.yaml")
                .with(common)
                .with("name", name)
                .with("role", role)
                .with("metrics_port", metricsPort);
    }

    private static String servicePort(String name, int port) {
        return "- {name: " + name + ", port: " + port + "}";
    }
}
