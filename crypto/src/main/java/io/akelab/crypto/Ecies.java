package io.akelab.crypto;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Conceals and reveals an MSIN (TS 33.501 C.3). The null scheme has no keys: {@link #conceal} and {@link #reveal}
 * ignore theirs for it, and the other methods refuse it.
 */
public final class Ecies {
    private static final int PRIVATE_KEY_OCTETS = 32;
    private static final int TAG_OCTETS = 8;
    private static final int MAX_MSIN_DIGITS = 10;

    /** The keys of one SUCI, from the ANSI X9.63 KDF with the ephemeral public key as shared information. */
    private record SessionKeys(Key encryption, Key counterBlock, Key mac) {
        static SessionKeys derive(byte[] secret, byte[] ephemeralPublicKey) {
            byte[] first = Sha256.digest(secret, Octets.of(1, 4), ephemeralPublicKey);
            byte[] second = Sha256.digest(secret, Octets.of(2, 4), ephemeralPublicKey);
            return new SessionKeys(Key.slice(first, 0, 16), Key.slice(first, 16, 16), Key.of(second));
        }

        void cipher(byte[] data, int offset, int length) {
            Aes.under(encryption).ctr(counterBlock.high(), counterBlock.low(), data, offset, length);
        }

        long tag(byte[] data, int offset, int length) {
            return Octets.getLong(Sha256.hmac(mac, data, offset, length), 0);
        }
    }

    private Ecies() {}

    /** A private key for the home network or for one SUCI. It is as unpredictable as {@code random}. */
    public static byte[] newPrivateKey(SuciScheme scheme, RandomGenerator random) {
        Curve curve = curve(scheme);
        byte[] privateKey = new byte[PRIVATE_KEY_OCTETS];
        do {
            random.nextBytes(privateKey);
        } while (!curve.isPrivateKey(privateKey));
        return privateKey;
    }

    /** The public key: 32 octets for Profile A, and a compressed point of 33 for Profile B. */
    public static byte[] publicKey(SuciScheme scheme, Key privateKey) {
        return curve(scheme).publicKey(scalar(scheme, privateKey));
    }

    /** Throws unless an MSIN can be concealed to this key. */
    public static void checkPublicKey(SuciScheme scheme, byte[] publicKey) {
        agreeWithHome(scheme, Key.join(Key.ofWords(0, 0), Key.ofWords(0, 1)), publicKey);
    }

    /** The scheme output: ephemeral public key, ciphertext and tag. The ephemeral key must never be used again. */
    public static byte[] conceal(SuciScheme scheme, String msin, byte[] homePublicKey, Key ephemeralPrivateKey) {
        Check.digits("an MSIN", msin, 1, MAX_MSIN_DIGITS);
        byte[] plaintext = Bcd.pack(msin);
        return scheme == SuciScheme.NULL_SCHEME
                ? plaintext
                : encrypt(scheme, plaintext, homePublicKey, ephemeralPrivateKey);
    }

    /** The MSIN, or empty if the tag is wrong or the output is malformed in any way. */
    public static Optional<String> reveal(SuciScheme scheme, byte[] schemeOutput, Key homePrivateKey) {
        byte[] plaintext =
                scheme == SuciScheme.NULL_SCHEME ? schemeOutput : decrypt(scheme, schemeOutput, homePrivateKey);
        return plaintext == null || 2L * plaintext.length > MAX_MSIN_DIGITS ? Optional.empty() : Bcd.unpack(plaintext);
    }

    /** The key under which {@link #conceal} ciphers the MSIN, as the UE has it. */
    public static Key cipherKeyAtUe(SuciScheme scheme, byte[] homePublicKey, Key ephemeralPrivateKey) {
        return SessionKeys.derive(
                        agreeWithHome(scheme, ephemeralPrivateKey, homePublicKey),
                        publicKey(scheme, ephemeralPrivateKey))
                .encryption();
    }

    /** The same key at the home network, for a scheme output that {@link #reveal} has opened. */
    public static Key cipherKeyAtHome(SuciScheme scheme, byte[] schemeOutput, Key homePrivateKey) {
        byte[] ephemeralPublicKey = Arrays.copyOf(schemeOutput, curve(scheme).publicKeyOctets());
        byte[] secret = curve(scheme).agree(scalar(scheme, homePrivateKey), ephemeralPublicKey);
        if (secret == null) {
            throw new IllegalArgumentException("the scheme output does not begin with a public key");
        }
        return SessionKeys.derive(secret, ephemeralPublicKey).encryption();
    }

    static byte[] encrypt(SuciScheme scheme, byte[] plaintext, byte[] homePublicKey, Key ephemeralPrivateKey) {
        byte[] secret = agreeWithHome(scheme, ephemeralPrivateKey, homePublicKey);
        byte[] ephemeralPublicKey = publicKey(scheme, ephemeralPrivateKey);
        SessionKeys keys = SessionKeys.derive(secret, ephemeralPublicKey);
        int start = ephemeralPublicKey.length;
        byte[] output = Arrays.copyOf(ephemeralPublicKey, start + plaintext.length + TAG_OCTETS);
        System.arraycopy(plaintext, 0, output, start, plaintext.length);
        keys.cipher(output, start, plaintext.length);
        Octets.putLong(output, start + plaintext.length, keys.tag(output, start, plaintext.length));
        return output;
    }

    static byte @Nullable [] decrypt(SuciScheme scheme, byte[] output, Key homePrivateKey) {
        byte[] scalar = scalar(scheme, homePrivateKey);
        int start = curve(scheme).publicKeyOctets();
        int end = output.length - TAG_OCTETS;
        if (end <= start) {
            return null;
        }
        byte[] ephemeralPublicKey = Arrays.copyOf(output, start);
        byte[] secret = curve(scheme).agree(scalar, ephemeralPublicKey);
        if (secret == null) {
            return null;
        }
        SessionKeys keys = SessionKeys.derive(secret, ephemeralPublicKey);
        if (keys.tag(output, start, end - start) != Octets.getLong(output, end)) {
            return null;
        }
        byte[] plaintext = Arrays.copyOfRange(output, start, end);
        keys.cipher(plaintext, 0, plaintext.length);
        return plaintext;
    }

    private static byte[] agreeWithHome(SuciScheme scheme, Key privateKey, byte[] homePublicKey) {
        byte[] secret = curve(scheme).agree(scalar(scheme, privateKey), homePublicKey);
        if (secret == null) {
            throw new IllegalArgumentException(
                    "the home network's public key must be " + curve(scheme).publicKeyForm());
        }
        return secret;
    }

    private static byte[] scalar(SuciScheme scheme, Key privateKey) {
        Check.length("a private key", privateKey, PRIVATE_KEY_OCTETS);
        byte[] scalar = privateKey.bytes();
        if (!curve(scheme).isPrivateKey(scalar)) {
            throw new IllegalArgumentException("a private key must be above 0 and below the order of the curve");
        }
        return scalar;
    }

    private static Curve curve(SuciScheme scheme) {
        return switch (scheme) {
            case PROFILE_A -> CurveX25519.INSTANCE;
            case PROFILE_B -> CurveP256.INSTANCE;
            case NULL_SCHEME -> throw new IllegalArgumentException("the null scheme has no keys");
        };
    }
}
