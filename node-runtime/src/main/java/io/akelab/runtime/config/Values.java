package io.akelab.runtime.config;

import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;

/** Reads single values of a lab description. No message repeats a value that could be a key. */
public final class Values {
    private static final Duration LONGEST = Duration.ofDays(30);

    private Values() {}

    /** Hex of a fixed length; spaces, colons and a leading {@code 0x} are allowed. */
    public static byte[] hex(String path, String text, int octets) {
        String digits = hexDigits(path, text);
        if (digits.length() != 2 * octets) {
            throw new SpecException(path, "expected " + 2 * octets + " hex digits, found " + digits.length());
        }
        return HexFormat.of().parseHex(digits);
    }

    static String hexDigits(String path, String text) {
        String digits = text.strip().replaceFirst("^0[xX]", "").replaceAll("[\\h:]", "");
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new SpecException(path, "expected hex digits (0-9, a-f), found other characters");
        }
        return digits.toLowerCase(Locale.ROOT);
    }

    /** A protobuf {@code uint32} within bounds. */
    public static int inRange(String path, int value, int least, int most) {
        if (value < least || value > most) {
            throw new SpecException(
                    path, "expected " + least + " to " + most + ", found " + Integer.toUnsignedString(value));
        }
        return value;
    }

    /** One to four digits (TS 23.003 2.2B). */
    public static String routingIndicator(String path, String text) {
        if (!text.matches("[0-9]{1,4}")) {
            throw new SpecException(path, "expected one to four digits, found " + Names.quote(text));
        }
        return text;
    }

    public static Duration duration(String path, com.google.protobuf.Duration value) {
        if (value.getSeconds() < 0 || value.getNanos() < 0 || value.getSeconds() > LONGEST.toSeconds()) {
            throw new SpecException(path, "expected a duration from 0 to 30 days");
        }
        return Duration.ofSeconds(value.getSeconds(), value.getNanos());
    }

    public static com.google.protobuf.Duration duration(Duration value) {
        return com.google.protobuf.Duration.newBuilder()
                .setSeconds(value.toSeconds())
                .setNanos(value.toNanosPart())
                .build();
    }
}
