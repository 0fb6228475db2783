package io.akelab.amf;

import static io.akelab.amf.AmfPeers.RAND;
import static io.akelab.amf.AmfPeers.RES_STAR;
import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.key;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.ReferenceKeys.NETWORK;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.grpc.Status;
import org.junit.jupiter.api.Test;

/** The AMF's part of 5G-AKA (TS 33.501 6.1.3). */
class AmfAuthenticationTest {
    private final AmfPeers peers = new AmfPeers();
    private final NodeHarness amf = peers.amf;

    @Test
    void aVectorIsAskedForInTheServingNetworksNameWithTheSuciUnopened() {
        peers.requestRegistration(ALL_ALGORITHMS);

        Core.AuthenticationInfo request = peers.giveVector();

        assertThat(request.getServingNetworkName()).isEqualTo(NETWORK);
        assertThat(request.hasSuci()).isTrue();
        assertThat(peers.expectChallenge().getAbba()).isEqualTo(hex("0000"));
    }

    @Test
    void aRightResponseGivesNoKeyUntilTheHomeNetworkConfirmsIt() {
        peers.beChallenged(ALL_ALGORITHMS);

        peers.respond(RES_STAR);
        var confirmation = amf.expectCall(AusfGrpc.getConfirmMethod());
        assertThat(confirmation.request().getResStar()).isEqualTo(RES_STAR);
        amf.expectSilence();
        confirmation.refuse(Status.PERMISSION_DENIED);

        assertThat(NasPeer.openPlain(peers.expectNas()).hasAuthenticationReject())
                .isTrue();
        peers.expectRelease();
        assertThat(amf.contexts()).isZero();
    }

    @Test
    void aResponseWhoseHashIsWrongIsRejectedEvenIfTheHomeNetworkAcceptsIt() {
        peers.beChallenged(ALL_ALGORITHMS);

        peers.respond(withLastBitFlipped(RES_STAR));
        amf.expectCall(AusfGrpc.getConfirmMethod())
                .answer(Core.Confirmed.newBuilder()
                        .setSupi(SUPI)
                        .setKSeaf(AmfPeers.K_SEAF)
                        .build());

        assertThat(NasPeer.openPlain(peers.expectNas()).hasAuthenticationReject())
                .isTrue();
        peers.expectRelease();
        amf.expectSilence();
    }

    @Test
    void aSynchronisationFailureTakesAutsAndItsRandHome() {
        ByteString auts = key(9).substring(0, 14);
        peers.beChallenged(ALL_ALGORITHMS);

        peers.sendNas(NasPeer.plain(Nas.Message.newBuilder()
                .setAuthenticationFailure(Nas.AuthenticationFailure.newBuilder()
                        .setCause(Nas.Cause.CAUSE_SYNCH_FAILURE)
                        .setAuts(auts))));

        assertThat(peers.giveVector().getResynchronisation())
                .isEqualTo(Core.Resynchronisation.newBuilder()
                        .setRand(RAND)
                        .setAuts(auts)
                        .build());
        peers.expectChallenge();
    }

    @Test
    void anUnansweredChallengeGoesFiveTimesAndLeavesNoContext() {
        peers.beChallenged(ALL_ALGORITHMS);

        for (int repeat = 0; repeat < 4; repeat++) {
            amf.expectSilence();
            amf.advance(TimerId.T3560);
            peers.expectChallenge();
        }
        amf.advance(TimerId.T3560);

        peers.expectRelease();
        amf.expectSilence();
        assertThat(amf.contexts()).isZero();
    }
}
