package io.akelab.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.SplittableRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class AesBlockTest {
    private final AesBlock aes = new AesBlock();

    @Test
    void theExampleOfFips197AppendixB() {
        aes.setKey(0x2b7e151628aed2a6L, 0xabf7158809cf4f3cL);
        aes.encrypt(0x3243f6a8885a308dL, 0x313198a2e0370734L);

        assertThat(aes.high).isEqualTo(0x3925841d02dc09fbL);
        assertThat(aes.low).isEqualTo(0xdc118597196a0b32L);
    }

    @Test
    @SuppressWarnings("InsecureCryptoUsage") // The bare block cipher is what is compared.
    void agreesWithTheJdk() throws GeneralSecurityException {
        SplittableRandom random = new SplittableRandom(197);
        Cipher jdk = Cipher.getInstance("AES/ECB/NoPadding");
        for (int i = 0; i < 2000; i++) {
            long[] words = random.longs(4).toArray();
            jdk.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(block(words[0], words[1]), "AES"));
            aes.setKey(words[0], words[1]);
            aes.encrypt(words[2], words[3]);

            assertThat(block(aes.high, aes.low)).isEqualTo(jdk.doFinal(block(words[2], words[3])));
        }
    }

    private static byte[] block(long high, long low) {
        return ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    }
}
