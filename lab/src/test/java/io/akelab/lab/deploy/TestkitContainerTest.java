package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.ControlGrpc.ControlBlockingStub;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.RegisterRequest;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The test kit's lab in a container of the project's image. */
@Tag("docker")
@WithLab(
        value = "{cells: [{name: north, xn: south}, {name: south}], timers: {t304: 1500ms}}",
        image = DeployCommand.DEFAULT_IMAGE)
class TestkitContainerTest {
    @BeforeAll
    @Timeout(value = 20, unit = TimeUnit.MINUTES)
    static void buildImage() throws Exception {
        Containers.buildImage();
    }

    @Test
    void theContainerRunsTheTestsOwnLab(ControlBlockingStub control) {
        assertThat(control.register(RegisterRequest.newBuilder()
                                .setUe("ue1")
                                .setCell("north")
                                .build())
                        .getOk())
                .isTrue();
        assertThat(control.handover(HandoverRequest.newBuilder()
                                .setUe("ue1")
                                .setTo("south")
                                .build())
                        .getKind())
                .isEqualTo("xn_horizontal");
    }

    @Test
    void thePublishedPortRefusesACallerWithoutTheToken(TestLab lab) {
        try (LabClient stranger = LabClient.connect(lab.address(), null, null)) {
            assertThatThrownBy(() -> stranger.query().getTopology(GetTopologyRequest.getDefaultInstance()))
                    .hasMessageContaining("UNAUTHENTICATED");
        }
    }
}
