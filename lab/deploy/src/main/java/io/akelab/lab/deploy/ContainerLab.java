package io.akelab.lab.deploy;

import com.google.gson.GsonBuilder;
import com.google.gson.ToNumberPolicy;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.AddressSpec;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkSpec;
import io.akelab.proto.control.LinkTransport;
import io.akelab.proto.control.ReplicaSpec;
import io.akelab.runtime.config.Cells;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.config.Topology;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** A user's lab as containers run it: each node on a host of its own name, and TLS unless a rule says otherwise. */
final class ContainerLab {
    static final int CONTROL_PORT = 7700;
    static final String POSTGRES = "postgres";
    static final String POSTGRES_URL = "jdbc:postgresql://postgres:5432/akelab";
    static final String PUBLIC_FILE = "lab.yaml";
    static final String PRIVATE_FILE = "private.yaml";
    static final Map<String, String> IMAGES = Map.of(
            "postgres_image", "postgres:16.9-bookworm",
            "prometheus_image", "prom/prometheus:v2.55.1",
            "grafana_image", "grafana/grafana:11.6.1",
            "kubectl_image", "rancher/kubectl:v1.33.5");

    private static final int FIRST_PORT = 7710;
    /** Other services of a deployment, and words that YAML would not read as names. */
    private static final Set<String> RESERVED = Set.of(
            "credentials",
            "traffic",
            "postgres",
            "prometheus",
            "grafana",
            "lab-front",
            "localhost",
            "y",
            "n",
            "yes",
            "no",
            "on",
            "off",
            "true",
            "false",
            "null");

    private final LabSpec spec;
    private final Topology topology;

    ContainerLab(LabSpec lab) {
        StandardN2 n2 = Topology.of(lab).n2();
        if (n2.cellsAreStandard() || n2.hasOutsidePeers()) {
            throw new InputException(
                    "a deployment guards every link with TLS, which standard N2 does not have; run a lab that has n2 with 'akelab up'");
        }
        LabSpec.Builder placed = lab.toBuilder().clearAddresses();
        placed.addLinks(0, LinkSpec.newBuilder().setTransport(LinkTransport.LINK_TRANSPORT_TLS));
        placed.getAccessBuilder().setCredentials("/credentials");
        for (String name : Topology.of(lab).nodes().keySet()) {
            if (RESERVED.contains(name)) {
                throw new InputException("a deployment cannot have a node named " + Names.quote(name) + "; rename it");
            }
            placed.addAddresses(AddressSpec.newBuilder()
                    .setNode(name)
                    .setHost(name)
                    .setPort(FIRST_PORT)
                    .setBindHost("0.0.0.0"));
        }
        spec = placed.build();
        topology = Topology.of(spec);
    }

    /** The lab with two ARPFs and two AUSFs, unless it says how many. */
    static LabSpec withReplicas(LabSpec lab) {
        ReplicaSpec.Builder replicas = ReplicaSpec.newBuilder().setArpf(2).setAusf(2);
        return lab.toBuilder()
                .setReplicas(replicas.mergeFrom(lab.getReplicas()))
                .build();
    }

    /** The lab with two LTE cells and a UMTS cell beside the default ones. A lab that lists its cells has what it wants. */
    static Optional<LabSpec> withLegacy(LabSpec lab) {
        return lab.getCellsCount() > 0
                ? Optional.empty()
                : Optional.of(lab.toBuilder()
                        .addAllCells(Cells.DEFAULTS)
                        .addCells(CellSpec.newBuilder()
                                .setName("enb1")
                                .setRat("lte")
                                .addX2("enb2"))
                        .addCells(CellSpec.newBuilder().setName("enb2").setRat("lte"))
                        .addCells(CellSpec.newBuilder().setName("rnc1").setRat("umts"))
                        .build());
    }

    /** Every node has the same ports. */
    static int port(Port port) {
        return FIRST_PORT + port.ordinal();
    }

    /** Everyone who gets a certificate. */
    static List<String> holders(Topology topology) {
        return Stream.concat(topology.nodes().keySet().stream(), Stream.of(Topology.CONTROL, Topology.CLIENT))
                .toList();
    }

    /** The folders of credentials that are handed out: the holders', and the store's password. */
    static List<String> handedOut(Topology topology) {
        return Stream.concat(holders(topology).stream(), Stream.of(POSTGRES)).toList();
    }

    Topology topology() {
        return topology;
    }

    /** The file with the subscribers and home-network keys, which only the ARPF and the control service get. */
    String privateFile() {
        return withoutSecrets().equals(spec) ? PUBLIC_FILE : PRIVATE_FILE;
    }

    /** The lab files and the scrape targets, by their paths in {@code folder}. */
    Map<String, String> files(String folder, String controlHost) {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(folder + "/" + PUBLIC_FILE, yaml(withoutSecrets()));
        files.put(folder + "/" + privateFile(), yaml(spec));
        if (privateFile().equals(PRIVATE_FILE)) {
            // The folder may be in any repository.
            files.put(folder + "/.gitignore", "# It holds keys.\n" + PRIVATE_FILE + "\n");
        }
        files.put(
                folder + "/targets.yml",
                target(controlHost, CONTROL_PORT + 1, Topology.CONTROL) + "\n"
                        + Template.lines(topology.nodes().keySet(), name -> target(name, port(Port.METRICS), name))
                        + "\n");
        return files;
    }

    String digest() {
        byte[] text = yaml(spec).getBytes(StandardCharsets.UTF_8);
        return UUID.nameUUIDFromBytes(text).toString();
    }

    private LabSpec withoutSecrets() {
        return spec.toBuilder().clearSubscribers().clearHomeKeys().build();
    }

    private static String target(String host, int port, String node) {
        return "- {targets: [\"" + host + ":" + port + "\"], labels: {node: " + node + "}}";
    }

    private static String yaml(LabSpec lab) {
        Object plain = new GsonBuilder()
                .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
                .create()
                .fromJson(Json.of(lab), Object.class);
        DumpSettings settings =
                DumpSettings.builder().setSchema(new CoreSchema()).setWidth(200).build();
        return "# Written by `akelab deploy`.\n" + new Dump(settings).dumpToString(Map.of("lab", plain));
    }
}
