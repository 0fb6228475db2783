package io.akelab.inspect.internal.check;

import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.NasKeys;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs under which a NAS MAC verifies, when it does not under the expected ones.
 *
 * @param count the COUNT that the sender used
 * @param finding null if the sender did right, and only the capture's lost frames hid the COUNT
 */
record NasDiagnosis(long count, @Nullable Finding finding) {
    private static final int OVERFLOW = 256;
    private static final int NEAR = 16;
    private static final int MAX_OVERFLOWS = 256;

    /** Null if no usual mistake fits. */
    static @Nullable NasDiagnosis of(NasContext context, NasKeys keys, Observation seen, byte[] pdu) {
        long expected = context.estimate(seen, pdu);
        LongPredicate fits =
                count -> count >= 0 && NasContext.verifies(keys, count, seen.bearer(), seen.direction(), pdu);
        LongStream overflows =
                LongStream.rangeClosed(-MAX_OVERFLOWS, MAX_OVERFLOWS).map(step -> expected + step * OVERFLOW);
        LongStream others = LongStream.of(
                0,
                expected % OVERFLOW,
                Integer.toUnsignedLong(Integer.reverseBytes((int) expected)),
                context.next(seen.bearer(), seen.direction()),
                context.next(seen.bearer(), 1 - seen.direction()));
        OptionalLong used = Stream.of(LongStream.rangeClosed(expected - NEAR, expected + NEAR), others, overflows)
                .flatMapToLong(Function.identity())
                .filter(fits)
                .findFirst();
        if (used.isPresent()) {
            long count = used.getAsLong();
            boolean hidden = count > expected
                    && (count - expected) % OVERFLOW == 0
                    && seen.losses - context.losses >= count - expected;
            return new NasDiagnosis(
                    count,
                    hidden
                            ? null
                            : Finding.failure(
                                    seen.frame,
                                    Cause.WRONG_NAS_COUNT,
                                    seen.sender(),
                                    "A NAS MAC is made with COUNT " + count
                                            + ", but the message's sequence number and those before it give COUNT "
                                            + expected + ".",
                                    "The sender must use one COUNT for the header and the MAC, and carry its overflow (TS 24.501 4.4.3.1)."));
        }
        String input = otherInput(keys, seen, expected, pdu);
        if (input != null) {
            return new NasDiagnosis(
                    expected,
                    Finding.failure(
                            seen.frame,
                            Cause.WRONG_NAS_INPUT,
                            seen.sender(),
                            "A NAS MAC is made with " + input + ".",
                            "The sender must use the inputs of TS 33.501 6.4.3.1."));
        }
        return isDecipheredCopy(keys, seen, expected, pdu)
                ? new NasDiagnosis(
                        expected,
                        Finding.unchecked(
                                seen.frame,
                                Cause.DECIPHERED_COPY,
                                "This capture is a deciphered copy, and its MACs belong to the ciphered messages.",
                                "Inspect the original."))
                : null;
    }

    private static @Nullable String otherInput(NasKeys keys, Observation seen, long count, byte[] pdu) {
        for (int bearer = 0; bearer <= 2; bearer++) {
            if (NasContext.verifies(keys, count, bearer, seen.direction(), pdu)) {
                return "BEARER " + bearer + " in place of " + seen.bearer();
            }
        }
        if (NasContext.verifies(keys, count, seen.bearer(), 1 - seen.direction(), pdu)) {
            return "the opposite DIRECTION";
        }
        for (Nia nia : List.of(Nia.NIA1, Nia.NIA2, Nia.NIA3)) {
            if (NasContext.verifies(
                    NasKeys.derive(keys.kAmf(), keys.nea(), nia), count, seen.bearer(), seen.direction(), pdu)) {
                return nia + " in place of " + keys.nia();
            }
        }
        return null;
    }

    /** Whether the MAC verifies once the message, or the container at its end, is ciphered again. */
    private static boolean isDecipheredCopy(NasKeys keys, Observation seen, long count, byte[] pdu) {
        int first = pdu.length - NasContext.body(pdu).length;
        for (int start = first; start < pdu.length && keys.nea() != Nea.NEA0; start++) {
            if (NasContext.looksPlain(Arrays.copyOfRange(pdu, start, Math.min(pdu.length, start + 3)))) {
                byte[] ciphered = pdu.clone();
                keys.nea()
                        .apply(
                                keys.encryption(),
                                count,
                                seen.bearer(),
                                seen.direction(),
                                ciphered,
                                start,
                                pdu.length - start);
                if (NasContext.verifies(keys, count, seen.bearer(), seen.direction(), ciphered)) {
                    return true;
                }
            }
        }
        return false;
    }
}
