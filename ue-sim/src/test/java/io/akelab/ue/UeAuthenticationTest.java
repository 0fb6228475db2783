package io.akelab.ue;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.key;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.ue.UePeers.AUTN;
import static io.akelab.ue.UePeers.CK_IK;
import static io.akelab.ue.UePeers.RAND;
import static io.akelab.ue.UePeers.RES;
import static io.akelab.ue.UePeers.SQN;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.Nas;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.Octets;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.junit.jupiter.api.Test;

/** The UE's identity and its part of 5G-AKA (TS 33.501 6.1.3 and 6.12). */
class UeAuthenticationTest {
    /** The output of f5* in the test set. */
    private static final long RESYNCHRONISATION_AK = 0x451e8beca43bL;

    private final UePeers peers = new UePeers();

    @Test
    void eachSuciConcealsTheSupiAfreshToTheHomeNetworksKey() throws GeneralSecurityException {
        byte[] privateKey = key(7).toByteArray();
        byte[] publicKey = new byte[X25519.POINT_SIZE];
        X25519.scalarMultBase(privateKey, 0, publicKey, 0);
        peers.insert(UePeers.sim()
                .setHomeKey(
                        Admin.HomeKey.newBuilder().setScheme(1).setId(1).setPublicKey(ByteString.copyFrom(publicKey))));

        ByteString first = peers.beginRegistration().getSuci().getSchemeOutput();
        peers.sendNas(
                NasPeer.plain(Nas.Message.newBuilder().setIdentityRequest(Nas.IdentityRequest.getDefaultInstance())));
        ByteString second = NasPeer.openPlain(peers.expectNas())
                .getIdentityResponse()
                .getSuci()
                .getSchemeOutput();

        assertThat(second).isNotEqualTo(first);
        ByteString msin = hex("0000000010");
        assertThat(List.of(reveal(first, privateKey), reveal(second, privateKey)))
                .containsExactly(msin, msin);
    }

    @Test
    void theResponseIsBoundToTheServingNetworksName() {
        peers.beginRegistration();

        assertThat(peers.challenge(AUTN).getAuthenticationResponse().getResStar())
                .isEqualTo(ReferenceKeys.resStar(CK_IK, RAND, RES));
    }

    @Test
    void aRetransmittedChallengeGetsTheSameResponse() {
        peers.beginRegistration();
        Nas.Message first = peers.challenge(AUTN);

        assertThat(peers.challenge(AUTN))
                .matches(Nas.Message::hasAuthenticationResponse)
                .isEqualTo(first);
    }

    @Test
    void aChallengeWithAWrongMacIsRefusedAndSpendsNoSqn() {
        peers.beginRegistration();

        assertThat(peers.challenge(withLastBitFlipped(AUTN)).getAuthenticationFailure())
                .isEqualTo(Nas.AuthenticationFailure.newBuilder()
                        .setCause(Nas.Cause.CAUSE_MAC_FAILURE)
                        .build());
        assertThat(peers.challenge(AUTN).hasAuthenticationResponse()).isTrue();
    }

    @Test
    void aStaleChallengeGetsAutsWithTheUsimsSqnConcealed() {
        peers.insert(UePeers.sim().setSqn(SQN));
        peers.beginRegistration();

        Nas.AuthenticationFailure failure = peers.challenge(AUTN).getAuthenticationFailure();

        assertThat(failure.getCause()).isEqualTo(Nas.Cause.CAUSE_SYNCH_FAILURE);
        assertThat(failure.getAuts().size()).isEqualTo(14);
        assertThat(failure.getAuts().substring(0, 6)).isEqualTo(Octets.number(SQN ^ RESYNCHRONISATION_AK, 6));
    }

    @Test
    void aChallengeWithoutTheSeparationBitIsRefused() {
        peers.beginRegistration();
        ByteString forUmts = AUTN.substring(0, 6).concat(hex("39")).concat(AUTN.substring(7));

        assertThat(peers.challenge(forUmts).getAuthenticationFailure().getCause())
                .isEqualTo(Nas.Cause.CAUSE_NON_5G_AUTHENTICATION);
    }

    /** Deciphers a Profile A output (C.3.4.1): the ephemeral key, the MSIN in BCD, and a tag of 8 octets. */
    private static ByteString reveal(ByteString output, byte[] privateKey) throws GeneralSecurityException {
        ByteString ephemeral = output.substring(0, X25519.POINT_SIZE);
        byte[] shared = new byte[X25519.POINT_SIZE];
        X25519.scalarMult(privateKey, 0, ephemeral.toByteArray(), 0, shared, 0);
        byte[] keyAndCounter = MessageDigest.getInstance("SHA-256")
                .digest(ByteString.copyFrom(shared)
                        .concat(Octets.number(1, 4))
                        .concat(ephemeral)
                        .toByteArray());
        Cipher aes = Cipher.getInstance("AES/CTR/NoPadding");
        aes.init(
                Cipher.DECRYPT_MODE,
                new SecretKeySpec(keyAndCounter, 0, 16, "AES"),
                new IvParameterSpec(keyAndCounter, 16, 16));
        return ByteString.copyFrom(aes.doFinal(
                output.substring(X25519.POINT_SIZE, output.size() - 8).toByteArray()));
    }
}
