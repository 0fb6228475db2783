package io.akelab.inspect.internal.check;

import io.akelab.crypto.Suci;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the SUPI from which keys were derived, where the capture conceals it or the expected one does not fit. */
final class SupiSearch {
    private static final int FULL_SEARCHES = 20;

    private final Keyring keyring;
    private final UeDirectory directory;
    private int cursor;
    private int fullSearches;

    SupiSearch(Keyring keyring, UeDirectory directory) {
        this.keyring = keyring;
        this.directory = directory;
    }

    /** The SUPIs that this UE may have. */
    List<Supi> candidates(UeState state, Challenge challenge) {
        Supi known = state.report().supi;
        return known != null ? List.of(known) : challenge.given == null ? List.of() : keyring.holders(challenge.given);
    }

    /** The candidate that the test accepts, which then becomes the UE's SUPI; or null. */
    @Nullable
    Supi confirm(UeState state, List<Supi> candidates, Predicate<Supi> test) {
        for (int i = 0; i < candidates.size(); i++) {
            int index = (cursor + i) % candidates.size();
            if (test.test(candidates.get(index))) {
                cursor = candidates.size() > 1 ? index : cursor;
                directory.identify(state, candidates.get(index));
                return candidates.get(index);
            }
        }
        return null;
    }

    /** Tries the other given subscribers, and the IMSIs near the expected one. Reports the one that fits. */
    @Nullable
    Supi diagnose(UeState state, long frame, Supi expected, Predicate<Supi> test) {
        if (fullSearches++ >= FULL_SEARCHES) {
            return null;
        }
        Supi used = Stream.of(
                        Stream.ofNullable(keyring.named()),
                        keyring.subscribers().stream(),
                        near(expected, state.report().suci))
                .flatMap(Function.identity())
                .filter(test)
                .findFirst()
                .orElse(null);
        if (used != null) {
            String seen = "The network's keys are derived from " + used + ", not from " + expected;
            state.add(
                    state.report().supi == null
                            ? Finding.failure(
                                    frame,
                                    Cause.WRONG_SUPI,
                                    Side.INPUT,
                                    seen + ", which was given for this UE.",
                                    "Give the SUPI " + used + ".")
                            : Finding.failure(
                                    frame,
                                    Cause.WRONG_SUPI,
                                    Side.NETWORK,
                                    seen + ", which is the SUPI in the UE's SUCI.",
                                    "Correct the subscriber's IMSI in the network, and the length of its MNC."));
            directory.identify(state, used);
        }
        return used;
    }

    /** The finding for keys that a SUPI does not confirm, which was given and is not in the capture. */
    static Finding doubt(long frame, Supi given) {
        return Finding.failure(
                frame,
                Cause.WRONG_SUPI,
                Side.INPUT,
                "AUTN verifies, but the keys derived from " + given
                        + " do not. The SUCI conceals the SUPI, so that is the one input which the capture does not confirm.",
                "Correct the SUPI, or give --home-key to read it from the SUCI.");
    }

    static Finding unknown(long frame) {
        return Finding.unchecked(
                frame,
                Cause.NO_SUPI,
                "K_AMF depends on the SUPI, which the capture does not show, so no NAS MAC, K_gNB or NH is checked.",
                "Give --supi, or --home-key to open the SUCI.");
    }

    /** Other last three digits, one wrong digit, a zero too many or too few, and the SUCI's own PLMN. */
    private static Stream<Supi> near(Supi supi, @Nullable Suci suci) {
        String imsi = supi.imsi();
        List<String> near = new ArrayList<>();
        for (int last = 0; last < 1000; last++) {
            near.add(imsi.substring(0, imsi.length() - 3)
                    + Integer.toString(1000 + last).substring(1));
        }
        for (int at = 0; at < imsi.length(); at++) {
            near.add(imsi.substring(0, at) + "0" + imsi.substring(at));
            near.add(imsi.substring(0, at) + imsi.substring(at + 1));
            for (char digit = '0'; digit <= '9'; digit++) {
                near.add(imsi.substring(0, at) + digit + imsi.substring(at + 1));
            }
        }
        if (suci != null) {
            String home = suci.plmn().mcc() + suci.plmn().mnc();
            near.add(home + imsi.substring(home.length()));
        }
        return near.stream()
                .filter(digits -> digits.length() >= 6 && digits.length() <= 15)
                .map(Supi::new);
    }
}
