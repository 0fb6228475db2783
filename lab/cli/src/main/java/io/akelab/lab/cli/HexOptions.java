package io.akelab.lab.cli;

import io.akelab.crypto.Key;
import io.akelab.lab.files.InputException;
import io.akelab.lab.subscribers.HomeKeyFile;
import io.akelab.runtime.config.Values;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Reads hex as logs and Wireshark print it: in either case, with spaces, colons or {@code 0x}. No message repeats it. */
final class HexOptions {
    private static final Pattern NOISE = Pattern.compile("0[xX]|[\\s:,]");

    private HexOptions() {}

    static byte[] octets(String option, String text) {
        String digits = NOISE.matcher(text).replaceAll("");
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new InputException(option + ": expected hex digits, found other characters");
        }
        if (digits.isEmpty() || digits.length() % 2 != 0) {
            throw new InputException(option + ": expected whole octets in hex, found " + digits.length() + " digits");
        }
        return HexFormat.of().parseHex(digits);
    }

    static byte[] octets(String option, String text, int length) {
        return Values.hex(option, NOISE.matcher(text).replaceAll(""), length);
    }

    /** A key of 128 bits. */
    static Key key(String option, String text) {
        return Key.of(octets(option, text, 16));
    }

    /** A home network private key, in hex or in a PEM file. */
    static Key homeKey(String option, String text) {
        boolean hex = NOISE.matcher(text).replaceAll("").chars().allMatch(HexFormat::isHexDigit)
                || InputException.holdsKey(text);
        return hex && !Files.isRegularFile(Path.of(text))
                ? Key.of(octets(option, text, 32))
                : Key.fromHex(HomeKeyFile.read(Path.of(text)).getPrivateKey());
    }
}
