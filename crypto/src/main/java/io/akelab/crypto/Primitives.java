package io.akelab.crypto;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The building blocks of the standard's derivations, for derivations that the standard does not have. */
public final class Primitives {
    private Primitives() {}

    /** The generic key derivation function (TS 33.220 B.2). Each parameter has 1 to 65,535 octets. */
    public static Key kdf(Key parent, int fc, List<byte[]> parameters) {
        Check.range("an FC value", fc, 0, 0xff);
        Kdf input = Kdf.fc(fc);
        parameters.forEach(input::octets);
        return input.derive(parent);
    }

    /** The X25519 public key of any 32 random octets. */
    public static byte[] x25519PublicKey(Key privateKey) {
        return CurveX25519.INSTANCE.publicKey(privateKey.bytes());
    }

    /** The shared secret, or null if the public key is malformed or of small order (RFC 7748 6.1). */
    public static byte @Nullable [] x25519(Key privateKey, byte[] publicKey) {
        return CurveX25519.INSTANCE.agree(privateKey.bytes(), publicKey);
    }
}
