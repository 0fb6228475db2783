package io.akelab.gnb;

import static io.akelab.gnb.GnbPeers.K_GNB;
import static io.akelab.gnb.GnbPeers.NAS;
import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.ReferenceKeys.kNgRanStar;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.testing.internal.nodes.Samples.SESSION;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.PdcpPeer;
import io.akelab.testing.internal.nodes.Side;
import org.junit.jupiter.api.Test;

/** AS security on one connection (TS 33.501 6.5, 6.6, 6.7.4 and 6.11). */
class GnbConnectionTest {
    private final GnbPeers peers = new GnbPeers();
    private final NodeHarness gnb = peers.gnb;

    @Test
    void theCoresMessageWaitsUntilASecurityModeCompleteVerifies() {
        peers.requestContext(ALL_ALGORITHMS);
        assertThat(peers.expectRrc().getSecurityModeCommand().getAlgorithms()).isEqualTo(AES);
        gnb.expectSilence();

        peers.sendSrb(peers.securityModeComplete());

        peers.srb.startCiphering();
        peers.n2.expect(N2.Pdu::hasContextSetupResponse);
        assertThat(peers.expectRrc().getDownlinkTransfer().getNas()).isEqualTo(NAS);
    }

    @Test
    void aSecurityModeCompleteWithAWrongMacFailsTheContextSetup() {
        peers.requestContext(ALL_ALGORITHMS);
        peers.expectRrc();

        peers.sendSrb(withLastBitFlipped(peers.securityModeComplete()));

        assertThat(peers.n2
                        .expect(N2.Pdu::hasContextSetupFailure)
                        .getContextSetupFailure()
                        .getCause())
                .isEqualTo(Ies.Cause.CAUSE_SECURITY_FAILURE);
    }

    @Test
    void aUeThatOffersOnlyNullAlgorithmsGetsNoContext() {
        peers.requestContext(Ies.Capabilities.newBuilder().setNea(1).setNia(1).build());

        assertThat(peers.n2
                        .expect(N2.Pdu::hasContextSetupFailure)
                        .getContextSetupFailure()
                        .getCause())
                .isEqualTo(Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED);
    }

    @Test
    void anAlteredOrReplayedRrcMessageDoesNotReachTheCore() {
        peers.connect();
        ByteString pdu = peers.srb.protect(Rrc.Message.newBuilder()
                .setUplinkTransfer(Rrc.ULInformationTransfer.newBuilder().setNas(NAS)));

        peers.sendSrb(withLastBitFlipped(pdu));
        gnb.expectSilence();
        peers.sendSrb(pdu);
        peers.n2.expect(N2.Pdu::hasUplinkNas);
        peers.sendSrb(pdu);
        gnb.expectSilence();
    }

    @Test
    void userDataIsProtectedUnderTheUpKeysAndIsNotTakenTwice() {
        ByteString payload = hex("0100001234ff");
        peers.connect();
        peers.n2.send(peers.fromAmf()
                .setSessionRequest(N2.PDUSessionResourceRequest.newBuilder().addSessions(SESSION)));
        int id = peers.expectRrc().getReconfiguration().getDrbs(0).getDrb();
        peers.sendSrb(peers.reconfigurationComplete());
        peers.n2.expect(N2.Pdu::hasSessionResponse);
        PdcpPeer drb = PdcpPeer.drb(Side.UE, K_GNB, id);

        peers.n3.send(N3.Pdu.newBuilder()
                .setTeid(SESSION.getTeid())
                .setPacket(N3.Packet.newBuilder().setPayload(payload)));
        assertThat(drb.open(peers.radio.expect(Rrc.Frame::hasData).getData().getPdu()))
                .isEqualTo(payload);

        Rrc.Frame.Builder uplink = Rrc.Frame.newBuilder()
                .setRnti(peers.rnti)
                .setData(Rrc.Data.newBuilder().setDrb(id).setPdu(drb.protect(payload)));
        peers.radio.send(uplink);
        peers.radio.send(uplink);
        assertThat(peers.n3
                        .expect(pdu -> pdu.getTeid() == SESSION.getTeid())
                        .getPacket()
                        .getPayload())
                .isEqualTo(payload);
        gnb.expectSilence();
    }

    @Test
    void aReestablishmentWithAWrongTokenGetsANewConnectionAndLeavesTheUeAlone() {
        peers.connect();

        requestReestablishment(shortMacI() ^ 1);

        assertThat(peers.radio.expect(frame -> frame.getSrb0().hasSetup()).getRnti())
                .isNotEqualTo(peers.rnti);
        peers.assertServed();
    }

    @Test
    void aReestablishmentWithTheRightTokenGoesOnUnderANewKey() {
        peers.connect();

        requestReestablishment(shortMacI());

        Rrc.Frame answer = peers.radio.expect(Rrc.Frame::hasSrb1);
        peers.rnti = answer.getRnti();
        peers.srb = PdcpPeer.srb(Side.UE);
        peers.srb.startIntegrity(kNgRanStar(K_GNB, peers.own));
        assertThat(peers.srb.openRrc(answer.getSrb1()).hasReestablishment()).isTrue();
        peers.srb.startCiphering();
        peers.sendSrb(peers.srb.protect(Rrc.Message.newBuilder()
                .setReestablishmentComplete(Rrc.RRCReestablishmentComplete.getDefaultInstance())));
        assertThat(peers.expectRrc().hasReconfiguration()).isTrue();
        peers.sendSrb(peers.reconfigurationComplete());
        peers.assertServed();
    }

    @Test
    void aFrameThatDoesNotParseClosesItsOwnLinkAlone() {
        peers.connect();

        peers.xn.sendOctets(new byte[] {(byte) 0xff});

        assertThat(peers.xn.isClosed()).isTrue();
        peers.assertServed();
    }

    private int shortMacI() {
        return PdcpPeer.shortMacI(K_GNB, peers.own, peers.rnti, peers.own);
    }

    private void requestReestablishment(int shortMacI) {
        peers.radio.send(Rrc.Frame.newBuilder()
                .setContentionId(2)
                .setSrb0(Rrc.Message.newBuilder()
                        .setReestablishmentRequest(Rrc.RRCReestablishmentRequest.newBuilder()
                                .setRnti(peers.rnti)
                                .setPci(peers.own.pci())
                                .setShortMacI(shortMacI))));
    }
}
