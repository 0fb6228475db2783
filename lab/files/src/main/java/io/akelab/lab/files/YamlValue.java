package io.akelab.lab.files;

import io.akelab.lab.files.YamlNode.Mapping;
import io.akelab.lab.files.YamlNode.Scalar;
import io.akelab.lab.files.YamlNode.Sequence;
import io.akelab.runtime.config.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A value in a YAML file. It knows where it is, so that every complaint gives file, line and field. */
public final class YamlValue {
    private static final Pattern PATH_PART = Pattern.compile("\\[([0-9]{1,9})]|[^.\\[]+");

    private static final Pattern WHOLE_PATH = Pattern.compile("[\\w-]+(\\.[\\w-]+|\\[[0-9]{1,9}]){0,16}");

    private final String file;
    private final String path;
    private final int line;
    private final YamlNode node;

    private YamlValue(String file, String path, int line, YamlNode node) {
        this.file = file;
        this.path = path;
        this.line = line;
        this.node = node;
    }

    public static YamlValue read(Path file) {
        return parse(file.toString(), TextFile.read(file, TextFile.MOST_BYTES));
    }

    /** Reads text that errors will attribute to {@code file}. */
    public static YamlValue parse(String file, String text) {
        YamlNode root = YamlComposer.compose(file, text);
        return new YamlValue(file, "", root.line(), root);
    }

    /** {@code file:line}. */
    public String place() {
        return file + ":" + line;
    }

    public int line() {
        return line;
    }

