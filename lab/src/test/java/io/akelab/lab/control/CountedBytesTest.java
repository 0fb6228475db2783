package io.akelab.lab.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.local.PortBlocks;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.NodeView;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Values;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Every link of the lab runs through a proxy, whose count the steps and the metrics must match. */
@WithLab
class CountedBytesTest {
    private static final List<String> STEPS = List.of(
            "register ue1 --cell gnb1",
            "handover ue1 --to gnb2",
            "handover ue1 --to gnb3",
            "open-session ue1",
            "send-data ue1",
            "handover ue1 --to gnb1",
            "handover ue1 --to gnb4",
            "handover ue1 --to gnb1 --rekey",
            "inject-fault --action duplicate --message HandoverRequestAcknowledge --from gnb2",
            "handover ue1 --to gnb2",
            "release ue1",
            "page ue1",
            "reauthenticate ue1",
            "deregister ue1");

    private static final String ANY = "\\w+";
    /** A step counts signalling only. */
    private static final String USER_PLANE = "Data|EndMarker|ForwardedData";

    private final AtomicLong seen = new AtomicLong();
    private final List<CountingProxy> proxies = new ArrayList<>();

    @Test
    void reportedBytesAreThoseOnTheSockets(Labs labs) throws IOException {
        try (PortBlocks ports = new PortBlocks(false);
                TestLab lab = labs.start(proxied(ports));
                LabClient client = lab.connect()) {
            for (String step : STEPS) {
                long seenBefore = seen.get();
                long meteredBefore = metered(client, ANY);
                long userPlaneBefore = metered(client, USER_PLANE);
                JsonObject result = Cli.run((Object[]) (step + " --json --lab " + lab.address()).split(" ", -1))
                        .succeeded()
                        .json();
                long reported = result.has("bytes") ? result.get("bytes").getAsLong() : 0;
                long onSockets = seen.get() - seenBefore;
                assertThat(metered(client, ANY) - meteredBefore).as(step).isEqualTo(onSockets);
                assertThat(reported + metered(client, USER_PLANE) - userPlaneBefore)
                        .as(step)
                        .isEqualTo(onSockets);
            }
            assertThat(seen).hasValueGreaterThan(4000);
        } finally {
            for (CountingProxy proxy : proxies) {
                proxy.close();
            }
        }
    }

    /** Each node listens on one block of ports, and its peers dial another. */
    private LabSpec proxied(PortBlocks ports) throws IOException {
        LabSpec.Builder lab = ports.assign(LabSpec.getDefaultInstance()).toBuilder();
        LabSpec hidden = ports.assign(LabSpec.getDefaultInstance());
        for (int i = 0; i < lab.getAddressesCount(); i++) {
            lab.getAddressesBuilder(i).setBindPort(hidden.getAddresses(i).getPort());
        }
        // Heartbeats belong to no step.
        lab.putTimers("heartbeat", Values.duration(Duration.ofHours(1)));
        Topology topology = Topology.of(lab.build());
        for (Node node : topology.nodes().values()) {
            for (Port port : Port.values()) {
                Optional<Edge> link = topology.edges().stream()
                        .filter(edge -> edge.to().equals(node.name()) && Port.of(edge.kind()) == port)
                        .findFirst();
                proxies.add(new CountingProxy(
                        node.port(port),
                        node.bindAddress(port).getPort(),
                        link.isPresent() && !link.get().framed(),
                        link.isPresent() ? seen : new AtomicLong()));
            }
        }
        return lab.build();
    }

    private static long metered(LabClient client, String message) throws IOException {
        double total = 0;
        for (NodeView node : client.query()
                .getTopology(GetTopologyRequest.getDefaultInstance())
                .getNodesList()) {
            try (InputStream in = URI.create(node.getMetricsUrl()).toURL().openStream()) {
                total += new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> line.matches("akelab_frame_bytes_total.*message=\"(" + message + ")\".*"))
                        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                        .sum();
            }
        }
        return (long) total;
    }
}
