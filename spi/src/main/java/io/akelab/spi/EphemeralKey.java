package io.akelab.spi;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.crypto.Primitives;
import org.jspecify.annotations.Nullable;

/** An X25519 key pair that serves one exchange. Its private half never leaves this object. */
public final class EphemeralKey {
    private static final int OCTETS = 32;

    private final Key privateKey;
    private final Value publicKey;

    public EphemeralKey(Node node) {
        privateKey = Key.of(node.draw(OCTETS).bytes());
        publicKey = Value.of(Primitives.x25519PublicKey(privateKey));
    }

    public Value publicKey() {
        return publicKey;
    }

    /** The secret that this node shares with the owner of a public key; null if that key is unusable. */
    public @Nullable Value agree(Value peer) {
        byte[] secret = Primitives.x25519(privateKey, peer.bytes());
        return secret == null ? null : new Value(ByteString.copyFrom(secret), Value.Origin.AGREED);
    }
}
