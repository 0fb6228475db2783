package io.akelab.lab.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.local.PortBlocks;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.Transport;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Home control, routing indicators and deletion, in a whole lab. */
@WithLab
class HomeNetworkTest {
    private static final String SUPI = "imsi-001010000000001";
    private static final String NETWORK = "5G:mnc001.mcc001.3gppnetwork.org";

    @TempDir
    Path folder;

    private LabSpec lab(String yaml) throws IOException {
        return LabFile.specOf(Files.writeString(folder.resolve("lab.yaml"), yaml));
    }

    private static StepResult register(LabClient client, String ue) {
        return client.query()
                .register(RegisterRequest.newBuilder()
                        .setUe(ue)
                        .setCell("gnb1")
                        .setForget(true)
                        .setReport(Report.newBuilder().setTrace(true))
                        .build());
    }

    private static List<SubscriberSpec> list(LabClient client) {
        return client.query()
                .listSubscribers(
                        ListSubscribersRequest.newBuilder().setShowKeys(true).build())
                .getSubscribersList();
    }

    private static Core.AuthenticationResult result(boolean success, Duration ago) {
        return Core.AuthenticationResult.newBuilder()
                .setSupi(SUPI)
                .setSuccess(success)
                .setServingNetworkName(NETWORK)
                .setTimeUnixNanos(Instant.now().minus(ago).toEpochMilli() * 1_000_000)
                .build();
    }

