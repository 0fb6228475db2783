package io.akelab.runtime.config;

import io.akelab.spi.internal.Catalogue;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Names that users choose: their form, and help when one is misspelt. */
public final class Names {
    /** Node names become host names, metric labels and file names. */
    private static final Pattern NODE = Pattern.compile("[a-z]([a-z0-9-]{0,38}[a-z0-9])?");

    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_ECHO = 64;

    private static final Map<Enum<?>, String> SPELLINGS = new ConcurrentHashMap<>();

    private Names() {}

    static String checkNode(String path, String name) {
        if (!NODE.matcher(name).matches()) {
            throw new SpecException(
                    path,
                    "expected a name of up to 40 lower-case letters, digits and hyphens that starts with a letter, found "
                            + quote(name));
        }
        return name;
    }

    static String checkWord(String path, String name) {
        if (!WORD.matcher(name).matches()) {
            throw new SpecException(
                    path,
                    "expected a name of up to 64 letters, digits, dots, hyphens and underscores, found " + quote(name));
        }
        return name;
    }

    /** "no cell named 'gbn1'; did you mean 'gnb1'?", or the choices when none is near. */
    public static String unknown(String what, String name, Collection<String> known) {
        String start = "no " + what + " named " + quote(name);
        return nearest(name, known)
                .map(near -> start + "; did you mean " + quote(near) + "?")
                .orElse(
                        known.isEmpty() || known.size() > MOST_LISTED
                                ? start
                                : start + "; expected one of " + String.join(", ", known));
    }

    /** The same for a variant or a behaviour, which may be that of a plug-in that has not been loaded. */
    public static String unknownVariant(String what, String name, Collection<String> known) {
        return unknown(what, name, known)
                + (nearest(name, known).isPresent()
                        ? ""
                        : ". If a plug-in brings it, load that with --plugin JAR or " + Catalogue.VARIABLE);
    }

    /** The known name that the fewest slips of the finger turn into {@code name}, if few enough do. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        if (name.length() > LONGEST_ECHO) {
            return Optional.empty();
        }
        String typed = name.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Math.max(1, (name.length() + 1) / 3) + 1;
        for (String candidate : known) {
            int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
            if (distance < least) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A user's text made safe for a one-line message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_ECHO ? text.substring(0, LONGEST_ECHO) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** An enum constant as files and results spell it: {@code VIA_XN} of {@code Via} is {@code xn}. */
    public static String of(Enum<?> constant) {
        return SPELLINGS.computeIfAbsent(constant, Names::spell);
    }

    private static String spell(Enum<?> constant) {
        String prefix = constant.getDeclaringClass()
                        .getSimpleName()
                        .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
                        .toLowerCase(Locale.ROOT)
                + "_";
        String name = constant.name().toLowerCase(Locale.ROOT);
        return name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }

    /** Edit distance in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(Math.min(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + change);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
