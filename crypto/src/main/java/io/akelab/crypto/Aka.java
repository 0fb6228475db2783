package io.akelab.crypto;

import java.util.Arrays;
import java.util.OptionalLong;

/** The tokens of authentication and key agreement: AUTN and AUTS (TS 33.102 6.3). */
public final class Aka {
    public static final int RAND_OCTETS = 16;
    public static final int AUTN_OCTETS = 16;
    public static final int AUTS_OCTETS = 14;

    /** Set in the AMF field of every 5G and EPS vector (TS 33.501 6.1.3.2). */
    public static final int SEPARATION_BIT = 0x8000;

    /** MAC-S is computed over a dummy AMF field, so that AUTS need not carry one (TS 33.102 6.3.3). */
    private static final int RESYNC_AMF = 0;

    /** An authentication vector; {@code res} is the response that the network expects. */
    @SuppressWarnings("ArrayRecordComponent") // Made for one caller and never compared.
    public record Vector(byte[] rand, byte[] autn, byte[] res, Key ck, Key ik) {
        public byte[] sqnXorAk() {
            return Arrays.copyOf(autn, Sqn.OCTETS);
        }
    }

    private Aka() {}

    public static Vector vector(Milenage milenage, byte[] rand, long sqn, int amf) {
        return vector(milenage, rand, rand, sqn, amf);
    }

    /** With {@code macRand} as the RAND of f1, for a variant whose MAC covers more. */
    public static Vector vector(Milenage milenage, byte[] rand, byte[] macRand, long sqn, int amf) {
        long mac = milenage.f1(macRand, sqn, amf);
        Milenage.Outputs outputs = milenage.f2345(rand);
        byte[] autn = new byte[AUTN_OCTETS];
        Octets.putLong(autn, 0, ((sqn ^ outputs.ak()) << 16) | amf);
        Octets.putLong(autn, 8, mac);
        return new Vector(rand.clone(), autn, outputs.res(), outputs.ck(), outputs.ik());
    }

    /** The token with which a USIM refuses the challenge {@code rand} and reports its own highest SQN. */
    public static byte[] auts(Milenage milenage, byte[] rand, long sqnMs) {
        byte[] auts = new byte[AUTS_OCTETS];
        Octets.put(auts, 0, Sqn.OCTETS, sqnMs ^ milenage.f5Star(rand));
        Octets.putLong(auts, Sqn.OCTETS, milenage.f1Star(rand, sqnMs, RESYNC_AMF));
        return auts;
    }

    /** The USIM's SQN, or empty if the token has the wrong size or MAC-S (TS 33.102 6.3.5). */
    public static OptionalLong verifyAuts(Milenage milenage, byte[] rand, byte[] auts) {
        if (auts.length != AUTS_OCTETS) {
            return OptionalLong.empty();
        }
        long sqnMs = Octets.get(auts, 0, Sqn.OCTETS) ^ milenage.f5Star(rand);
        return milenage.f1Star(rand, sqnMs, RESYNC_AMF) == Octets.getLong(auts, Sqn.OCTETS)
                ? OptionalLong.of(sqnMs)
                : OptionalLong.empty();
    }

    /** Whether the vector was made for 5G or EPS. False for an AUTN of the wrong size. */
    public static boolean separationBitSet(byte[] autn) {
        return autn.length == AUTN_OCTETS && (amf(autn) & SEPARATION_BIT) != 0;
    }

    /** The challenge's SQN, or empty if RAND or AUTN has the wrong size or MAC-A fails (TS 33.102 6.3.3). */
    public static OptionalLong verifyAutn(Milenage milenage, byte[] rand, byte[] autn) {
        return verifyAutn(milenage, rand, rand, autn);
    }

    /** With {@code macRand} as the RAND of f1. */
    static OptionalLong verifyAutn(Milenage milenage, byte[] rand, byte[] macRand, byte[] autn) {
        if (rand.length != RAND_OCTETS || autn.length != AUTN_OCTETS) {
            return OptionalLong.empty();
        }
        long sqn = Octets.get(autn, 0, Sqn.OCTETS) ^ milenage.f5(rand);
        return milenage.f1(macRand, sqn, amf(autn)) == Octets.getLong(autn, 8)
                ? OptionalLong.of(sqn)
                : OptionalLong.empty();
    }

    private static int amf(byte[] autn) {
        return (int) Octets.get(autn, Sqn.OCTETS, 2);
    }
}
