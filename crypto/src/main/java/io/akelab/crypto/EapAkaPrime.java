package io.akelab.crypto;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The keys of one run of EAP-AKA' that 5G uses (RFC 9048 3.3; TS 33.501 6.1.3.1, A.3). */
public record EapAkaPrime(Key kAut, Key kAusf) {
    public static final int MAC_OCTETS = 16;

    // The master key is K_encr (16 octets), K_aut (32), K_re (32), MSK (64) and EMSK (64). K_AUSF is half of EMSK.
    private static final int K_AUT_AT = 16;
    private static final int EMSK_AT = 144;
    private static final int KEY_OCTETS = 32;
    private static final KdfStep CK_IK_PRIME = new KdfStep(0x20, "TS 33.501 A.3", "ck_ik_prime", "ck_ik");

    /**
     * Derives the keys from an authentication vector.
     *
     * @param networkName the value of AT_KDF_INPUT, which in 5G is the serving network name
     * @param identity the peer's identity, which in 5G is the IMSI's digits (TS 33.501 F.3)
     */
    public static EapAkaPrime derive(Key ck, Key ik, String networkName, byte[] sqnXorAk, String identity) {
        return derive(DerivationLog.NONE, ckIkPrime(DerivationLog.NONE, ck, ik, networkName, sqnXorAk), identity);
    }

    /** CK' || IK', which the ARPF gives the AUSF in place of CK and IK (TS 33.501 A.3). */
    public static Key ckIkPrime(DerivationLog log, Key ck, Key ik, String networkName, byte[] sqnXorAk) {
        Check.length("SQN xor AK", sqnXorAk, Sqn.OCTETS);
        Key parent = Key.join(ck, ik);
        Key output = CK_IK_PRIME.begin().text(networkName).octets(sqnXorAk).derive(parent);
        if (log.logsDerivations()) {
            log.derived(CK_IK_PRIME.describe(
                    parent,
                    output,
                    new Derivation.Input("snn", networkName),
                    Derivation.Input.of("sqn_xor_ak", sqnXorAk)));
        }
        return output;
    }

    /** Derives the keys from CK' || IK' and the peer's identity. */
    public static EapAkaPrime derive(DerivationLog log, Key ckIkPrime, String identity) {
        Check.length("CK' || IK'", ckIkPrime, KEY_OCTETS);
        byte[] primes = ckIkPrime.bytes();
        Key ikCk = Key.join(Key.slice(primes, 16, 16), Key.slice(primes, 0, 16));
        byte[] master = prf(ikCk, ("EAP-AKA'" + identity).getBytes(StandardCharsets.UTF_8), EMSK_AT + KEY_OCTETS);
        EapAkaPrime keys =
                new EapAkaPrime(Key.slice(master, K_AUT_AT, KEY_OCTETS), Key.slice(master, EMSK_AT, KEY_OCTETS));
        if (log.logsDerivations()) {
            log.derived(new Derivation(
                    "k_ausf",
                    "RFC 9048 3.3",
                    CK_IK_PRIME.name(),
                    ckIkPrime,
                    List.of(new Derivation.Input("imsi", identity)),
                    keys.kAusf));
        }
        return keys;
    }

    /** The value of AT_MAC for a packet in which that value is zeros (RFC 9048 3.4.2). */
    public byte[] mac(byte[] packet) {
        return Arrays.copyOf(Sha256.hmac(kAut, packet, 0, packet.length), MAC_OCTETS);
    }

    /** PRF' (RFC 9048 3.4.1). */
    private static byte[] prf(Key key, byte[] seed, int octets) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] block = {};
        for (int round = 1; out.size() < octets; round++) {
            byte[] input = ByteBuffer.allocate(block.length + seed.length + 1)
                    .put(block)
                    .put(seed)
                    .put((byte) round)
                    .array();
            block = Sha256.hmac(key, input, 0, input.length);
            out.writeBytes(block);
        }
        return out.toByteArray();
    }
}
