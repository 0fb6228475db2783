package io.akelab.variants.internal.seai;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Primitives;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.spi.Value;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The variant's descriptions give the same bytes as the functions that {@code crypto} offers, which are tested on the JDK's. */
class SeaiProtocolTest {
    private static final Key KEY = Key.fromHex("0123456789abcdef".repeat(4));
    private static final Key PRIVATE = Key.fromHex("42".repeat(32));

    @Test
    void theKeysAreTheReleasedOnes() {
        byte[] publicKey = Primitives.x25519PublicKey(PRIVATE);
        assertThat(SeaiProtocol.HANDOVER_KEY.compute(KEY))
                .isEqualTo(io.akelab.crypto.Seai.handoverKey(DerivationLog.NONE, KEY));
        assertThat(SeaiProtocol.CELL_KEY.compute(
                        KEY,
                        SeaiProtocol.cellId(7),
                        Value.of(publicKey),
                        Value.of(publicKey),
                        Value.of(Primitives.x25519(PRIVATE, publicKey))))
                .isEqualTo(io.akelab.crypto.Seai.keyAtUe(DerivationLog.NONE, KEY, 7, PRIVATE, publicKey, publicKey));
    }

    @Test
    void theMacsAreTheReleasedOnes() {
        ByteString octets = ByteString.copyFrom(PRIVATE.bytes());
        assertThat(SeaiProtocol.requestMac(KEY, 7, octets, octets).toByteArray())
                .isEqualTo(io.akelab.crypto.Seai.requestMac(KEY, 7, PRIVATE.bytes(), PRIVATE.bytes()));
        assertThat(SeaiProtocol.responseMac(
                                KEY,
                                -5,
                                Ies.Algorithms.newBuilder().setNea(1).setNia(3).build())
                        .toByteArray())
                .isEqualTo(io.akelab.crypto.Seai.responseMac(KEY, -5, Nea.NEA1, Nia.NIA3));
        assertThat(SeaiProtocol.confirmMac(KEY).toByteArray()).isEqualTo(io.akelab.crypto.Seai.confirmMac(KEY));
    }

    @Test
    void aTicketOpensOnlyWholeAndUnderItsKey() {
        Rrc.SEAITicketContent content =
                Rrc.SEAITicketContent.newBuilder().setIssuer(3).build();
        ByteString ticket = ByteString.copyFrom(
                io.akelab.crypto.Seai.seal(DerivationLog.NONE, KEY, new SplittableRandom(1), content.toByteArray()));
        assertThat(SeaiProtocol.open(ticket, nonce -> SeaiProtocol.SEAL_KEY.compute(KEY, nonce)))
                .isEqualTo(content);
        assertThat(SeaiProtocol.open(ticket, nonce -> SeaiProtocol.SEAL_KEY.compute(PRIVATE, nonce)))
                .isNull();
        assertThat(SeaiProtocol.open(ticket.substring(1), nonce -> SeaiProtocol.SEAL_KEY.compute(KEY, nonce)))
                .isNull();
    }
}
