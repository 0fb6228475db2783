package io.akelab.inspect.internal.check;

import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.inspect.internal.report.AnchorKey;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.NasKeys;
import io.akelab.wire.nas.NasMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A NAS security context as far as the capture shows it. Without keys it still has its algorithms. */
final class NasContext {
    /** For an algorithm or an ngKSI that the capture does not show. */
    static final int UNKNOWN = -1;

    private static final int SEQUENCE_AT = 6;
    private static final int OVERFLOW = 256;

    final int ksi;
    final int nea;
    final int nia;
    final @Nullable NasKeys keys;
    final AnchorKey anchor;
    /** The next COUNT of each access and direction, and after those, which of the 64 before each have been seen. */
    private final long[] counts = new long[8];
    /** How many chunks the capture had lost when this context was made or last verified a message. */
    long losses;
    /** What to report in place of an unexplained failure, for as long as nothing has verified under this context. */
    @Nullable
    Finding doubt;
    /** A failed MAC that the doubt or lost frames would explain, unless a later message verifies. */
    @Nullable
    Finding excused;
    /** How many of those MACs have been counted as unchecked. */
    int excusedUnchecked;

    int diagnoses;

    @Nullable
    Finding lastDiagnosis;

    NasContext(int ksi, int nea, int nia, @Nullable NasKeys keys, AnchorKey anchor, long losses) {
        this.ksi = ksi;
        this.nea = nea;
        this.nia = nia;
        this.keys = keys;
        this.anchor = anchor;
        this.losses = losses;
    }

    /** A context of which the capture shows nothing. */
    static NasContext unseen(Observation seen, int ksi) {
        return new NasContext(ksi, UNKNOWN, UNKNOWN, null, new AnchorKey(seen.frame, null), seen.losses);
    }

    /** The keys for these algorithms, or null if K_AMF is not known or an algorithm is not one of the four. */
    static @Nullable NasKeys keys(@Nullable Key kAmf, int nea, int nia) {
        return kAmf == null || nea > 3 || nia > 3
                ? null
                : NasKeys.derive(
                        kAmf, Nea.ofId(nea).orElseThrow(), Nia.ofId(nia).orElseThrow());
    }

    /** The same K_AMF and COUNTs under other algorithms. */
    NasContext withAlgorithms(int otherNea, int otherNia) {
        NasContext changed = new NasContext(
                ksi, otherNea, otherNia, keys(keys == null ? null : keys.kAmf(), otherNea, otherNia), anchor, losses);
        System.arraycopy(counts, 0, changed.counts, 0, counts.length);
        changed.doubt = doubt;
        return changed;
    }

    /** A horizontally derived K_AMF, whose COUNTs start again. */
    NasContext derived(Observation seen, @Nullable Key kAmf, int otherNea, int otherNia) {
        return new NasContext(
                ksi,
                otherNea,
                otherNia,
                keys(kAmf, otherNea, otherNia),
                new AnchorKey(seen.frame, anchor),
                seen.losses);
    }

    long next(int bearer, int direction) {
        return counts[index(bearer, direction)];
    }

    long estimate(Observation seen, byte[] pdu) {
        return NasPdu.estimateCount(next(seen.bearer(), seen.direction()), pdu[SEQUENCE_AT] & 0xff);
    }

    /** The COUNT under which the PDU's MAC verifies, or -1. It may be a recent one, since frames can come late. */
    long verify(Observation seen, byte[] pdu) {
        if (keys == null || keys.nia() == Nia.NIA0) {
            return -1;
        }
        long count = estimate(seen, pdu);
        if (verifies(keys, count, seen.bearer(), seen.direction(), pdu)) {
            return count;
        }
        long earlier = count - OVERFLOW;
        boolean recent = earlier >= 0 && next(seen.bearer(), seen.direction()) - earlier <= Long.SIZE;
        return recent && verifies(keys, earlier, seen.bearer(), seen.direction(), pdu) ? earlier : -1;
    }

    /** Notes that a COUNT has been used. Returns false if it had been before. */
    boolean use(int bearer, int direction, long count) {
        int index = index(bearer, direction);
        long ahead = count + 1 - counts[index];
        if (ahead > 0) {
            counts[index + 4] = (ahead < Long.SIZE ? counts[index + 4] << ahead : 0) | 1;
            counts[index] = count + 1;
            return true;
        }
        long bit = -ahead < Long.SIZE ? 1L << -ahead : 0;
        boolean fresh = (counts[index + 4] & bit) == 0;
        counts[index + 4] |= bit;
        return fresh;
    }

    static boolean verifies(NasKeys keys, long count, int bearer, int direction, byte[] pdu) {
        int mac =
                keys.nia().mac(keys.integrity(), count, bearer, direction, pdu, SEQUENCE_AT, pdu.length - SEQUENCE_AT);
        return mac == ByteBuffer.wrap(pdu).getInt(2);
    }

    /** What follows the security header, ciphered or not. */
    static byte[] body(byte[] pdu) {
        return Arrays.copyOfRange(pdu, SEQUENCE_AT + 1, pdu.length);
    }

    static byte[] decipher(NasKeys keys, Observation seen, long count, byte[] octets) {
        byte[] plain = octets.clone();
        keys.nea().apply(keys.encryption(), count, seen.bearer(), seen.direction(), plain, 0, plain.length);
        return plain;
    }

    /** Whether the octets begin as a plain 5GMM message does, which a wrong key gives about once in 250,000 times. */
    static boolean looksPlain(byte[] octets) {
        return octets.length >= 3
                && octets[0] == NasMessage.MOBILITY_MANAGEMENT
                && octets[1] == 0
                && (octets[2] & 0xc0) == 0x40;
    }

    private static int index(int bearer, int direction) {
        return 2 * (bearer - 1) + direction;
    }
}
