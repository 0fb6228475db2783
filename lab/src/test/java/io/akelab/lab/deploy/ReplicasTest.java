package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.NodeRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.ReplicaSpec;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.ControlClient;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Three ARPFs on one PostgreSQL server, which Debian's {@code pg_virtualenv} keeps until its input ends, and two AUSFs. */
@Tag("postgres")
@WithLab
class ReplicasTest {
    private static final LabSpec SPEC = LabSpec.newBuilder()
            .setReplicas(ReplicaSpec.newBuilder().setArpf(3).setAusf(2))
            .build();

    private static Process postgres;
    private static TestLab lab;
    private static LabClient client;

    @BeforeAll
    static void start(Labs labs) throws IOException {
        String announce =
                "echo \"jdbc:postgresql://127.0.0.1:$PGPORT/$PGDATABASE?user=$PGUSER&password=$PGPASSWORD\"; cat";
        postgres = new ProcessBuilder("pg_virtualenv", "-t", "sh", "-c", announce)
                .redirectErrorStream(true)
                .start();
        String url = postgres.inputReader()
                .lines()
                .filter(line -> line.startsWith("jdbc:"))
                .findFirst()
                .orElseThrow();
        Address any = new Address(Address.LOOPBACK, 0);
        lab = labs.start(SPEC, new LocalLab.Settings(false, url, any, any));
        client = lab.connect();
    }

    @AfterAll
    static void stop() throws Exception {
        if (lab != null) {
            client.close();
            lab.close();
        }
        postgres.getOutputStream().close();
        postgres.waitFor();
    }

    @Test
    void replicasAskedAtOnceNeverIssueOneSqnTwice() throws Exception {
        Topology topology = Topology.of(SPEC);
        SubscriberSpec subscriber = Subscriptions.of(SPEC, topology).get(9);
        Core.AuthenticationInfo request = Core.AuthenticationInfo.newBuilder()
                .setSupi(subscriber.getSupi())
                .setServingNetworkName(topology.plmn().servingNetworkName())
                .build();
        List<ManagedChannel> replicas =
                client.query().getTopology(GetTopologyRequest.getDefaultInstance()).getNodesList().stream()
                        .filter(node -> node.getRole().equals("arpf"))
                        .map(node -> URI.create(node.getMetricsUrl()).getPort()
                                - Port.METRICS.ordinal()
                                + Port.SERVICE.ordinal())
                        .map(port -> ControlClient.channel(Address.LOOPBACK, port, null, null)
                                .build())
                        .toList();
        List<java.util.concurrent.Future<Core.HomeVector>> vectors = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            replicas.forEach(
                    replica -> vectors.add(ArpfGrpc.newFutureStub(replica).getVector(request)));
        }

        Milenage usim = new Milenage(Key.fromHex(subscriber.getK()), Key.fromHex(subscriber.getOpc()));
        Set<Long> sqns = new HashSet<>();
        for (java.util.concurrent.Future<Core.HomeVector> vector : vectors) {
            long concealed = vector.get().getAutn().asReadOnlyByteBuffer().getLong() >>> 16;
            sqns.add(concealed ^ usim.f5(vector.get().getRand().toByteArray()));
        }
        replicas.forEach(ManagedChannel::shutdownNow);
        assertThat(sqns).hasSize(600);
    }

    @Test
    void aConfirmationReachesTheAusfThatBeganTheRunAndEveryReplicaServes() {
        Set<String> called = new TreeSet<>();
        for (int i = 0; i < 12; i++) {
            List<String> targets = register("ue1").getTraceList().stream()
                    .map(event -> event.getFrame().getTo())
                    .toList();
            List<String> ausfs = targets.stream()
                    .filter(to -> to.startsWith("ausf"))
                    .distinct()
                    .toList();
            assertThat(ausfs).hasSize(1);
            targets.stream().filter(to -> to.matches("(arpf|ausf).*")).forEach(called::add);
        }
        assertThat(called).containsExactly("arpf", "arpf2", "arpf3", "ausf", "ausf2");
    }

    @Test
    void registrationsGoOnWithoutTheFirstReplicas() {
        List<NodeRequest> first = Stream.of("arpf", "ausf")
                .map(name -> NodeRequest.newBuilder().setNode(name).build())
                .toList();
        first.forEach(client.control()::stopNode);
        try {
            for (int i = 0; i < 6; i++) {
                register("ue2");
            }
        } finally {
            first.forEach(client.control()::startNode);
        }
    }

    private static StepResult register(String ue) {
        StepResult result = client.control()
                .register(RegisterRequest.newBuilder()
                        .setUe(ue)
                        .setCell("gnb1")
                        .setForget(true)
                        .setReport(Report.newBuilder().setTrace(true))
                        .build());
        assertThat(result.getOk()).as(result.getReason()).isTrue();
        assertThat(result.getNotesList()).noneMatch(note -> note.contains("synchron"));
        return result;
    }
}
