package io.akelab.lab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.lab.audit.Recordings;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.internal.forgery.Forgeries;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SettleRequest;
import io.akelab.runtime.config.Topology;
import org.junit.jupiter.api.Test;

@WithLab
class ForgeryTest {
    @Test
    void anEnbCancelsTheHandoverThatItNeverAskedFor(Labs labs) {
        LabSpec whole = Stage.scenario("backhaul-lte-to-umts").lab().spec().toBuilder()
                .clearLinks()
                .build();
        try (TestLab lab = labs.start(whole);
                LabClient client = lab.connect();
                Forgeries forgeries = new Forgeries(client, Topology.of(whole))) {
            client.query().record(RecordRequest.newBuilder().setUe("ue1").build());
            client.query()
                    .register(RegisterRequest.newBuilder()
                            .setUe("ue1")
                            .setCell("enb1")
                            .build());

            assertThat(forgeries.obeysHandoverRequired("ue1", "enb1", "rnc1", true))
                    .isTrue();
            assertThat(client.query()
                            .settle(SettleRequest.newBuilder().setUe("ue1").build())
                            .getCell())
                    .isEqualTo("enb1");
            assertThat(Recordings.fetch(client, "ue1").events().stream()
                            .map(event -> event.getFrame().getMessage()))
                    .containsSubsequence("RelocationRequest", "HandoverCommand", "HandoverCancel");

            assertRefused(client, "enb1", "mme1", "zz", "frame: expected 1 to 65536 octets in hex");
            assertRefused(client, "enb1", "mme1", "", "frame: expected");
            assertRefused(client, "mme1", "arpf", "00", "carries gRPC calls");
            assertRefused(client, "enb1", "rnc1", "00", "no link between enb1 and rnc1");
            assertRefused(client, "enb1", "", "00", "to:");
        }
    }

    private static void assertRefused(LabClient client, String from, String to, String frame, String words) {
        InjectFaultRequest request = InjectFaultRequest.newBuilder()
                .setAction(FaultAction.FAULT_ACTION_FORGE)
                .setFrom(from)
                .setTo(to)
                .setFrame(frame)
                .build();
        assertThatThrownBy(() -> client.query().injectFault(request)).hasMessageContaining(words);
    }
}
