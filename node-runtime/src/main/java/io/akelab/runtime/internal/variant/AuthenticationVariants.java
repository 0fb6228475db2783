package io.akelab.runtime.internal.variant;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.akelab.spi.AuthenticationHooks;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the variants make of an authentication's values. Each method gives null once it has reported a variant's failure. */
public final class AuthenticationVariants {
    private static final int NONCE_OCTETS = 16;

    private final NodeContext node;
    private final Hooks<AuthenticationHooks> hooks;

    public AuthenticationVariants(NodeContext node) {
        this.node = node;
        NodeServices services = new NodeServices(node);
        hooks = Hooks.of(node, variant -> variant.authentication(services), AuthenticationHooks.NONE);
    }

    /** What Milenage takes in place of RAND in 5G-AKA. A RAND of the wrong size is left for the USIM to refuse. */
    public byte @Nullable [] usimRand(
            Subject ue, Consumer<String> onFailure, byte[] rand, Supplier<Optional<Key>> suciKey) {
        return hooks.isEmpty() || rand.length != Aka.RAND_OCTETS
                ? rand
                : hooks.fold(ue, onFailure, rand.clone(), (each, value) -> {
                    byte[] changed = each.usimRand(value, suciKey);
                    if (changed.length != value.length) {
                        throw new IllegalStateException("usimRand must keep the length of RAND");
                    }
                    return changed;
                });
    }

    /** What f1 takes in place of RAND in 5G-AKA. */
    public byte @Nullable [] macRand(Subject ue, Consumer<String> onFailure, byte[] rand, String servingNetworkName) {
        return hooks.isEmpty()
                ? rand
                : hooks.fold(ue, onFailure, rand.clone(), (each, value) -> {
                    byte[] changed = each.macRand(value, servingNetworkName);
                    if (changed.length != value.length) {
                        throw new IllegalStateException("macRand must keep the length of RAND");
                    }
                    return changed;
                });
    }

    public @Nullable ByteString registrationNonce(Subject ue, Consumer<String> onFailure, Rat rat) {
        return hooks.isEmpty()
                ? ByteString.EMPTY
                : hooks.only(about -> about.appliesTo(rat))
                        .fold(ue, onFailure, ByteString.EMPTY, AuthenticationHooks::registrationNonce);
    }

    /** Each core function draws a nonce of its own for each request, so that no vector can answer another. */
    public @Nullable ByteString requestNonce(Subject ue, Consumer<String> onFailure, ByteString received) {
        ByteString fresh = UnsafeByteOperations.unsafeWrap(node.randomBytes(NONCE_OCTETS));
        return hooks.isEmpty()
                ? fresh
                : hooks.only(about -> about.appliesTo(node.role().rat()))
                        .fold(ue, onFailure, fresh, (each, value) -> each.requestNonce(value, received));
    }
}
