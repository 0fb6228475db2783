package io.akelab.lab.subscribers;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.akelab.crypto.Sqn;
import io.akelab.proto.control.SubscriberSpec;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads an export of Open5GS's subscriber collection: documents in a row or in an array, in plain or extended JSON. */
final class Open5gsReader {
    /** A number as the MongoDB shell prints it. */
    private static final Pattern SHELL_NUMBER = Pattern.compile("(?:Number)?(?:Long|Int)\\([\"']?([0-9]+)[\"']?\\)");

    private static final Pattern WHOLE = Pattern.compile("[0-9]{1,15}(\\.0)?");

    private final JsonReader json;
    private final Rows rows;

    private Open5gsReader(String text, Rows rows) {
        this.json = new JsonReader(new StringReader(text));
        this.rows = rows;
        json.setStrictness(Strictness.LENIENT);
    }

    static SubscriberFile read(String text, Rows rows) {
        Open5gsReader reader = new Open5gsReader(text, rows);
        try {
            reader.readAll(text.lines().count());
        } catch (IOException | JsonParseException | IllegalStateException e) {
            // The parser's own message can quote the file.
            throw rows.error(reader.line(), "not valid JSON; look for a stray comma, or an export that was cut short");
        }
        return rows.finish("Open5GS");
    }

    private void readAll(long lines) throws IOException {
        for (JsonToken next = json.peek(); next != JsonToken.END_DOCUMENT; next = json.peek()) {
            int line = line();
            switch (next) {
                case BEGIN_ARRAY -> json.beginArray();
                case END_ARRAY -> json.endArray();
                case BEGIN_OBJECT -> add(line, JsonParser.parseReader(json).getAsJsonObject());
                // What a comma after the last document leaves.
                case NULL -> json.nextNull();
                default -> throw rows.error(line, "expected a subscriber document in braces");
            }
            rows.progress((double) line / lines);
        }
    }

    private void add(int line, JsonObject document) {
        if (!(document.get("security") instanceof JsonObject security)) {
            throw rows.error(line, "unknown layout: expected an Open5GS subscriber, with the fields imsi and security");
        }
        String opc = text(line, security, "opc");
        String sqn = text(line, security, "sqn");
        if (!sqn.isEmpty() && (!WHOLE.matcher(sqn).matches() || new BigDecimal(sqn).longValue() > Sqn.MAX)) {
            throw rows.error(line, "sqn: expected a whole number that fits in 48 bits");
        }
        rows.add(
                line,
                SubscriberSpec.newBuilder()
                        .setSupi(text(line, document, "imsi"))
                        .setK(text(line, security, "k"))
                        .setOpc(opc)
                        .setOp(opc.isEmpty() ? text(line, security, "op") : "")
                        .setAmf(text(line, security, "amf"))
                        .setSqn(sqn.isEmpty() ? "" : Sqn.hex(new BigDecimal(sqn).longValue())));
    }

    private String text(int line, JsonObject parent, String field) {
        JsonElement value = parent.get(field);
        if (value instanceof JsonObject wrapper
                && wrapper.size() == 1
                && wrapper.keySet().iterator().next().startsWith("$number")) {
            value = wrapper.asMap().values().iterator().next();
        }
        if (value == null || value.isJsonNull()) {
            return "";
        }
        if (!value.isJsonPrimitive()) {
            throw rows.error(line, field + ": expected a single value");
        }
        return SHELL_NUMBER.matcher(value.getAsString().strip()).replaceFirst("$1");
    }

    private int line() {
        return Tree.line(json);
    }
}
