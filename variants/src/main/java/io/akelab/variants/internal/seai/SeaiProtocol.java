package io.akelab.variants.internal.seai;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.Key;
import io.akelab.crypto.Primitives;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.spi.Declaration;
import io.akelab.spi.KeyStep;
import io.akelab.spi.Ue;
import io.akelab.spi.Value;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** SEAI's key steps, MACs and sealed tickets. */
final class SeaiProtocol {
    /** The size of a key, of a public key and of a MAC. */
    static final int OCTETS = 32;

    static final int NONCE_OCTETS = 16;
    static final Declaration.Route ROUTE = new Declaration.Route(
            "seai", "ticket_check", List.of("ticket_altered", "ticket_expired", "ticket_replayed", "request_altered"));

    /** What a ticket holds in place of the cell's key, which it must not give away. */
    static final KeyStep HANDOVER_KEY = new KeyStep("k_ho", "k_gnb", 0xf1, "SEAI 5.2", "", List.of());

    /** A key that seals one ticket. */
    static final KeyStep SEAL_KEY = new KeyStep(
            "k_seal",
            "k_ticket",
            0xf2,
            "SEAI 5.2",
            "",
            List.of(new KeyStep.Input("nonce", "the ticket's nonce", KeyStep.Way.MESSAGE, "ticket")));

    static final KeyStep CELL_KEY = new KeyStep(
            "k_gnb",
            "k_ho",
            0xf3,
            "SEAI 5.3",
            "seai",
            List.of(
                    KeyStep.Input.known("cell_id", "the target's identity"),
                    new KeyStep.Input("ue_public_key", "the UE's public key", KeyStep.Way.MESSAGE, "public_key"),
                    new KeyStep.Input("cell_public_key", "the target's public key", KeyStep.Way.MESSAGE, "public_key"),
                    KeyStep.Input.agreed("ecdh", "the ECDH secret")));

    private static final int TAG_OCTETS = 16;
    private static final int IV_OCTETS = 12;

    private SeaiProtocol() {}

    static Value cellId(long id) {
        return Value.of(id, 5);
    }

    /** Null unless the octets are a key. */
    static @Nullable Key key(ByteString octets) {
        return octets.size() == OCTETS ? Key.of(octets.toByteArray()) : null;
    }

    /** The paper's H1. It names the target, so the request is of no use at another cell. */
    static ByteString requestMac(Key kHo, long cellId, ByteString uePublicKey, ByteString ticket) {
        return mac(kHo, 0xf4, cellId(cellId), Value.of(uePublicKey), Value.of(ticket));
    }

    /** The paper's H2. The key is bound to both public keys already, so this covers what else the response says. */
    static ByteString responseMac(Key kGnb, int rnti, Ies.Algorithms algorithms) {
        return mac(kGnb, 0xf5, Value.of(rnti, 4), Value.of(algorithms.getNea(), 1), Value.of(algorithms.getNia(), 1));
    }

    /** The paper's H3. */
    static ByteString confirmMac(Key kGnb) {
        return mac(kGnb, 0xf6);
    }

    static boolean matches(ByteString received, ByteString expected) {
        return MessageDigest.isEqual(received.toByteArray(), expected.toByteArray());
    }

    /** A nonce, and then the content under AES-256-GCM. */
    static ByteString seal(Ue ue, Key kTicket, Value nonce, Rrc.SEAITicketContent content) {
        return nonce.octets()
                .concat(ByteString.copyFrom(requireNonNull(
                        gcm(Cipher.ENCRYPT_MODE, SEAL_KEY.derive(ue, kTicket, nonce), content.toByteString()))));
    }

    /** Null if the ticket is altered or sealed under another key. {@code sealKey} gives the key for a nonce. */
    static Rrc.@Nullable SEAITicketContent open(ByteString ticket, Function<Value, Key> sealKey) {
        byte[] content = ticket.size() < NONCE_OCTETS + TAG_OCTETS
                ? null
                : gcm(
                        Cipher.DECRYPT_MODE,
                        sealKey.apply(Value.of(ticket.substring(0, NONCE_OCTETS))),
                        ticket.substring(NONCE_OCTETS));
        try {
            return content == null ? null : Rrc.SEAITicketContent.parseFrom(content);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }

    private static ByteString mac(Key key, int fc, Value... values) {
        return ByteString.copyFrom(
                Primitives.kdf(key, fc, Stream.of(values).map(Value::bytes).toList())
                        .bytes());
    }

    /** The key is used once, so the IV can be zeros. */
    private static byte @Nullable [] gcm(int mode, Key key, ByteString input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode,
                    new SecretKeySpec(key.bytes(), "AES"),
                    new GCMParameterSpec(Byte.SIZE * TAG_OCTETS, new byte[IV_OCTETS]));
            return cipher.doFinal(input.toByteArray());
        } catch (AEADBadTagException altered) {
            return null;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks AES-GCM", e);
        }
    }
}
