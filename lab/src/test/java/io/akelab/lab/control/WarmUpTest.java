package io.akelab.lab.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.audit.Recordings;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The warm-up of a lab that lasts. */
@WithLab
class WarmUpTest {
    @Test
    void handoversBecomeWarmAndNothingOfTheWarmUpShows(Labs labs) throws Exception {
        try (TestLab lab = labs.start(LabSpec.getDefaultInstance());
                LabClient client = lab.connect()) {
            client.control().record(RecordRequest.newBuilder().setUe("ue1").build());
            List<String> subscribers = subscribers(client);

            lab.warmUp();
            StepResult first = client.control()
                    .register(RegisterRequest.newBuilder()
                            .setUe("ue1")
                            .setCell("gnb1")
                            .build());
            assertThat(first.getOk()).as("an order during the warm-up").isTrue();
            assertThat(first.hasWarm() && !first.getWarm()).isTrue();
            int handovers = 0;
            while (!handOver(client, ++handovers % 2 == 0 ? "gnb1" : "gnb2").getWarm()) {
                Thread.sleep(500);
            }
            // The warm-up may still be busy with the other cells.
            StepResult throughCore;
            do {
                Thread.sleep(500);
                throughCore = handOver(client, ++handovers % 2 == 0 ? "gnb3" : "gnb4");
            } while (!(throughCore.getWarm() && throughCore.getKind().equals("n2")));

            assertThat(timedHandovers(client)).isEqualTo(handovers);
            assertThat(subscribers(client)).isEqualTo(subscribers);
            assertThat(Recordings.fetch(client, "ue1").events())
                    .noneMatch(event -> event.hasDropped() || event.getNode().startsWith("warm-up"))
                    .filteredOn(event -> event.getFrame().getMessage().equals("HandoverRequest"))
                    .hasSize(handovers);
            String line;
            do {
                Thread.sleep(500);
                line = Cli.run(
                                "handover",
                                "ue1",
                                "--to",
                                ++handovers % 2 == 0 ? "gnb1" : "gnb2",
                                "--lab",
                                lab.address())
                        .succeeded()
                        .out();
            } while (line.contains("cold"));
            assertThat(line).endsWith(" us" + System.lineSeparator());
            while (Thread.getAllStackTraces().keySet().stream()
                    .anyMatch(thread -> thread.getName().startsWith("akelab-warm-up"))) {
                Thread.sleep(100);
            }
        }
    }

    private static StepResult handOver(LabClient client, String cell) {
        return client.control()
                .handover(HandoverRequest.newBuilder().setUe("ue1").setTo(cell).build());
    }

    private static List<String> subscribers(LabClient client) {
        return client
                .control()
                .listSubscribers(ListSubscribersRequest.getDefaultInstance())
                .getSubscribersList()
                .stream()
                .map(SubscriberSpec::getName)
                .toList();
    }

    /** The handovers in the latency histograms of all nodes. */
    private static int timedHandovers(LabClient client) throws IOException {
        double count = 0;
        for (NodeView node : client.control()
                .getTopology(GetTopologyRequest.getDefaultInstance())
                .getNodesList()) {
            try (InputStream in = URI.create(node.getMetricsUrl()).toURL().openStream()) {
                count += new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .filter(line ->
                                line.matches("akelab_procedure_duration_seconds_count.*procedure=\"handover\".*"))
                        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                        .sum();
            }
        }
        return (int) count;
    }
}
