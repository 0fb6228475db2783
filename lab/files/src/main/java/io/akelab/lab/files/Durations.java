package io.akelab.lab.files;

import com.google.protobuf.Duration;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them: {@code 250us}, {@code 200ms}, {@code 1.5s}, {@code 10m}. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("([0-9]{1,12}(?:\\.[0-9]{1,9})?|\\.[0-9]{1,9}) ?(\\p{L}+)");
    private static final List<String> UNITS = List.of("h", "m", "s", "ms", "us", "ns");
    private static final long[] NANOS = {3_600_000_000_000L, 60_000_000_000L, 1_000_000_000L, 1_000_000L, 1_000L, 1L};
    private static final int MOST_DAYS = 30;

    private Durations() {}

    /** Throws an {@link IllegalArgumentException} that says what was expected. */
    public static Duration parse(String text) {
        if (text.equals("0")) {
            return Duration.getDefaultInstance();
        }
        Matcher form = FORM.matcher(text);
        int unit = form.matches()
                ? UNITS.indexOf(form.group(2).replaceFirst("^[µμ]", "u").replace("min", "m"))
                : -1;
        if (unit < 0) {
            throw new IllegalArgumentException(
                    "expected a duration with its unit, such as 250us, 200ms, 1.5s or 10m, found " + Names.quote(text));
        }
        BigDecimal nanos = new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(NANOS[unit]));
        if (nanos.compareTo(BigDecimal.valueOf(MOST_DAYS * 24 * NANOS[0])) > 0) {
            throw new IllegalArgumentException("expected a duration of at most " + MOST_DAYS + " days");
        }
        return Values.duration(java.time.Duration.ofNanos(nanos.longValue()));
    }

    /** In the largest unit that needs no fraction. */
    public static String format(Duration duration) {
        long nanos = duration.getSeconds() * 1_000_000_000L + duration.getNanos();
        int unit = 0;
        while (nanos % NANOS[unit] != 0) {
            unit++;
        }
        return nanos == 0 ? "0s" : nanos / NANOS[unit] + UNITS.get(unit);
    }
}
