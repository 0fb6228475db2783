package io.akelab.lab.text;

import io.akelab.lab.internal.command.Columns;
import java.util.Locale;

/** Columns of text, and the numbers that go in them. */
public final class Table extends Columns {
    public Table(String... headings) {
        super(headings);
    }

    /** With a comma between thousands, whatever the locale. */
    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** The same, rounded to a whole number. */
    public static String number(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    public static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }
}
