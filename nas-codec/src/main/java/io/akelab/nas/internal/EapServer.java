package io.akelab.nas.internal;

import com.google.protobuf.ByteString;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.wire.WireException;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** The server's side of one challenge of EAP-AKA' (RFC 9048 3; TS 33.501 6.1.3.1). */
public record EapServer(int identifier, EapAkaPrime keys) {
    /** What a peer's response comes to. */
    public sealed interface Verdict {}

    public record Accepted() implements Verdict {}

    public record OutOfSync(ByteString auts) implements Verdict {}

    public record Refused(String reason) implements Verdict {}

    public ByteString challenge(ByteString rand, ByteString autn, String servingNetworkName) {
        return EapChallenge.octets(AkaPrimeMessage.of(EapPacket.REQUEST, identifier, AkaPrimeMessage.CHALLENGE)
                .with(AkaAttribute.RAND, rand.toByteArray())
                .with(AkaAttribute.AUTN, autn.toByteArray())
                .with(AkaAttribute.KDF, EapChallenge.KDF)
                .with(AkaAttribute.KDF_INPUT, servingNetworkName.getBytes(StandardCharsets.UTF_8))
                .signed(keys));
    }

    /** Takes any octets. */
    public Verdict judge(ByteString response, ByteString xres) {
        try {
            EapPacket packet = EapPacket.decode(response.toByteArray());
            if (packet.code() != EapPacket.RESPONSE
                    || packet.identifier() != identifier
                    || packet.type() != AkaPrimeMessage.TYPE) {
                return new Refused("the EAP packet does not answer the challenge");
            }
            return judge(AkaPrimeMessage.from(packet), xres);
        } catch (WireException malformed) {
            return new Refused("the EAP response is malformed");
        }
    }

    private Verdict judge(AkaPrimeMessage response, ByteString xres) {
        byte[] auts = response.find(AkaAttribute.AUTS);
        if (response.subtype() == AkaPrimeMessage.SYNCHRONIZATION_FAILURE && auts != null) {
            return new OutOfSync(ByteString.copyFrom(auts));
        }
        if (response.subtype() != AkaPrimeMessage.CHALLENGE) {
            return new Refused(
                    response.subtype() == AkaPrimeMessage.AUTHENTICATION_REJECT
                            ? "the UE refused the challenge"
                            : "the UE could not process the challenge");
        }
        if (!response.verifies(keys)) {
            return new Refused("the response's AT_MAC is wrong");
        }
        return MessageDigest.isEqual(xres.toByteArray(), response.find(AkaAttribute.RES))
                ? new Accepted()
                : new Refused("the response's AT_RES is wrong");
    }

    public ByteString success() {
        return ByteString.copyFrom(new EapPacket(EapPacket.SUCCESS, identifier, new byte[0]).encode());
    }

    /** The EAP-Failure that ends this challenge. It has no protection, so the SEAF can make it. */
    public static ByteString failure(ByteString challenge) {
        return ByteString.copyFrom(new EapPacket(EapPacket.FAILURE, challenge.byteAt(1) & 0xff, new byte[0]).encode());
    }
}