    @Test
    void anAmfMayRegisterOnlyAfterARecentSuccessInItsNetwork(Labs labs) throws IOException {
        try (PortBlocks ports = new PortBlocks(false)) {
            LabSpec spec = ports.assign(lab("policy: {home_control: 1h}"));
            ManagedChannel channel = Transport.grpcChannel(
                            "amf1", Topology.of(spec).node("arpf"), Port.SERVICE, Transport.nextLoop())
                    .build();
            ManagedChannel ausf = Transport.grpcChannel(
                            "ausf", Topology.of(spec).node("arpf"), Port.SERVICE, Transport.nextLoop())
                    .build();
            try (TestLab lab = labs.start(spec)) {
                ArpfGrpc.ArpfBlockingStub n8 = ArpfGrpc.newBlockingStub(channel);
                ArpfGrpc.ArpfBlockingStub n13 = ArpfGrpc.newBlockingStub(ausf);
                Core.AmfRegistration own = Core.AmfRegistration.newBuilder()
                        .setSupi(SUPI)
                        .setServingNetworkName(NETWORK)
                        .build();

                assertThatThrownBy(() -> n8.registerAmf(own))
                        .hasMessageContainingAll("PERMISSION_DENIED", "has not authenticated");
                assertThatThrownBy(() -> n8.confirmResult(result(true, Duration.ZERO)))
                        .hasMessageContainingAll("PERMISSION_DENIED", "only an AUSF");
                n13.confirmResult(result(true, Duration.ofHours(2)));
                assertThatThrownBy(() -> n8.registerAmf(own))
                        .hasMessageContainingAll("PERMISSION_DENIED", "more than 3600 s old");

                n13.confirmResult(result(true, Duration.ofMinutes(2)));
                n13.confirmResult(result(false, Duration.ofMinutes(1)));
                assertThat(n8.registerAmf(own)).isEqualTo(Core.Ack.getDefaultInstance());
                assertThat(Cli.run("subscribers", "list", "--lab", lab.address())
                                .succeeded()
                                .out())
                        .containsPattern("ue1 .* failed 20.* in " + NETWORK);

                assertThatThrownBy(() -> n8.registerAmf(own.toBuilder()
                                .setServingNetworkName("5G:other")
                                .build()))
                        .hasMessageContaining("PERMISSION_DENIED");
                assertThatThrownBy(() -> n8.registerAmf(
                                own.toBuilder().setSupi("imsi-001019999").build()))
                        .hasMessageContaining("NOT_FOUND");
                assertThatThrownBy(() -> n13.confirmResult(Core.AuthenticationResult.newBuilder()
                                .setSupi(SUPI)
                                .build()))
                        .hasMessageContaining("INVALID_ARGUMENT");
            } finally {
                channel.shutdownNow();
                ausf.shutdownNow();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            policy: {}                 | ConfirmResponse       | ConfirmResultResponse
            policy: {home_control: 1m} | ConfirmResultResponse | ConfirmResponse
            """)
    void theAusfWaitsForTheRecordOnlyUnderHomeControl(String yaml, String first, String second, Labs labs)
            throws IOException {
        try (TestLab lab = labs.start(lab(yaml));
                LabClient client = lab.connect()) {
            StepResult registered = register(client, "ue1");
            assertThat(registered.getOk()).isTrue();
            assertThat(registered.getTraceList())
                    .extracting(event -> event.getFrame().getMessage())
                    .containsSubsequence(first, second);
            assertThat(list(client).get(0).getLastAuthentication().getSuccess()).isTrue();
            assertThat(list(client).get(0).getLastAuthentication().getServingNetworkName())
                    .isEqualTo(NETWORK);
        }
    }

    @Test
    void aSuciBeyondTheLimitIsRefusedAsCongestion(Labs labs) throws IOException {
        try (TestLab lab = labs.start(lab("policy: {suci_per_second: 1}"));
                LabClient client = lab.connect()) {
            assertThat(register(client, "ue1").getOk()).isTrue();
            // However slow the machine is, two of these come within one second.
            assertThat(IntStream.rangeClosed(2, 10)
                            .mapToObj(n -> ControlGrpc.newFutureStub(client.channel())
                                    .register(RegisterRequest.newBuilder()
                                            .setUe("ue" + n)
                                            .setCell("gnb1")
                                            .build()))
                            .toList())
                    .anySatisfy(
                            call -> assertThat(call.get().toString()).contains("congestion", "policy.suci_per_second"));
        }
    }

    @Test
    void aRoutingIndicatorChoosesTheArpf(Labs labs) throws IOException {
        LabSpec spec = lab("""
                replicas: {arpf: 2}
                routes: [{routing_indicator: "0012", arpf: arpf2}]
                subscribers: [{name: routed, supi: %s, k: %s, opc: %<s, routing_indicator: "0012"}]
                """.formatted(SUPI, "ab".repeat(16)));
        try (TestLab lab = labs.start(spec);
                LabClient client = lab.connect()) {
            for (int turn = 0; turn < 3; turn++) {
                StepResult registered = register(client, "routed");
                assertThat(registered.getOk()).isTrue();
                assertThat(registered.getTraceList())
                        .extracting(event -> event.getFrame().getTo())
                        .contains("arpf2")
                        .doesNotContain("arpf");
            }
        }
    }

    @Test
    void aDeletionOutlastsTheLabAndTheSqnOutlastsTheDeletion(Labs labs) {
        Address any = new Address(Address.LOOPBACK, 0);
        LocalLab.Settings stored =
                new LocalLab.Settings(false, folder.resolve("store.db").toString(), any, any);
        SubscriberSpec before;
        try (TestLab lab = labs.start(LabSpec.getDefaultInstance(), stored);
                LabClient client = lab.connect()) {
            register(client, "ue1");
            before = list(client).get(0);
            Cli.run("subscribers", "delete", "ue1", "--lab", lab.address()).succeeded();
            assertThat(Cli.run("subscribers", "delete", "ue1", "--lab", lab.address())
                            .refusal())
                    .contains("no subscription for ue1");

            client.query()
                    .addSubscribers(AddSubscribersRequest.newBuilder()
                            .addSubscribers(before.toBuilder().clearSqn())
                            .build());
            assertThat(register(client, "ue1").getOk()).isTrue();
            assertThat(list(client).get(0).getSqn()).isGreaterThan(before.getSqn());
            assertThat(client.query()
                            .deleteSubscriber(
                                    UeRequest.newBuilder().setUe("ue1").build())
                            .getState())
                    .isEqualTo(UeState.UE_STATE_DEREGISTERED);
        }
        try (TestLab lab = labs.start(LabSpec.getDefaultInstance(), stored);
                LabClient client = lab.connect()) {
            assertThat(list(client))
                    .extracting(SubscriberSpec::getName)
                    .contains("ue2")
                    .doesNotContain("ue1");
        }
    }
}
