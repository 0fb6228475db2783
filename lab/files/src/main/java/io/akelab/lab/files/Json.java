package io.akelab.lab.files;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * Writes any protobuf message as JSON, with the names that files use. A plain number or flag is always written, since 0
 * and false are answers; anything else is written when it is set.
 */
public final class Json {
    private static final Gson ONE_LINE = new GsonBuilder().disableHtmlEscaping().create();
    private static final Gson INDENTED =
            ONE_LINE.newBuilder().setPrettyPrinting().create();
    private static final int DECIMALS = 3;

    private Json() {}

    public static String indented(JsonElement json) {
        return INDENTED.toJson(json);
    }

    public static String oneLine(JsonElement json) {
        return ONE_LINE.toJson(json);
    }

    public static JsonObject of(Message message) {
        JsonObject json = new JsonObject();
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (!field.isRepeated()) {
                Object value = message.getField(field);
                boolean always = !field.hasPresence() && (value instanceof Number || value instanceof Boolean);
                if (always || message.hasField(field)) {
                    json.add(field.getName(), value(field, value));
                }
            } else if (message.getRepeatedFieldCount(field) > 0) {
                List<?> items = (List<?>) message.getField(field);
                json.add(field.getName(), field.isMapField() ? map(field, items) : list(field, items));
            }
        }
        return json;
    }

    public static JsonArray of(List<? extends Message> messages) {
        JsonArray json = new JsonArray();
        messages.forEach(message -> json.add(of(message)));
        return json;
    }

    /** A measurement, without the digits that are only noise. */
    public static JsonElement of(double number) {
        return Double.isFinite(number)
                ? new JsonPrimitive(BigDecimal.valueOf(number).setScale(DECIMALS, RoundingMode.HALF_EVEN))
                : JsonNull.INSTANCE;
    }

    private static JsonElement list(FieldDescriptor field, List<?> items) {
        JsonArray json = new JsonArray();
        items.forEach(item -> json.add(value(field, item)));
        return json;
    }

    private static JsonElement map(FieldDescriptor field, List<?> entries) {
        FieldDescriptor key = field.getMessageType().findFieldByName("key");
        FieldDescriptor value = field.getMessageType().findFieldByName("value");
        JsonObject json = new JsonObject();
        for (Object item : entries) {
            Message entry = (Message) item;
            json.add(FieldText.format(key, entry.getField(key)), value(value, entry.getField(value)));
        }
        return json;
    }

    private static JsonElement value(FieldDescriptor field, Object value) {
        if (!FieldText.isScalar(field)) {
            return of((Message) value);
        }
        return switch (field.getJavaType()) {
            case BOOLEAN -> new JsonPrimitive((Boolean) value);
            case INT, LONG -> new JsonPrimitive(new BigInteger(FieldText.format(field, value)));
            case FLOAT, DOUBLE -> of(((Number) value).doubleValue());
            default -> new JsonPrimitive(FieldText.format(field, value));
        };
    }
}
