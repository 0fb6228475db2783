package io.akelab.lab.files;

import java.util.regex.Pattern;

/** What the user wrote is wrong. The message is ready to show. */
public final class InputException extends RuntimeException {
    /** Longer than any identifier, and shorter than a key that has lost a few digits. */
    private static final Pattern KEY_LIKE = Pattern.compile("(?:\\p{XDigit}[ :]?){23,128}\\p{XDigit}");

    public InputException(String message) {
        super(message);
    }

    public static InputException at(String file, int line, String problem) {
        return new InputException(file + ":" + line + ": " + withoutKeys(problem));
    }

    /** Whether the text has a run of hex digits that could be a key. */
    public static boolean holdsKey(String text) {
        return KEY_LIKE.matcher(text).find();
    }

    /** A missing space or a slipped line can put a key where a name belongs, and names are echoed. */
    public static String withoutKeys(String message) {
        return KEY_LIKE.matcher(message).replaceAll("<hex>");
    }
}
