package io.akelab.lab.subscribers;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.YamlValue;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A part of a YAML or JSON document. It has text, or fields, or items; null has none of them. */
record Tree(int line, String text, Map<String, Tree> fields, List<Tree> items) {
    private static final int DEEPEST = 40;
    private static final Pattern LINE = Pattern.compile("line ([0-9]+)");

    /** With {@code offset} added to every line. */
    static Tree of(YamlValue value, int offset) {
        int line = offset + value.line();
        List<YamlValue> items = value.items();
        if (items.size() != 1 || items.get(0) != value) {
            return new Tree(
                    line,
                    "",
                    Map.of(),
                    items.stream().map(item -> of(item, offset)).toList());
        }
        try {
            return scalar(line, value.text());
        } catch (InputException isMapping) {
            Map<String, Tree> fields = new LinkedHashMap<>();
            value.entries().forEach((name, field) -> fields.put(name, of(field, offset)));
            return new Tree(line, "", fields, List.of());
        }
    }

    /** The names in a mapping; none for any other value. */
    static Set<String> names(YamlValue value) {
        try {
            return value.entries().keySet();
        } catch (InputException isNoMapping) {
            return Set.of();
        }
    }

    /** A list of the documents, which may follow one another as in a database's export. */
    static Tree ofJson(String text, Rows rows) {
        JsonReader json = new JsonReader(new StringReader(text));
        json.setStrictness(Strictness.LENIENT);
        try {
            List<Tree> documents = new ArrayList<>();
            while (json.peek() != JsonToken.END_DOCUMENT) {
                documents.add(read(json, 0));
            }
            return new Tree(1, "", Map.of(), documents);
        } catch (IOException | IllegalStateException e) {
            // The parser's own message can quote the file.
            throw rows.error(line(json), "not valid JSON; look for a stray comma, or an export that was cut short");
        }
    }

    /** The reader tells its place only in its description. */
    static int line(JsonReader json) {
        Matcher place = LINE.matcher(json.toString());
        return place.find() ? Integer.parseInt(place.group(1)) : 1;
    }

    private static Tree read(JsonReader json, int depth) throws IOException {
        JsonToken next = json.peek();
        int line = line(json);
        if (depth > DEEPEST) {
            throw new IOException("nested too deeply");
        }
        if (next == JsonToken.BEGIN_OBJECT) {
            Map<String, Tree> fields = new LinkedHashMap<>();
            for (json.beginObject(); json.hasNext(); ) {
                fields.put(json.nextName(), read(json, depth + 1));
            }
            json.endObject();
            // MongoDB wraps a number in an object.
            return fields.size() == 1 && fields.keySet().iterator().next().startsWith("$number")
                    ? fields.values().iterator().next()
                    : new Tree(line, "", fields, List.of());
        }
        if (next == JsonToken.BEGIN_ARRAY) {
            List<Tree> items = new ArrayList<>();
            for (json.beginArray(); json.hasNext(); ) {
                items.add(read(json, depth + 1));
            }
            json.endArray();
            return new Tree(line, "", Map.of(), items);
        }
        if (next == JsonToken.NULL) {
            json.nextNull();
            return scalar(line, "");
        }
        return scalar(line, next == JsonToken.BOOLEAN ? String.valueOf(json.nextBoolean()) : json.nextString());
    }

    private static Tree scalar(int line, String text) {
        return new Tree(line, text, Map.of(), List.of());
    }
}
