package io.akelab.variants.internal.sessionbinding;

import com.google.protobuf.ByteString;
import io.akelab.spi.About;
import io.akelab.spi.AuthenticationHooks;
import io.akelab.spi.Node;
import io.akelab.spi.Setting;
import io.akelab.spi.Variant;
import java.util.List;

/** Weakens what ties a vector to the authentication that asked for it (Cremers and Dehnel-Wild, section IX). */
public final class WeakSessionBinding implements Variant {
    private static final int NONCE_OCTETS = 16;
    private static final Setting<String> BINDING = Setting.choice(
            "binding",
            List.of("core-nonce", "ue-nonce", "none"),
            "Whose nonce a request has: each core function's own, the UE's, or none as in the draft standard.");

    @Override
    public About about() {
        return About.of(
                        SPI_VERSION,
                        "session_binding",
                        "A vector is tied to its request by the UE's nonce, or by nothing.")
                .weakened()
                .inEverySystem()
                .with(BINDING);
    }

    @Override
    public AuthenticationHooks authentication(Node node) {
        String binding = node.setting(BINDING);
        return new AuthenticationHooks() {
            @Override
            public ByteString registrationNonce(ByteString standard) {
                return binding.equals("ue-nonce") ? node.draw(NONCE_OCTETS).octets() : standard;
            }

            @Override
            public ByteString requestNonce(ByteString fresh, ByteString received) {
                if (binding.equals("none")) {
                    return ByteString.EMPTY;
                }
                return binding.equals("ue-nonce") && !received.isEmpty() ? received : fresh;
            }
        };
    }
}
