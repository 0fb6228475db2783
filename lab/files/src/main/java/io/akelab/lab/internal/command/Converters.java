package io.akelab.lab.internal.command;

import io.akelab.lab.client.Address;
import io.akelab.lab.files.Durations;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Values;
import java.time.Duration;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads options with the parsers that files use. */
public final class Converters {
    private Converters() {}

    public static <T> T convert(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    public static final class ToAddress implements ITypeConverter<Address> {
        @Override
        public Address convert(String text) {
            return Converters.convert(text, Address::parse);
        }
    }

    /** A bare number is seconds. */
    public static final class ToDuration implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            return Values.duration(
                    "", Converters.convert(text.matches("[0-9.]+") ? text + "s" : text, Durations::parse));
        }
    }

    public static final class ToCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            String digits = text.replaceAll("[_,](?=[0-9]{3})", "");
            if (!digits.matches("[0-9]{1,9}")) {
                throw new TypeConversionException(
                        "expected a whole number from 0 to 999999999, found " + Names.quote(text));
            }
            return Integer.valueOf(digits);
        }
    }
}
