package io.akelab.amf;

import static io.akelab.amf.AmfPeers.FIRST_K_GNB;
import static io.akelab.amf.AmfPeers.K_AMF;
import static io.akelab.testing.internal.nodes.ReferenceKeys.nh;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.testing.internal.nodes.FakeLink;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.Octets;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The NH chain and K_AMF in handovers (TS 33.501 6.9.2). */
class AmfHandoverKeysTest {
    private final AmfPeers peers = new AmfPeers();
    private final NodeHarness amf = peers.amf;

    @BeforeEach
    void register() {
        peers.register();
    }

    @Test
    void eachPathSwitchGetsTheNextNhFromNccTwoAndNccWrapsAtEight() {
        for (int step = 2; step <= 10; step++) {
            FakeLink<N2.Pdu> target = step % 2 == 0 ? peers.gnb2 : peers.gnb1;

            assertThat(peers.switchPath(target, ALL_ALGORITHMS).getNextHop()).isEqualTo(hop(step));
            amf.expectSilence();
        }
    }

    @Test
    void aPathSwitchCorrectsCapabilitiesOnlyIfTheSourceMisreportedThem() {
        assertThat(peers.switchPath(peers.gnb2, ALL_ALGORITHMS).hasCapabilities())
                .isFalse();

        assertThat(peers.switchPath(
                                peers.gnb1, ALL_ALGORITHMS.toBuilder().setNea(1).build())
                        .getCapabilities())
                .isEqualTo(ALL_ALGORITHMS);
    }

    @Test
    void aPathSwitchForAnUnknownUeGetsNoKey() {
        peers.gnb2.send(peers.n2()
                .setAmfUeId(peers.n2().getAmfUeId() + 1)
                .setPathSwitchRequest(N2.PathSwitchRequest.newBuilder().setCapabilities(ALL_ALGORITHMS)));

        peers.gnb2.expect(N2.Pdu::hasPathSwitchFailure);
        assertThat(peers.switchPath(peers.gnb2, ALL_ALGORITHMS).getNextHop()).isEqualTo(hop(2));
    }

    @Test
    void anN2HandoverGivesTheNhToTheTargetAloneAndReleasesTheSourceOnArrival() {
        N2.Pdu request = peers.requireHandover();
        assertThat(request.getHandoverRequest().getNextHop()).isEqualTo(hop(2));
        assertThat(request.getHandoverRequest().getCapabilities()).isEqualTo(ALL_ALGORITHMS);
        Rrc.RRCReconfiguration command = Rrc.RRCReconfiguration.newBuilder()
                .setMasterKeyUpdate(Rrc.MasterKeyUpdate.newBuilder().setNcc(2))
                .build();
        N2.Pdu.Builder atTarget = request.toBuilder().setRanUeId(77);

        peers.gnb2.send(atTarget.setHandoverAcknowledge(
                N2.HandoverRequestAcknowledge.newBuilder().setCommand(command)));
        assertThat(peers.expect(N2.Pdu::hasHandoverCommand).getHandoverCommand())
                .isEqualTo(N2.HandoverCommand.newBuilder().setCommand(command).build());
        amf.expectSilence();

        peers.gnb2.send(atTarget.setHandoverNotify(N2.HandoverNotify.getDefaultInstance()));
        assertThat(peers.expectRelease()).isEqualTo(Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER);
        amf.expectSilence();
    }

    @Test
    void anNhThatAFailedPreparationUsedIsNeverGivenAgain() {
        assertThat(peers.failHandover().getNextHop()).isEqualTo(hop(2));
        assertThat(peers.failHandover().getNextHop()).isEqualTo(hop(3));
        assertThat(peers.switchPath(peers.gnb2, ALL_ALGORITHMS).getNextHop()).isEqualTo(hop(4));
    }

    @Test
    void aRekeyingHandoverDerivesKAmfFromADownlinkCountThatIsThenSpent() {
        long count = peers.nas.nextReceived();

        for (int attempt = 0; attempt < 2; attempt++) {
            amf.order(Admin.Order.newBuilder().setSupi(SUPI).setRekeyNext(true)).response();

            assertRekeyed(peers.failHandover(), count + attempt);
        }
    }

    @Test
    void afterFiveSkippedNhValuesTheNextHandoverStartsANewChain() {
        for (int step = 2; step < 7; step++) {
            assertThat(peers.failHandover().getNextHop()).isEqualTo(hop(step));
        }

        assertRekeyed(peers.failHandover(), peers.nas.nextReceived());
    }

    private static N2.NextHop hop(int step) {
        return N2.NextHop.newBuilder()
                .setNh(nh(K_AMF, FIRST_K_GNB, step))
                .setNcc(step % 8)
                .build();
    }

    /** The temporary K_gNB has the uplink COUNT 2^32 - 1, and the container ends in the downlink COUNT's low octet. */
    private static void assertRekeyed(N2.HandoverRequest request, long downlinkCount) {
        ByteString kGnb = ReferenceKeys.kGnb(ReferenceKeys.kAmfForHandover(K_AMF, downlinkCount), 0xffffffffL);
        assertThat(request.getNewSecurityContext()).isTrue();
        assertThat(request.getNextHop())
                .isEqualTo(N2.NextHop.newBuilder().setNh(kGnb).setNcc(0).build());
        assertThat(request.getNasContainer().substring(6)).isEqualTo(Octets.number(downlinkCount, 1));
    }
}