    /** Reads another file that this value names, so that an error gives both places. */
    <T> T within(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw new InputException(e.getMessage() + " (named at " + place() + ")");
        }
    }

    public InputException error(String problem) {
        return InputException.at(file, line, path.isEmpty() ? problem : path + ": " + problem);
    }

    /** The scalar's text, exactly as written. */
    public String text() {
        if (node instanceof Scalar scalar && !(scalar.nothing() && scalar.text().isEmpty())) {
            return scalar.text();
        }
        throw error("expected a single value, found " + shape());
    }

    /** The scalar's text, or an empty string where the file has nothing. */
    public String textOrEmpty() {
        return isNothing() ? "" : text();
    }

    /** The scalar as the name of another file, which is found from this file's folder. */
    public Path path() {
        return as(name -> Path.of(file).resolveSibling(name.replace('\\', '/')));
    }

    /** The scalar, through a parser that says what it expected in an {@link IllegalArgumentException}. */
    public <T> T as(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** An error on the line of one of its entries. */
    InputException errorAt(YamlValue entry, String problem) {
        return InputException.at(file, entry.line, path + ": " + problem);
    }

    boolean isMapping() {
        return node instanceof Mapping;
    }

    boolean isList() {
        return node instanceof YamlNode.Sequence;
    }

    /** The items of a list. A lone value is a list of one. */
    public List<YamlValue> items() {
        if (!(node instanceof Sequence sequence)) {
            return isNothing() ? List.of() : List.of(this);
        }
        List<YamlValue> items = new ArrayList<>();
        for (YamlNode item : sequence.items()) {
            items.add(new YamlValue(file, path + "[" + items.size() + "]", item.line(), item));
        }
        return items;
    }

    /** The entries of a mapping whose keys are the user's to choose. */
    public Map<String, YamlValue> entries() {
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        if (node instanceof Mapping mapping) {
            mapping.entries()
                    .forEach((key, entry) ->
                            entries.put(key, new YamlValue(file, join(key), entry.line(), entry.value())));
        } else if (!isNothing()) {
            throw error("expected fields as in {name: value}, found " + shape());
        }
        return entries;
    }

    /** The entries of a mapping by their {@code known} names, in which {@code -} may be written for {@code _}. */
    public Map<String, YamlValue> fields(String what, Collection<String> known) {
        Map<String, YamlValue> fields = new LinkedHashMap<>();
        entries().forEach((key, value) -> {
            String name = key.replace('-', '_');
            if (!known.contains(name)) {
                throw InputException.at(
                        file, value.line, (path.isEmpty() ? "" : path + ": ") + unknown(what, key, known));
            }
            if (fields.put(name, value) != null) {
                throw value.error("expected " + name + " once, found it in two spellings");
            }
        });
        return fields;
    }

    /** The value at a path such as {@code cells[2].pci}. One that the file leaves out gets its parent's line. */
    public YamlValue at(String relativePath) {
        YamlValue found = this;
        Matcher part = PATH_PART.matcher(relativePath);
        while (part.find()) {
            found = part.group(1) == null ? found.field(part.group()) : found.item(Integer.parseInt(part.group(1)));
        }
        return found;
    }

    /**
     * This value with another at a path such as {@code links[0].delay}. What the file lacks on the way is added, and an
     * index may be that of a list's next item.
     */
    public YamlValue with(String relativePath, YamlValue value) {
        if (!WHOLE_PATH.matcher(relativePath).matches()) {
            throw new InputException("expected a path such as links[0].delay, found " + Names.quote(relativePath));
        }
        return new YamlValue(file, path, line, put(PATH_PART.matcher(relativePath), value.node));
    }

    private YamlNode put(Matcher rest, YamlNode value) {
        if (!rest.find()) {
            return value instanceof Scalar scalar ? new Scalar(line, scalar.text(), scalar.nothing()) : value;
        }
        if (rest.group(1) == null) {
            String name = rest.group();
            String key = entries().keySet().stream()
                    .filter(written -> written.replace('-', '_').equals(name.replace('-', '_')))
                    .findFirst()
                    .orElse(name);
            YamlValue child = field(key);
            Map<String, YamlNode.Entry> entries =
                    new LinkedHashMap<>(node instanceof Mapping mapping ? mapping.entries() : Map.of());
            entries.put(key, new YamlNode.Entry(child.line, child.put(rest, value)));
            return new Mapping(line, entries);
        }
        int index = Integer.parseInt(rest.group(1));
        List<YamlNode> items =
                new ArrayList<>(items().stream().map(item -> item.node).toList());
        if (index > items.size()) {
            throw error(
                    "expected an index up to " + items.size() + ", which is how many the file lists; found " + index);
        }
        YamlNode changed = item(index).put(rest, value);
        if (index == items.size()) {
            items.add(changed);
        } else {
            items.set(index, changed);
        }
        return new Sequence(line, items);
    }

    /** This mapping without one of its entries. */
    public YamlValue without(String key) {
        if (!(node instanceof Mapping mapping)) {
            return this;
        }
        Map<String, YamlNode.Entry> entries = new LinkedHashMap<>(mapping.entries());
        entries.remove(key);
        return new YamlValue(file, path, line, new Mapping(mapping.line(), entries));
    }

    /** The value on one line, in YAML's flow style but without quotes. */
    public String flowText() {
        if (isMapping()) {
            return entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue().flowText())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return isList()
                ? items().stream().map(YamlValue::flowText).collect(Collectors.joining(", ", "[", "]"))
                : textOrEmpty();
    }

    private YamlValue field(String name) {
        Map<String, YamlValue> entries = node instanceof Mapping ? entries() : Map.of();
        return entries.getOrDefault(name, entries.getOrDefault(name.replace('_', '-'), absent(join(name))));
    }

    private YamlValue item(int index) {
        List<YamlValue> items = items();
        return index < items.size() ? items.get(index) : absent(path + "[" + index + "]");
    }

    private YamlValue absent(String fullPath) {
        return new YamlValue(file, fullPath, line, new Scalar(line, "", true));
    }

    private static String unknown(String what, String key, Collection<String> known) {
        if (key.contains(":")) {
            return "expected a space after the colon of " + Names.quote(key.substring(0, key.indexOf(':')));
        }
        String message = Names.unknown(what, key, known);
        return message.contains(";") ? message : message + "; expected one of " + String.join(", ", known);
    }

    private String join(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    public boolean isNothing() {
        return node instanceof Scalar scalar && scalar.nothing();
    }

    private String shape() {
        if (node instanceof Scalar) {
            return isNothing() ? "nothing" : "a single value";
        }
        return node instanceof Sequence ? "a list" : "a mapping";
    }
}
