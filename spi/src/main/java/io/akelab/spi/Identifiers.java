package io.akelab.spi;

/** Checks the names that a variant declares. They end up in lab files, metrics and pages, so they are kept plain. */
final class Identifiers {
    private static final int LONGEST = 40;

    private Identifiers() {}

    static String require(String what, String name) {
        return require(what, name, "[a-z][a-z0-9_]*");
    }

    static String require(String what, String name, String pattern) {
        if (name.length() > LONGEST || !name.matches(pattern)) {
            throw new IllegalArgumentException(
                    "the name of " + what + " must match " + pattern + " and have at most " + LONGEST + " characters");
        }
        return name;
    }

    /** The protobuf field number of a field or a message. It follows from the name, so that every node finds the same. */
    static int number(String name) {
        return Field.FIRST_NUMBER + Math.floorMod(name.hashCode(), Field.LAST_NUMBER - Field.FIRST_NUMBER + 1);
    }
}
