package io.akelab.gnb;

import static io.akelab.gnb.GnbPeers.K_GNB;
import static io.akelab.gnb.GnbPeers.NAS;
import static io.akelab.gnb.GnbPeers.NH;
import static io.akelab.gnb.GnbPeers.XN_ID;
import static io.akelab.testing.internal.nodes.ReferenceKeys.kNgRanStar;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.TimerId;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.Outcome;
import io.grpc.Status;
import org.junit.jupiter.api.Test;

/** The gNB that a UE leaves (TS 33.501 6.9.2.3). */
class GnbHandoverSourceTest {
    private static final Rrc.RRCReconfiguration COMMAND = Rrc.RRCReconfiguration.newBuilder()
            .setSync(Rrc.ReconfigurationWithSync.newBuilder()
                    .setPci(2)
                    .setArfcn(632628)
                    .setRnti(99)
                    .setT304Ms(1000))
            .setMasterKeyUpdate(Rrc.MasterKeyUpdate.getDefaultInstance())
            .build();

    private final GnbPeers peers = new GnbPeers();
    private final NodeHarness gnb = peers.gnb;

    @Test
    void withNoUnusedNhTheTargetsKeyIsDerivedHorizontally() {
        peers.connect();

        Xn.HandoverRequest request = beginOverXn().getHandoverRequest();

        assertThat(request.getKey()).isEqualTo(kNgRanStar(K_GNB, peers.neighbour));
        assertThat(request.getNcc()).isZero();
        assertThat(request.getCapabilities()).isEqualTo(ALL_ALGORITHMS);
    }

    @Test
    void withAnUnusedNhTheTargetsKeyIsDerivedVertically() {
        peers.arriveOverXn();

        Xn.HandoverRequest request = beginOverXn().getHandoverRequest();

        assertThat(request.getKey()).isEqualTo(kNgRanStar(NH, peers.neighbour));
        assertThat(request.getNcc()).isEqualTo(2);
    }

    @Test
    void anNhThatAnIntraCellHandoverHasUsedIsNotUsedAgain() {
        peers.arriveOverXn();
        ByteString kGnb = kNgRanStar(NH, peers.own);

        Outcome<Admin.Reply> intraCell = peers.orderHandover("gnb1", Via.VIA_INTRA);
        Rrc.RRCReconfiguration command = peers.expectRrc().getReconfiguration();
        assertThat(command.getMasterKeyUpdate().getNcc()).isEqualTo(2);
        peers.obey(command, kGnb);
        peers.sendSrb(peers.reconfigurationComplete());
        assertThat(intraCell.response().getCause()).isEmpty();

        Xn.HandoverRequest request = beginOverXn().getHandoverRequest();
        assertThat(request.getKey()).isEqualTo(kNgRanStar(kGnb, peers.neighbour));
        assertThat(request.getNcc()).isEqualTo(2);
    }

    @Test
    void theCommandGoesUnderTheOldKeyAndTheContextStaysUntilTheTargetReleasesIt() {
        peers.connect();

        Xn.Pdu.Builder target = acknowledge(beginOverXn());
        assertThat(peers.expectRrc().getReconfiguration()).isEqualTo(COMMAND);
        assertThat(gnb.contexts()).isOne();

        peers.xn.send(target.setContextRelease(Xn.UEContextRelease.getDefaultInstance()));
        assertThat(gnb.contexts()).isZero();
    }

    @Test
    void aRefusedHandoverLeavesTheUeWithItsKeys() {
        peers.connect();
        Outcome<Admin.Reply> handover = peers.orderHandover("gnb2", Via.VIA_XN);

        peers.xn.send(peers.xn.expect(Xn.Pdu::hasHandoverRequest).toBuilder()
                .setPreparationFailure(
                        Xn.HandoverPreparationFailure.newBuilder().setCause(Ies.Cause.CAUSE_NO_RADIO_RESOURCES)));

        assertThat(handover.response().getCause()).isEqualTo("no_radio_resources");
        peers.assertServed();
    }

    @Test
    void aSilentXnTargetIsCancelledAndN2TakesOverWithNoKeyFromTheSource() {
        peers.connect();
        peers.orderHandover("gnb2", Via.VIA_UNSPECIFIED);
        peers.xn.expect(Xn.Pdu::hasHandoverRequest);

        gnb.advance(TimerId.TXN_RELOC_PREP);

        peers.xn.expect(Xn.Pdu::hasHandoverCancel);
        assertThat(peers.n2.expect(N2.Pdu::hasHandoverRequired).getHandoverRequired())
                .isEqualTo(N2.HandoverRequired.newBuilder()
                        .setTargetCellId(peers.neighbour.id())
                        .setContainer(N2.SourceToTarget.newBuilder().setSourceAlgorithms(AES))
                        .build());
    }

    @Test
    void aSecondHandoverIsRefusedWhileTheFirstIsPrepared() {
        peers.connect();
        beginOverXn();

        assertThat(peers.orderHandover("gnb4", Via.VIA_N2).code()).isEqualTo(Status.Code.ABORTED);
        gnb.expectSilence();
    }

    @Test
    void nasForAUeThatHasLeftGoesBackToTheCore() {
        peers.connect();
        acknowledge(beginOverXn());
        peers.expectRrc();

        peers.n2.send(peers.fromAmf()
                .setDownlinkNas(N2.DownlinkNASTransport.newBuilder().setNas(NAS)));

        assertThat(peers.n2.expect(N2.Pdu::hasNasNonDelivery).getNasNonDelivery())
                .isEqualTo(N2.NASNonDeliveryIndication.newBuilder()
                        .setUndelivered(NAS)
                        .setCause(Ies.Cause.CAUSE_HANDOVER_TRIGGERED)
                        .build());
        gnb.expectSilence();
    }

    private Xn.Pdu beginOverXn() {
        peers.orderHandover("gnb2", Via.VIA_XN);
        return peers.xn.expect(Xn.Pdu::hasHandoverRequest);
    }

    private Xn.Pdu.Builder acknowledge(Xn.Pdu request) {
        Xn.Pdu.Builder answer = request.toBuilder().setTargetId(XN_ID);
        peers.xn.send(answer.setHandoverAcknowledge(
                Xn.HandoverRequestAcknowledge.newBuilder().setCommand(COMMAND)));
        return answer;
    }
}
