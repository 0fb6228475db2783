package io.akelab.variants.internal.networkname;

import io.akelab.crypto.Aka;
import io.akelab.spi.About;
import io.akelab.spi.AuthenticationHooks;
import io.akelab.spi.Node;
import io.akelab.spi.Variant;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/** The MAC in AUTN covers the serving network's name (Cremers and Dehnel-Wild IX-B). */
public final class NetworkNameInMac implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "network_name_in_mac", "The MAC in AUTN covers the serving network's name.");
    }

    /** Milenage has no input for a name, so a hash of RAND and the name stands for RAND. */
    @Override
    public AuthenticationHooks authentication(Node node) {
        return new AuthenticationHooks() {
            @Override
            public byte[] macRand(byte[] rand, String servingNetworkName) {
                try {
                    MessageDigest hash = MessageDigest.getInstance("SHA-256");
                    hash.update(rand);
                    return Arrays.copyOf(
                            hash.digest(servingNetworkName.getBytes(StandardCharsets.UTF_8)), Aka.RAND_OCTETS);
                } catch (NoSuchAlgorithmException e) {
                    throw new IllegalStateException("this JDK lacks SHA-256", e);
                }
            }
        };
    }
}
