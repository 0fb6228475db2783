package io.akelab.lab.console.frames;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.akelab.audit.exposure.Payloads;
import io.akelab.crypto.Key;
import io.akelab.spi.internal.Catalogue;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A frame's fields as a tree of names and values, in which a key is only its fingerprint unless keys are shown. */
public final class Fields {
    private static final Pattern KEY_NAME = Pattern.compile("key|nh|ck_ik(_prime)?|k_.*");
    private static final int KEY_OCTETS = 32;

    private final Opened frame;
    private final boolean showKeys;

    private Fields(Opened frame, boolean showKeys) {
        this.frame = frame;
        this.showKeys = showKeys;
    }

    /** Each element has a {@code name}, and a {@code value} or {@code fields} or both. */
    public static JsonArray of(Opened frame, boolean showKeys) {
        Message message = Payloads.of(frame.event().getFrame());
        return message == null ? new JsonArray() : new Fields(frame, showKeys).tree(message);
    }

    /** The message at the same length, with zeros for each key. */
    static Message withoutKeys(Message message) {
        Message.Builder blanked = message.toBuilder();
        message.getAllFields().forEach((field, value) -> {
            if (value instanceof Message inner) {
                blanked.setField(field, withoutKeys(inner));
            } else if (holdsKey(field)) {
                blanked.setField(field, ByteString.copyFrom(new byte[((ByteString) value).size()]));
            }
        });
        return blanked.setUnknownFields(withoutKeys(message.getUnknownFields())).build();
    }

    private static UnknownFieldSet withoutKeys(UnknownFieldSet added) {
        UnknownFieldSet.Builder blanked = added.toBuilder();
        added.asMap().forEach((number, field) -> {
            UnknownFieldSet.Field.Builder values =
                    field.getLengthDelimitedList().isEmpty()
                            ? UnknownFieldSet.Field.newBuilder(field)
                            : UnknownFieldSet.Field.newBuilder();
            for (ByteString value : field.getLengthDelimitedList()) {
                Message body = bodyOf(number, value);
                values.addLengthDelimited(
                        body != null
                                ? withoutKeys(body).toByteString()
                                : mayHoldKey(number) ? ByteString.copyFrom(new byte[value.size()]) : value);
            }
            blanked.addField(number, values.build());
        });
        return blanked.build();
    }

    /** A field of a plug-in that has not been loaded may hold anything. */
    private static boolean mayHoldKey(int number) {
        String name = Catalogue.get().fieldName(number);
        return name == null || KEY_NAME.matcher(name).matches();
    }

    /** Null unless the field is a plug-in's message. */
    private static @Nullable Message bodyOf(int number, ByteString value) {
        return Catalogue.get().messageName(number) == null ? null : Payloads.parse(Empty.parser(), value.toByteArray());
    }

    static boolean holdsNas(FieldDescriptor field) {
        return field.getName().equals("nas");
    }

    static boolean holdsKey(FieldDescriptor field) {
        return field.getType() == FieldDescriptor.Type.BYTES
                && KEY_NAME.matcher(field.getName()).matches();
    }

    /** Lists the fields, including numbers that are 0, which protobuf leaves off the wire. */
    private JsonArray tree(Message message) {
        JsonArray fields = new JsonArray();
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            Object value = message.getField(field);
            if (value instanceof List<?> items) {
                items.forEach(item -> fields.add(describe(field, item)));
            } else if (message.hasField(field)
                    || (!field.hasPresence() && (value instanceof Number || value instanceof Boolean))) {
                fields.add(describe(field, value));
            }
        }
        message.getUnknownFields()
                .asMap()
                .forEach((number, field) ->
                        field.getLengthDelimitedList().forEach(value -> fields.add(describeAdded(number, value))));
        return fields;
    }

    /** A field or a message that a plug-in has added. */
    private JsonObject describeAdded(int number, ByteString value) {
        JsonObject json = new JsonObject();
        Message body = bodyOf(number, value);
        json.addProperty(
                "name",
                Objects.requireNonNullElse(
                        body == null
                                ? Catalogue.get().fieldName(number)
                                : Catalogue.get().messageName(number),
                        "field " + number));
        if (body == null) {
            json.addProperty("value", text(value, mayHoldKey(number)));
        } else {
            json.add("fields", tree(body));
        }
        return json;
    }

    private String text(ByteString bytes, boolean isKey) {
        if (!isKey || showKeys) {
            return HexFormat.of().formatHex(bytes.toByteArray());
        }
        return bytes.size() == KEY_OCTETS
                ? "the key with fingerprint " + Key.of(bytes.toByteArray()).fingerprint()
                : "a key";
    }

    private JsonObject describe(FieldDescriptor field, Object value) {
        JsonObject json = new JsonObject();
        json.addProperty("name", field.getName());
        Message inside = value instanceof Message inner
                ? inner
                : holdsNas(field) ? frame.nas() : field.getName().equals("srb1") ? frame.rrc() : null;
        if (!(value instanceof Message)) {
            json.addProperty("value", text(field, value));
        }
        if (inside != null) {
            json.add("fields", tree(inside));
        }
        return json;
    }

    private String text(FieldDescriptor field, Object value) {
        if (value instanceof ByteString bytes) {
            return text(bytes, holdsKey(field));
        }
        return switch (field.getType()) {
            case FIXED32 -> "0x" + HexFormat.of().toHexDigits((Integer) value);
            case FIXED64 -> "0x" + HexFormat.of().toHexDigits((Long) value);
            case UINT32 -> Integer.toUnsignedString((Integer) value);
            case ENUM ->
                ((EnumValueDescriptor) value).getName().toLowerCase(Locale.ROOT).replaceFirst("^cause_", "");
            default -> value.toString();
        };
    }
}
