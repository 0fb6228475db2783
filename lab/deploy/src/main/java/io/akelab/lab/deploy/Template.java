package io.akelab.lab.deploy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A text resource with {@code {{name}}} gaps. A gap alone on its line takes several lines, at its indent, or none. Values
 * go in as they are, so the caller passes only checked names, or quotes them.
 */
final class Template {
    private static final Pattern GAP = Pattern.compile("(?m)^( *)\\{\\{(\\w+)}}\n|\\{\\{(\\w+)}}");

    private final String text;
    private final Map<String, String> values = new HashMap<>();

    private Template(String text) {
        this.text = text;
    }

    static Template of(String resource) {
        try (InputStream in = requireNonNull(Template.class.getResourceAsStream(resource), resource)) {
            return new Template(new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> String lines(Collection<T> items, Function<T, String> line) {
        return items.stream().map(line).collect(Collectors.joining("\n"));
    }

    /** Several YAML documents as one file. */
    static <T> String documents(Collection<T> items, Function<T, String> document) {
        return items.stream().map(document).collect(Collectors.joining("---\n"));
    }

    Template with(String gap, Object value) {
        values.put(gap, value.toString());
        return this;
    }

    Template with(Map<String, String> more) {
        values.putAll(more);
        return this;
    }

    String fill() {
        return GAP.matcher(text).replaceAll(gap -> {
            String name = gap.group(3) == null ? gap.group(2) : gap.group(3);
            String value = requireNonNull(values.get(name), name);
            return Matcher.quoteReplacement(gap.group(3) == null ? indent(value, gap.group(1)) : value);
        });
    }

    private static String indent(String block, String indent) {
        return block.lines()
                .map(line -> line.isEmpty() ? "\n" : indent + line + "\n")
                .collect(Collectors.joining());
    }
}
