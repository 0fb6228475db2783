package io.akelab.inspect.internal.check;

import io.akelab.crypto.Plmn;
import io.akelab.crypto.Suci;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the serving network name that a peer has used. */
final class NetworkNameSearch {
    /** Trying every PLMN takes a second or so, and is done for this many failures of a capture. */
    private static final int FULL_SEARCHES = 3;

    private final Set<String> found = new LinkedHashSet<>();
    private int fullSearches;

    /** The name of any PLMN that the test accepts, or null. */
    @Nullable
    String find(ServingNetworks networks, @Nullable Suci suci, Predicate<String> test) {
        String name = findNear(networks, suci, test);
        if (name == null && fullSearches++ < FULL_SEARCHES) {
            name = everyPlmn(networks.plmns(), test);
            if (name != null) {
                found.add(name);
            }
        }
        return name;
    }

    /** The same among the PLMNs that the capture shows and the names that have been found before. */
    @Nullable
    String findNear(ServingNetworks networks, @Nullable Suci suci, Predicate<String> test) {
        for (String name : networks.shown()) {
            if (test.test(name)) {
                return name;
            }
        }
        Stream<Plmn> near =
                Stream.concat(networks.plmns().stream(), Stream.ofNullable(suci).map(Suci::plmn));
        return Stream.concat(found.stream(), near.flatMap(NetworkNameSearch::spellings))
                .filter(test)
                .findFirst()
                .orElse(null);
    }

    /** The right name, and the ways in which it has been misspelt. */
    private static Stream<String> spellings(Plmn plmn) {
        String right = plmn.servingNetworkName();
        String padded = plmn.mnc().length() == 2 ? "0" + plmn.mnc() : plmn.mnc();
        return Stream.of(
                right,
                right.substring("5G:".length()),
                right.replace("mnc" + padded, "mnc" + padded.substring(1)),
                right.replace("mnc" + padded, "mnc" + plmn.mnc() + "0"),
                "5G:mnc" + plmn.mcc() + ".mcc" + padded + ".3gppnetwork.org",
                "5G:mcc" + plmn.mcc() + ".mnc" + padded + ".3gppnetwork.org");
    }

    /** Every two-digit MNC of every MCC, and every three-digit one in America, in India and in the MCCs at hand. */
    private static @Nullable String everyPlmn(List<Plmn> near, Predicate<String> test) {
        for (int code = 0; code < 1000; code++) {
            String mcc = threeDigits(code);
            boolean wide = (code >= 302 && code <= 316)
                    || code == 405
                    || near.stream().anyMatch(plmn -> plmn.mcc().equals(mcc));
            for (int mnc = 0; mnc < (wide ? 1000 : 100); mnc++) {
                String name = new Plmn(mcc, threeDigits(mnc)).servingNetworkName();
                if (test.test(name)) {
                    return name;
                }
            }
        }
        return null;
    }

    private static String threeDigits(int number) {
        return Integer.toString(1000 + number).substring(1);
    }
}
