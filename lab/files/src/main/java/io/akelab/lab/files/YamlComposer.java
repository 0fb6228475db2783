package io.akelab.lab.files;

import io.akelab.lab.files.YamlNode.Entry;
import io.akelab.lab.files.YamlNode.Mapping;
import io.akelab.lab.files.YamlNode.Scalar;
import io.akelab.lab.files.YamlNode.Sequence;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds a document from the parser's events. The library's own composer has no bound on nesting or on what aliases
 * expand to, and lets duplicate keys through.
 */
final class YamlComposer {
    static final int DEEPEST = 40;
    /** Counted with aliases expanded. */
    static final int MOST_VALUES = 4_000_000;
    /** The scanner's time grows with the square of a token's length. */
    static final int LONGEST_WORD = 16_384;

    private static final Set<String> NOTHING = Set.of("", "~", "null");
    private static final String MERGE_KEY = "<<";

    private record Anchored(YamlNode node, int values, int height) {}

    private final String file;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;
    private int deepestSeen;

    private YamlComposer(String file, String text) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(LONGEST_WORD)
                .build();
        this.file = file;
        this.parser = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static YamlNode compose(String file, String text) {
        checkCharacters(file, text);
        try {
            return new YamlComposer(file, text).document();
        } catch (MarkedYamlEngineException e) {
            // The exception's own message quotes the source line, which may hold a key.
            int line = line(e.getProblemMark());
            int start = e.getContextMark().isPresent() ? line(e.getContextMark()) : line;
            String context = start == line ? "" : " (" + e.getContext() + " that starts on line " + start + ")";
            throw InputException.at(file, line, "not valid YAML: " + e.getProblem() + context);
        } catch (YamlEngineException | NumberFormatException e) {
            throw new InputException(file + ": not valid YAML");
        }
    }

    private static void checkCharacters(String file, String text) {
        int line = 1;
        int word = 0;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            word = c == '\n' || c == ' ' || c == ',' ? 0 : word + 1;
            if (c == '\n') {
                line++;
            } else if (!StreamReader.isPrintable(c)) {
                throw InputException.at(file, line, "expected text, found the character U+%04X".formatted(c));
            } else if (word > LONGEST_WORD) {
                throw InputException.at(file, line, "expected values of at most " + LONGEST_WORD + " characters");
            }
        }
    }

    private YamlNode document() {
        YamlNode root = new Scalar(1, "", true);
        parser.next();
        while (parser.next().getEventId() == Event.ID.DocumentStart) {
            YamlNode next = node(1);
            parser.next();
            // A stray "---" before or after the content makes an empty document, which does no harm.
            if (isNothing(root)) {
                root = next;
            } else if (!isNothing(next)) {
                throw InputException.at(file, next.line(), "expected one YAML document, found a second");
            }
        }
        return root;
    }

    private YamlNode node(int depth) {
        NodeEvent event = (NodeEvent) parser.next();
        int line = line(event.getStartMark());
        if (event instanceof AliasEvent alias) {
            String name = alias.getAlias().getValue();
            Anchored target = anchors.get(name);
            if (target == null) {
                throw InputException.at(file, line, Names.unknown("finished anchor", name, anchors.keySet()));
            }
            count(line, target.values(), depth + target.height());
            return target.node();
        }
        int valuesBefore = values;
        int deepestBefore = deepestSeen;
        deepestSeen = 0;
        count(line, 1, depth);
        YamlNode node;
        if (event instanceof ScalarEvent scalar) {
            node = new Scalar(line, scalar.getValue(), scalar.isPlain() && NOTHING.contains(scalar.getValue()));
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(line, depth) : mapping(line, depth);
        }
        if (event.getAnchor().isPresent()) {
            anchors.put(
                    event.getAnchor().get().getValue(), new Anchored(node, values - valuesBefore, deepestSeen - depth));
        }
        deepestSeen = Math.max(deepestSeen, deepestBefore);
        return node;
    }

    private void count(int line, int added, int depth) {
        values += added;
        deepestSeen = Math.max(deepestSeen, depth);
        if (depth > DEEPEST) {
            throw InputException.at(file, line, "expected at most " + DEEPEST + " levels of nesting");
        }
        if (values > MOST_VALUES) {
            throw InputException.at(file, line, "expected at most " + MOST_VALUES + " values, with aliases expanded");
        }
    }

    private YamlNode sequence(int line, int depth) {
        List<YamlNode> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth + 1));
        }
        parser.next();
        return new Sequence(line, items);
    }

    private YamlNode mapping(int line, int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            YamlNode key = node(depth + 1);
            if (!(key instanceof Scalar name)) {
                throw InputException.at(file, key.line(), "expected a name before the colon, found a list or mapping");
            }
            Entry earlier = entries.put(name.text(), new Entry(key.line(), node(depth + 1)));
            if (earlier != null) {
                throw InputException.at(
                        file,
                        key.line(),
                        "expected " + Names.quote(name.text()) + " once, but line " + earlier.line() + " has it too");
            }
        }
        parser.next();
        Entry merged = entries.remove(MERGE_KEY);
        if (merged != null) {
            merge(merged, entries);
        }
        return new Mapping(line, entries);
    }

    private void merge(Entry merged, Map<String, Entry> into) {
        for (YamlNode source : merged.value() instanceof Sequence list ? list.items() : List.of(merged.value())) {
            if (!(source instanceof Mapping mapping)) {
                throw InputException.at(file, merged.line(), "expected a mapping to merge after " + MERGE_KEY);
            }
            mapping.entries().forEach(into::putIfAbsent);
        }
    }

    private static boolean isNothing(YamlNode node) {
        return node instanceof Scalar scalar && scalar.nothing();
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(at -> at.getLine() + 1).orElse(1);
    }
}
