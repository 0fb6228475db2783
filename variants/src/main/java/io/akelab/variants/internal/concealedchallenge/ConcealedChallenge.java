package io.akelab.variants.internal.concealedchallenge;

import io.akelab.crypto.Key;
import io.akelab.spi.About;
import io.akelab.spi.AuthenticationHooks;
import io.akelab.spi.Node;
import io.akelab.spi.Variant;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/**
 * RAND travels under the key of the SUCI that asked for it (after Wang, Zhang and Xie). In any other registration the USIM
 * gets another RAND, so every UE finds the MAC wrong, the challenge's own subscriber too.
 */
public final class ConcealedChallenge implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "concealed_challenge", "After a SUCI, RAND travels under that SUCI's key.");
    }

    /** The ARPF draws the ciphertext, and both ends decipher it. That is as random as drawing RAND and ciphering it. */
    @Override
    public AuthenticationHooks authentication(Node node) {
        return new AuthenticationHooks() {
            @Override
            public byte[] usimRand(byte[] rand, Supplier<Optional<Key>> suciKey) {
                return suciKey.get().map(key -> decipher(key, rand)).orElse(rand);
            }
        };
    }

    @SuppressWarnings("InsecureCryptoUsage") // RAND is one random block, so it needs no mode.
    private static byte[] decipher(Key key, byte[] block) {
        try {
            Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
            aes.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key.bytes(), "AES"));
            return aes.doFinal(block);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks AES", e);
        }
    }
}
