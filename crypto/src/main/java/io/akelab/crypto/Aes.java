package io.akelab.crypto;

import org.jspecify.annotations.Nullable;

/**
 * The AES-128 block function, one instance per thread, and the two modes that 3GPP builds on it.
 */
final class Aes {
    private static final ThreadLocal<Aes> LOCAL = ThreadLocal.withInitial(Aes::new);
    private static final int BLOCK = 16;

    private final AesBlock cipher = new AesBlock();
    private @Nullable Key key;

    private Aes() {}

    /** This thread's instance, valid until the thread asks for another key. */
    static Aes under(Key key) {
        Aes aes = LOCAL.get();
        if (!key.equals(aes.key)) {
            aes.cipher.setKey(key.high(), key.low());
            aes.key = key;
        }
        return aes;
    }

    /** Encrypts one block; {@link #high} and {@link #low} then give the result. */
    void encrypt(long high, long low) {
        cipher.encrypt(high, low);
    }

    long high() {
        return cipher.high;
    }

    long low() {
        return cipher.low;
    }

    /** Counter mode in place. The low 32 bits of the first counter block increment (SP 800-38A B.1). */
    void ctr(long high, long low, byte[] data, int offset, int length) {
        int counter = (int) low;
        for (int done = 0; done < length; done += BLOCK) {
            encrypt(high, (low & (-1L << 32)) | Integer.toUnsignedLong(counter++));
            for (int i = 0; i < Math.min(BLOCK, length - done); i++) {
                data[offset + done + i] ^= (byte) ((i < Long.BYTES ? high() : low()) >>> (56 - 8 * (i % Long.BYTES)));
            }
        }
    }

    /** The first 32 bits of the CMAC (SP 800-38B) of a 64-bit prefix and a message of any bit length. */
    int cmac(long prefix, byte[] data, int offset, long bits) {
        long total = 64 + bits;
        int used = (int) (total % 128);
        encrypt(0, 0);
        long subkeyHigh = high();
        long subkeyLow = low();
        for (int doublings = used == 0 ? 1 : 2; doublings > 0; doublings--) {
            long reduction = (subkeyHigh >> 63) & 0x87;
            subkeyHigh = (subkeyHigh << 1) | (subkeyLow >>> 63);
            subkeyLow = (subkeyLow << 1) ^ reduction;
        }

        long high = prefix;
        long low = Octets.block(data, offset, bits, 0);
        for (int block = 1; 128L * block < total; block++) {
            encrypt(high, low);
            high = high() ^ Octets.block(data, offset, bits, 2 * block - 1);
            low = low() ^ Octets.block(data, offset, bits, 2 * block);
        }
        if (used >= 64) {
            low ^= Long.MIN_VALUE >>> (used - 64);
        } else if (used > 0) {
            high ^= Long.MIN_VALUE >>> used;
        }
        encrypt(high ^ subkeyHigh, low ^ subkeyLow);
        return (int) (high() >>> 32);
    }
}
