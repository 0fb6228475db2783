package io.akelab.ue;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.ue.UePeers.FIRST_K_GNB;
import static io.akelab.ue.UePeers.K_AMF;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.UeState;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import io.akelab.testing.internal.nodes.Side;
import org.junit.jupiter.api.Test;

/** How the UE takes NAS and AS keys into use, and what it then refuses (TS 33.501 6.4, 6.7 and 6.8). */
class UeSecurityModeTest {
    private final UePeers peers = new UePeers();
    private final NodeHarness ue = peers.ue;

    @Test
    void aCommandThatReplaysOtherCapabilitiesIsRejected() {
        peers.authenticate();

        peers.sendNas(peers.nas.protect(
                NasPeer.NEW_CONTEXT,
                UePeers.securityModeCommand(
                        AES, ALL_ALGORITHMS.toBuilder().setNea(0b0101).build())));

        assertThat(expectRejection()).isEqualTo(Nas.Cause.CAUSE_CAPABILITIES_MISMATCH);
    }

    @Test
    void aCommandUnderAnotherKeyIsRejected() {
        peers.authenticate();

        peers.sendNas(new NasPeer(withLastBitFlipped(K_AMF), Side.NETWORK)
                .protect(NasPeer.NEW_CONTEXT, UePeers.securityModeCommand(AES, ALL_ALGORITHMS)));

        assertThat(expectRejection()).isEqualTo(Nas.Cause.CAUSE_SECURITY_MODE_REJECTED);
    }

    @Test
    void aCommandForNullIntegrityIsRejected() {
        peers.authenticate();
        Nas.Message command = UePeers.securityModeCommand(Ies.Algorithms.getDefaultInstance(), ALL_ALGORITHMS)
                .build();

        // Under NIA0 the MAC is all zeros, which anybody can write.
        peers.sendNas(hex("7e03" + "00000000" + "00").concat(command.toByteString()));

        assertThat(expectRejection()).isEqualTo(Nas.Cause.CAUSE_SECURITY_MODE_REJECTED);
    }

    @Test
    void anUnprotectedAcceptDoesNotRegisterTheUe() {
        peers.authenticate();

        peers.sendNas(NasPeer.plain(peers.registrationAccept()));

        ue.expectSilence();
        assertThat(peers.state()).isEqualTo(UeState.UE_STATE_DEREGISTERED);
    }

    @Test
    void aCellWithoutTheKGnbCannotStartAsSecurity() {
        peers.authenticate();
        peers.secureNas();

        peers.srb.startIntegrity(withLastBitFlipped(FIRST_K_GNB));
        peers.sendRrc(Rrc.Message.newBuilder()
                .setSecurityModeCommand(Rrc.SecurityModeCommand.newBuilder().setAlgorithms(AES)));

        ByteString answer = peers.gnb1.link().expect(Rrc.Frame::hasSrb1).getSrb1();
        assertThat(answer.substring(2, answer.size() - 4))
                .isEqualTo(Rrc.Message.newBuilder()
                        .setSecurityModeFailure(Rrc.SecurityModeFailure.getDefaultInstance())
                        .build()
                        .toByteString());
    }

    @Test
    void aReplayedOrUnprotectedNasMessageIsIgnoredOnceSecurityIsOn() {
        peers.register();
        ByteString update = peers.nas.protect(NasPeer.CIPHERED, UePeers.configurationUpdate());
        peers.sendNas(update);
        peers.nas.open(NasPeer.CIPHERED, peers.expectNas());

        peers.sendNas(update);
        peers.sendNas(
                NasPeer.plain(Nas.Message.newBuilder().setIdentityRequest(Nas.IdentityRequest.getDefaultInstance())));
        peers.sendNas(NasPeer.plain(
                Nas.Message.newBuilder().setAuthenticationReject(Nas.AuthenticationReject.getDefaultInstance())));

        ue.expectSilence();
        peers.assertServed();
    }

    @Test
    void aPagedUeAnswersWithItsGutiAndDerivesKGnbFromThatMessagesCount() {
        peers.register();
        peers.sendRrc(Rrc.Message.newBuilder()
                .setRelease(Rrc.RRCRelease.newBuilder().setCause(Ies.Cause.CAUSE_USER_INACTIVITY)));
        assertThat(peers.state()).isEqualTo(UeState.UE_STATE_IDLE);
        long count = peers.nas.nextReceived();

        peers.gnb1
                .link()
                .send(Rrc.Frame.newBuilder().setPaging(Rrc.Paging.newBuilder().setGuti(UePeers.GUTI)));

        assertThat(peers.nas
                        .open(NasPeer.INTEGRITY, peers.acceptConnection())
                        .getServiceRequest()
                        .getGuti())
                .isEqualTo(UePeers.GUTI);
        peers.secureRadio(ReferenceKeys.kGnb(K_AMF, count));
    }

    private Nas.Cause expectRejection() {
        return NasPeer.openPlain(peers.expectNas()).getSecurityModeReject().getCause();
    }
}
