package io.akelab.lab.internal.intercept;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.files.FieldText;
import io.akelab.runtime.config.Names;
import io.akelab.spi.Field;
import io.akelab.spi.internal.Catalogue;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and sets the fields of a protobuf message by paths such as {@code sessions[0].qos.five_qi}, with values as text. */
final class FieldPaths {
    private static final Pattern STEP = Pattern.compile("([a-z0-9_]+)(?:\\[([0-9]{1,4})])?(?:\\.(.+))?");

    private FieldPaths() {}

    /** Lists the numbers that are 0 too, which protobuf leaves off the wire. */
    static void read(Message message, String prefix, Map<String, String> into) {
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            Object value = message.getField(field);
            if (value instanceof List<?> items) {
                for (int i = 0; i < items.size(); i++) {
                    read(field, items.get(i), prefix + field.getName() + "[" + i + "]", into);
                }
            } else if (message.hasField(field)
                    || !(field.hasPresence() || value instanceof String || value instanceof ByteString)) {
                read(field, value, prefix + field.getName(), into);
            }
        }
        message.getUnknownFields()
                .asMap()
                .forEach((number, field) -> field.getLengthDelimitedList()
                        .forEach(value -> into.put(
                                prefix
                                        + Objects.requireNonNullElse(
                                                Catalogue.get().fieldName(number), "field_" + number),
                                hex(value))));
    }

    private static void read(FieldDescriptor field, Object value, String path, Map<String, String> into) {
        if (value instanceof Message inner) {
            read(inner, path + ".", into);
        } else {
            into.put(path, FieldText.format(field, value));
        }
    }

    static String hex(ByteString octets) {
        return HexFormat.of().formatHex(octets.toByteArray());
    }

    /** {@code shown} is the whole path, for an error. */
    static ByteString octets(String shown, String text) {
        if (text.length() % 2 != 0 || !text.chars().allMatch(HexFormat::isHexDigit)) {
            throw Refusals.invalid("set: " + shown + ": expected pairs of hex digits");
        }
        return ByteString.copyFrom(HexFormat.of().parseHex(text));
    }

    /** Whether the path begins with a field of this type. */
    static boolean begins(Descriptor type, String path) {
        Matcher step = STEP.matcher(path);
        return step.matches() && type.findFieldByName(step.group(1)) != null;
    }

    /** An empty text clears the field, and an index one past the end adds an item. {@code shown} is the whole path, for an error. */
    static void set(Message.Builder message, String path, String text, String shown) {
        Descriptor type = message.getDescriptorForType();
        Matcher step = STEP.matcher(path);
        FieldDescriptor field = step.matches() ? type.findFieldByName(step.group(1)) : null;
        if (field == null) {
            setAdded(message, path, text, shown);
            return;
        }
        String rest = step.group(3);
        if (step.group(2) == null && rest == null && text.isEmpty()) {
            message.clearField(field);
        } else if (field.isRepeated() != (step.group(2) != null)) {
            throw Refusals.invalid("set: " + shown + ": expected " + (field.isRepeated() ? "an index" : "no index")
                    + " after " + field.getName());
        } else if (!field.isRepeated()) {
            message.setField(field, value(field, message.getField(field), rest, text, shown));
        } else {
            int index = Integer.parseInt(step.group(2));
            int count = message.getRepeatedFieldCount(field);
            if (index > count) {
                throw Refusals.invalid("set: " + shown + ": expected an index up to " + count);
            }
            if (index < count) {
                message.setRepeatedField(
                        field, index, value(field, message.getRepeatedField(field, index), rest, text, shown));
            } else {
                Object blank = FieldText.isScalar(field)
                        ? ""
                        : message.newBuilderForField(field).build();
                message.addRepeatedField(field, value(field, blank, rest, text, shown));
            }
        }
    }

    private static Object value(FieldDescriptor field, Object old, @Nullable String rest, String text, String shown) {
        if (old instanceof Message inner) {
            if (rest == null) {
                throw Refusals.invalid("set: " + shown + ": expected one of its fields, which are "
                        + String.join(", ", names(inner.getDescriptorForType())));
            }
            Message.Builder changed = inner.toBuilder();
            set(changed, rest, text, shown);
            return changed.build();
        }
        if (rest != null) {
            throw Refusals.invalid("set: " + shown + ": " + field.getName() + " has no fields");
        }
        try {
            return FieldText.parse(field, text);
        } catch (IllegalArgumentException wrong) {
            throw Refusals.invalid("set: " + shown + ": " + wrong.getMessage());
        }
    }

    /** A field that a plug-in adds. */
    private static void setAdded(Message.Builder message, String name, String text, String shown) {
        Field added = Catalogue.get().declared(Field.class).stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusals.invalid("set: " + shown + ": "
                        + message.getDescriptorForType().getName() + " has "
                        + Names.unknown(
                                "field", name.replaceFirst("[.\\[].*", ""), names(message.getDescriptorForType()))));
        UnknownFieldSet.Builder fields = message.getUnknownFields().toBuilder().clearField(added.number());
        if (!text.isEmpty()) {
            fields.addField(
                    added.number(),
                    UnknownFieldSet.Field.newBuilder()
                            .addLengthDelimited(octets(shown, text))
                            .build());
        }
        message.setUnknownFields(fields.build());
    }

    private static List<String> names(Descriptor type) {
        List<String> names = new ArrayList<>();
        type.getFields().forEach(field -> names.add(field.getName()));
        return names;
    }
}
