package io.akelab.lab.sim;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Milenage's CK and IK, and the key derivation function, written from the standards on the JDK alone. */
final class JdkKeys {
    private static final int BLOCK = 16;

    private final Mac hmac;
    private final Cipher aes;

    @SuppressWarnings("InsecureCryptoUsage") // Milenage is defined on the bare block cipher.
    JdkKeys() {
        try {
            hmac = Mac.getInstance("HmacSHA256");
            aes = Cipher.getInstance("AES/ECB/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks HMAC-SHA-256 or AES", e);
        }
    }

    /** The functions f3 and f4 (TS 35.206 4.1). */
    byte[] ckIk(byte[] k, byte[] opc, byte[] rand) {
        try {
            aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(k, "AES"));
            byte[] masked = xor(aes.doFinal(xor(rand, opc)), opc);
            return ByteBuffer.allocate(2 * BLOCK)
                    .put(xor(aes.doFinal(rotated(masked, 4, 2)), opc))
                    .put(xor(aes.doFinal(rotated(masked, 8, 4)), opc))
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("K, OPc or RAND has the wrong length", e);
        }
    }

    /** TS 33.220 B.2. */
    byte[] kdf(byte[] key, int fc, byte[]... parameters) {
        try {
            hmac.init(new SecretKeySpec(key, "HmacSHA256"));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("the key is empty", e);
        }
        hmac.update((byte) fc);
        for (byte[] parameter : parameters) {
            hmac.update(parameter);
            hmac.update(number(parameter.length, 2));
        }
        return hmac.doFinal();
    }

    /** The first half of the EMSK of EAP-AKA', from CK' || IK' (RFC 9048 3.3, 3.4.1). */
    byte[] emskStart(byte[] ckIkPrime, byte[] identity) {
        byte[] key = ByteBuffer.allocate(2 * BLOCK)
                .put(ckIkPrime, BLOCK, BLOCK)
                .put(ckIkPrime, 0, BLOCK)
                .array();
        try {
            hmac.init(new SecretKeySpec(key, "HmacSHA256"));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("the key is empty", e);
        }
        ByteBuffer master = ByteBuffer.allocate(6 * hmac.getMacLength());
        byte[] block = {};
        for (byte round = 1; master.hasRemaining(); round++) {
            hmac.update(block);
            hmac.update("EAP-AKA'".getBytes(StandardCharsets.US_ASCII));
            hmac.update(identity);
            hmac.update(round);
            block = hmac.doFinal();
            master.put(block);
        }
        // K_encr, K_aut, K_re and the MSK come before it.
        return Arrays.copyOfRange(master.array(), 144, 176);
    }

    static byte[] number(long value, int octets) {
        return Arrays.copyOfRange(
                ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - octets, Long.BYTES);
    }

    private static byte[] rotated(byte[] block, int octets, int constant) {
        byte[] input = new byte[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            input[i] = block[(i + octets) % BLOCK];
        }
        input[BLOCK - 1] ^= (byte) constant;
        return input;
    }

    private static byte[] xor(byte[] a, byte[] b) {
        byte[] sum = new byte[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            sum[i] = (byte) (a[i] ^ b[i]);
        }
        return sum;
    }
}
