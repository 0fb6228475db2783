package io.akelab.lab.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.Address;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.PortBlocks;
import io.akelab.lab.nodes.Nodes;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the metrics ports of a whole lab serve. */
class MetricsTest {
    private static final Duration HANG_GUARD = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private LabSpec spec;
    private ControlServer control;

    @AfterEach
    void stop() throws Exception {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }

    /** The papers' experiments mostly repeat one another's procedures, so two stand for them. */
    static List<Path> scenarios() throws IOException {
        try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("scenarios"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .filter(file -> !file.getParent().endsWith("experiments")
                            || file.endsWith("seai.yaml")
                            || file.endsWith("seai-refusals.yaml"))
                    .sorted()
                    .toList();
        }
    }

    @Tag("desktop")
    @ParameterizedTest
    @MethodSource("scenarios")
    void everySeriesIsThereBeforeItsFirstEvent(Path scenario) throws IOException {
        startControl(LabFile.read(scenario).spec());
        startNodes();
        Map<String, Double> before = scrapeAll();

        order("run", scenario);

        assertThat(above0(before, "akelab_(procedure|handover|ordered|last|faults).*"))
                .isEmpty();
        Map<String, Double> after = scrapeAll();
        assertThat(above0(after, "akelab_procedures_total.*")).isNotEmpty();
        assertThat(after.keySet().stream().filter(series -> !before.containsKey(series)))
                .as("the series that did not start at zero; MetricLabels lists their labels")
                .isEmpty();
    }

    @Test
    void aUsersLastHandoverIsKeptApartFromTheBackgroundLoadAndFromFailures() throws IOException {
        startControl(LabSpec.getDefaultInstance());
        startNodes();
        order("register", "ue1", "--cell", "gnb1");
        JsonObject result = order("handover", "ue1", "--to", "gnb2", "--json").json();
        order("traffic", "--steps", 40, "--rate", 1000);
        order("inject-fault", "--action", "refuse", "--message", "HandoverRequest", "--to", "gnb4");
        assertThat(Cli.run("handover", "ue1", "--to", "gnb4", "--lab", address())
                        .status())
                .isOne();

        Map<String, Double> series = scrape(control.metricsPort());
        String labels = "{cell=\"gnb2\",kind=\"xn_horizontal\",node=\"lab\",role=\"control\"}";
        assertThat(above0(series, "akelab_(ordered.*|last_handover_(seconds|bytes).*)"))
                .isEqualTo(Map.of(
                        "akelab_ordered_handovers_total" + labels,
                        1.0,
                        "akelab_ordered_handover_failures_total{node=\"lab\",role=\"control\"}",
                        1.0,
                        "akelab_last_handover_seconds" + labels,
                        result.get("micros").getAsLong() / 1e6,
                        "akelab_last_handover_bytes" + labels,
                        result.get("bytes").getAsDouble()));
        assertThat(above0(series, "akelab_handover_bytes_count.*")).hasSizeGreaterThan(1);
    }

    @Test
    void theControlServiceIsHealthyOnlyWhileItsLabCanTakeOrders() throws IOException {
        startControl(LabSpec.getDefaultInstance());
        assertThat(health()).isEqualTo(503);
        assertThat(scrape(control.metricsPort())).containsEntry("akelab_up{node=\"lab\",role=\"control\"}", 1.0);

        startNodes();
        assertThat(health()).isEqualTo(200);

        order("stop-node", "gnb2");
        assertThat(health()).isEqualTo(503);

        order("start-node", "gnb2");
        control.awaitReady(HANG_GUARD);
        assertThat(health()).isEqualTo(200);
    }

    private void startControl(LabSpec lab) {
        PortBlocks ports = new PortBlocks(false);
        parts.push(ports);
        LabSpec.Builder placed = ports.assign(lab).toBuilder();
        placed.getAccessBuilder().setCredentials(folder.toString());
        spec = placed.build();
        InetSocketAddress any = new Address(Address.LOOPBACK, 0).resolve();
        control = ControlServer.start(spec, any, any);
        parts.push(control);
    }

    private void startNodes() {
        String store = folder.resolve("store.db").toString();
        Topology.of(spec).nodes().keySet().forEach(name -> parts.push(Nodes.start(spec, name, store)));
        control.awaitReady(HANG_GUARD);
    }

    private Address address() {
        return new Address(Address.LOOPBACK, control.port());
    }

    private Cli order(Object... words) {
        return Cli.run(Stream.concat(Stream.of(words), Stream.of("--lab", address()))
                        .toArray())
                .succeeded();
    }

    private int health() throws IOException {
        return open(control.metricsPort(), "/healthz").getResponseCode();
    }

    private Map<String, Double> scrapeAll() throws IOException {
        Map<String, Double> series = scrape(control.metricsPort());
        for (var node : Topology.of(spec).nodes().values()) {
            series.putAll(scrape(node.port(Port.METRICS)));
        }
        return series;
    }

    private static Map<String, Double> scrape(int port) throws IOException {
        Map<String, Double> series = new HashMap<>();
        try (InputStream in = open(port, "/metrics").getInputStream()) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> series.put(
                            line.substring(0, line.lastIndexOf(' ')),
                            Double.valueOf(line.substring(line.lastIndexOf(' ')))));
        }
        return series;
    }

    private static HttpURLConnection open(int port, String path) throws IOException {
        return (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
    }

    private static Map<String, Double> above0(Map<String, Double> series, String pattern) {
        Map<String, Double> chosen = new HashMap<>(series);
        chosen.entrySet()
                .removeIf(entry -> entry.getValue() == 0 || !entry.getKey().matches(pattern));
        return chosen;
    }
}
