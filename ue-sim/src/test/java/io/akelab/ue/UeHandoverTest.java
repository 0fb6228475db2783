package io.akelab.ue;

import static io.akelab.testing.internal.nodes.Octets.key;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.ReferenceKeys.kNgRanStar;
import static io.akelab.testing.internal.nodes.ReferenceKeys.nh;
import static io.akelab.ue.UePeers.FIRST_K_GNB;
import static io.akelab.ue.UePeers.K_AMF;
import static io.akelab.ue.UePeers.NGKSI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Rrc;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.PdcpPeer;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import io.akelab.testing.internal.nodes.Side;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The key that the UE takes to a target cell (TS 33.501 6.9.2.3.4). */
class UeHandoverTest {
    private static final int TARGET_RNTI = 500;

    private final UePeers peers = new UePeers();
    private final UePeers.Radio gnb1 = peers.gnb1;
    private final UePeers.Radio gnb2 = peers.gnb2;

    @BeforeEach
    void register() {
        peers.register();
    }

    @Test
    void itsOwnNccMeansAHorizontalStepFromTheCurrentKey() {
        ByteString second = kNgRanStar(FIRST_K_GNB, gnb2.cell());

        handOver(gnb2, ncc(0), second);
        handOver(gnb1, ncc(0), kNgRanStar(second, gnb1.cell()));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void anotherNccMeansStepsAlongTheNhChainUntilItMatches(int ncc) {
        handOver(gnb2, ncc(ncc), vertical(ncc, gnb2));
    }

    @Test
    void theChainGoesOnWhereNccWraps() {
        handOver(gnb2, ncc(7), vertical(7, gnb2));
        handOver(gnb1, ncc(1), vertical(9, gnb1));
    }

    @Test
    void aNasContainerChangesKAmfAndRestartsTheNasCounts() {
        long count = peers.nas.nextSent();
        ByteString kAmf = ReferenceKeys.kAmfForHandover(K_AMF, count);
        peers.nas = new NasPeer(kAmf, Side.NETWORK);

        handOver(
                gnb2,
                rekey(peers.nas.handoverContainer(NGKSI, count)),
                kNgRanStar(ReferenceKeys.kGnb(kAmf, 0xffffffffL), gnb2.cell()));
    }

    @Test
    void aNasContainerThatTheCoreDidNotMakeIsNotFollowed() {
        ByteString forged = new NasPeer(key(9), Side.NETWORK).handoverContainer(NGKSI, peers.nas.nextSent());

        peers.sendRrc(command(gnb2, rekey(forged)));

        gnb2.link().expectSilence();
    }

    @Test
    void anAlteredCommandIsNotFollowedAndTheUeReestablishesWithItsToken() {
        int rnti = peers.rnti;

        peers.sendSrb(withLastBitFlipped(peers.srb.protect(command(gnb2, ncc(0)))));

        gnb2.link().expectSilence();
        assertThat(gnb1.link().expect(Rrc.Frame::hasSrb0).getSrb0().getReestablishmentRequest())
                .isEqualTo(Rrc.RRCReestablishmentRequest.newBuilder()
                        .setRnti(rnti)
                        .setPci(gnb1.cell().pci())
                        .setShortMacI(PdcpPeer.shortMacI(FIRST_K_GNB, gnb1.cell(), rnti, gnb1.cell()))
                        .build());
    }

    private static ByteString vertical(int steps, UePeers.Radio target) {
        return kNgRanStar(nh(K_AMF, FIRST_K_GNB, steps), target.cell());
    }

    private static Rrc.MasterKeyUpdate.Builder ncc(int ncc) {
        return Rrc.MasterKeyUpdate.newBuilder().setNcc(ncc);
    }

    private static Rrc.MasterKeyUpdate.Builder rekey(ByteString container) {
        return ncc(0).setKeySetChange(true).setNasContainer(container);
    }

    private static Rrc.Message.Builder command(UePeers.Radio target, Rrc.MasterKeyUpdate.Builder update) {
        return Rrc.Message.newBuilder()
                .setReconfiguration(Rrc.RRCReconfiguration.newBuilder()
                        .setSync(Rrc.ReconfigurationWithSync.newBuilder()
                                .setPci(target.cell().pci())
                                .setArfcn(target.cell().arfcn())
                                .setRnti(TARGET_RNTI)
                                .setT304Ms(1000))
                        .setMasterKeyUpdate(update));
    }

    /** Requires that the UE arrives, and is served, under this key. */
    private void handOver(UePeers.Radio target, Rrc.MasterKeyUpdate.Builder update, ByteString kGnb) {
        peers.sendRrc(command(target, update));
        peers.serving = target;
        peers.rnti = TARGET_RNTI;
        peers.srb = PdcpPeer.srb(Side.NETWORK, kGnb);
        assertThat(peers.expectRrc().hasReconfigurationComplete()).isTrue();
        peers.assertServed();
    }
}
