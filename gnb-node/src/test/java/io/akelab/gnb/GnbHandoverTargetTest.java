package io.akelab.gnb;

import static io.akelab.gnb.GnbPeers.AMF_UE_ID;
import static io.akelab.gnb.GnbPeers.K_GNB;
import static io.akelab.gnb.GnbPeers.NH;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.ReferenceKeys.kNgRanStar;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.TimerId;
import io.akelab.testing.internal.nodes.NodeHarness;
import org.junit.jupiter.api.Test;

/** The gNB that takes a UE over (TS 33.501 6.9.2.3). */
class GnbHandoverTargetTest {
    private final GnbPeers peers = new GnbPeers();
    private final NodeHarness gnb = peers.gnb;

    @Test
    void thePathIsSwitchedOnlyOnceTheUeHasProvedTheSourcesKey() {
        Rrc.RRCReconfiguration command =
                peers.prepareOverXn(5, ALL_ALGORITHMS).getHandoverAcknowledge().getCommand();
        assertThat(command.getMasterKeyUpdate().getNcc()).isEqualTo(5);

        gnb.expectSilence();

        peers.obey(command, K_GNB);
        peers.sendSrb(peers.reconfigurationComplete());
        assertThat(peers.expectPathSwitch().getCapabilities()).isEqualTo(ALL_ALGORITHMS);
    }

    @Test
    void aUeThatArrivesWithAnotherKeyIsNotServed() {
        peers.obey(
                peers.prepareOverXn(0, ALL_ALGORITHMS).getHandoverAcknowledge().getCommand(),
                withLastBitFlipped(K_GNB));

        peers.sendSrb(peers.reconfigurationComplete());

        peers.n2.expectSilence();
        assertThat(gnb.contexts()).isZero();
    }

    @Test
    void theSourceIsReleasedOnlyOnceTheCoreHasSwitchedThePath() {
        peers.obey(
                peers.prepareOverXn(0, ALL_ALGORITHMS).getHandoverAcknowledge().getCommand(), K_GNB);
        peers.sendSrb(peers.reconfigurationComplete());
        peers.expectPathSwitch();
        gnb.expectSilence();

        peers.acknowledgePathSwitch();

        assertThat(peers.xn
                        .expect(Xn.Pdu::hasContextRelease)
                        .getContextRelease()
                        .hasFailure())
                .isFalse();
        peers.assertServed();
    }

    @Test
    void aSourceCannotBidTheTargetDownToNullAlgorithms() {
        Xn.Pdu answer = peers.prepareOverXn(
                0, Ies.Capabilities.newBuilder().setNea(1).setNia(1).build());

        assertThat(answer.getPreparationFailure().getCause()).isEqualTo(Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED);
        assertThat(gnb.contexts()).isZero();
    }

    @Test
    void aUeThatNeverArrivesIsForgotten() {
        peers.prepareOverXn(0, ALL_ALGORITHMS);
        assertThat(gnb.contexts()).isOne();

        gnb.advance(TimerId.UE_ARRIVAL);

        assertThat(gnb.contexts()).isZero();
        peers.n2.expectSilence();
    }

    @Test
    void anN2TargetBindsTheNhToItsOwnCellAndHasNoNhLeft() {
        peers.n2.send(N2.Pdu.newBuilder()
                .setAmfUeId(AMF_UE_ID)
                .setHandoverRequest(N2.HandoverRequest.newBuilder()
                        .setNextHop(N2.NextHop.newBuilder().setNh(NH).setNcc(3))
                        .setCapabilities(ALL_ALGORITHMS)
                        .setContainer(N2.SourceToTarget.newBuilder().setSourceAlgorithms(AES))));
        Rrc.RRCReconfiguration command = peers.n2
                .expect(N2.Pdu::hasHandoverAcknowledge)
                .getHandoverAcknowledge()
                .getCommand();
        assertThat(command.getMasterKeyUpdate().getNcc()).isEqualTo(3);
        ByteString kGnb = kNgRanStar(NH, peers.own);

        peers.obey(command, kGnb);
        peers.sendSrb(peers.reconfigurationComplete());
        peers.n2.expect(N2.Pdu::hasHandoverNotify);

        peers.orderHandover("gnb2", Via.VIA_XN);
        assertThat(peers.xn
                        .expect(Xn.Pdu::hasHandoverRequest)
                        .getHandoverRequest()
                        .getKey())
                .isEqualTo(kNgRanStar(kGnb, peers.neighbour));
    }
}
