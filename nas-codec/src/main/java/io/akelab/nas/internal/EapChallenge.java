package io.akelab.nas.internal;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Aka;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.wire.WireException;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import org.jspecify.annotations.Nullable;

/** An EAP-Request/AKA'-Challenge as the peer reads it, and the peer's answers to it (RFC 9048 3, RFC 4187 9). */
public final class EapChallenge {
    /** The one key derivation function that RFC 9048 defines. */
    static final byte[] KDF = {0, 1};

    private final AkaPrimeMessage request;

    private EapChallenge(AkaPrimeMessage request) {
        this.request = request;
    }

    /** Null unless the octets are a well-formed challenge. */
    public static @Nullable EapChallenge read(ByteString octets) {
        try {
            EapPacket packet = EapPacket.decode(octets.toByteArray());
            if (packet.code() != EapPacket.REQUEST || packet.type() != AkaPrimeMessage.TYPE) {
                return null;
            }
            EapChallenge challenge = new EapChallenge(AkaPrimeMessage.from(packet));
            boolean wellFormed = challenge.request.subtype() == AkaPrimeMessage.CHALLENGE
                    && challenge.rand().size() == Aka.RAND_OCTETS
                    && challenge.autn().size() == Aka.AUTN_OCTETS
                    && challenge.value(AkaAttribute.MAC).size() == EapAkaPrime.MAC_OCTETS
                    && !challenge.value(AkaAttribute.KDF_INPUT).isEmpty();
            return wellFormed ? challenge : null;
        } catch (WireException malformed) {
            return null;
        }
    }

    /** The answer to any request that the peer cannot process. */
    public static ByteString clientError(ByteString request) {
        int identifier = request.size() < 2 ? 0 : request.byteAt(1) & 0xff;
        return octets(AkaPrimeMessage.of(EapPacket.RESPONSE, identifier, AkaPrimeMessage.CLIENT_ERROR)
                .with(AkaAttribute.CLIENT_ERROR_CODE, new byte[2]));
    }

    public ByteString rand() {
        return value(AkaAttribute.RAND);
    }

    public ByteString autn() {
        return value(AkaAttribute.AUTN);
    }

    /** Whether it binds the keys to this network by the function that the peer has. If not, it counts as a bad AUTN. */
    public boolean isFor(String servingNetworkName) {
        return value(AkaAttribute.KDF).equals(ByteString.copyFrom(KDF))
                && value(AkaAttribute.KDF_INPUT).equals(ByteString.copyFromUtf8(servingNetworkName));
    }

    public boolean verifies(EapAkaPrime keys) {
        return request.verifies(keys);
    }

    public ByteString response(byte[] res, EapAkaPrime keys) {
        return octets(
                answer(AkaPrimeMessage.CHALLENGE).with(AkaAttribute.RES, res).signed(keys));
    }

    public ByteString synchronisationFailure(byte[] auts) {
        return octets(answer(AkaPrimeMessage.SYNCHRONIZATION_FAILURE)
                .with(AkaAttribute.AUTS, auts)
                .with(AkaAttribute.KDF, KDF));
    }

    public ByteString reject() {
        return octets(answer(AkaPrimeMessage.AUTHENTICATION_REJECT));
    }

    private AkaPrimeMessage answer(int subtype) {
        return AkaPrimeMessage.of(EapPacket.RESPONSE, request.identifier(), subtype);
    }

    private ByteString value(AkaAttribute attribute) {
        byte[] value = request.find(attribute);
        return value == null ? ByteString.EMPTY : ByteString.copyFrom(value);
    }

    static ByteString octets(AkaPrimeMessage message) {
        return ByteString.copyFrom(message.encode());
    }
}
