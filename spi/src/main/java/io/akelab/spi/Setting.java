package io.akelab.spi;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** A value that a lab file may give a variant. The lab checks it before anything starts, and lists it in the schema. */
public final class Setting<T> implements Declaration {
    private final String name;
    private final String description;
    private final T fallback;
    private final Function<String, T> parser;
    private final Map<String, Object> schema;

    private Setting(
            String name, String description, T fallback, Function<String, T> parser, Map<String, Object> schema) {
        this.name = Identifiers.require("a setting", name);
        this.description = description;
        this.parser = parser;
        this.schema = schema;
        this.fallback = parser.apply(fallback.toString());
    }

    public static Setting<Integer> number(String name, int fallback, int least, int most, String description) {
        Function<String, Integer> parser = text -> {
            long value = text.matches("-?[0-9]{1,10}") ? Long.parseLong(text) : Long.MIN_VALUE;
            if (value < least || value > most) {
                throw new IllegalArgumentException("expected a whole number from " + least + " to " + most);
            }
            return (int) value;
        };
        return new Setting<>(
                name, description, fallback, parser, Map.of("type", "integer", "minimum", least, "maximum", most));
    }

    public static Setting<Boolean> flag(String name, boolean fallback, String description) {
        Function<String, String> word = oneOf(List.of("true", "false"));
        return new Setting<>(name, description, fallback, word.andThen(Boolean::valueOf), Map.of("type", "boolean"));
    }

    /** The first choice is the default. */
    public static Setting<String> choice(String name, List<String> choices, String description) {
        List<String> all = List.copyOf(choices);
        return new Setting<>(name, description, all.get(0), oneOf(all), Map.of("enum", all));
    }

    private static Function<String, String> oneOf(List<String> choices) {
        return text -> {
            if (!choices.contains(text)) {
                throw new IllegalArgumentException("expected one of " + String.join(", ", choices));
            }
            return text;
        };
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** The value where the lab file gives none. */
    public T fallback() {
        return fallback;
    }

    /** Reads a lab file's text, or throws an {@link IllegalArgumentException} that says what was expected. */
    public T parse(String text) {
        return parser.apply(text);
    }

    /** The keywords of JSON Schema that describe its values. */
    public Map<String, Object> schema() {
        return new TreeMap<>(schema);
    }
}
