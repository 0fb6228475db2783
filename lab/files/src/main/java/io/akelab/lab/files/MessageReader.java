package io.akelab.lab.files;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.proto.control.VariantSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fills any protobuf message from YAML, led by its descriptor. */
public final class MessageReader {
    private MessageReader() {}

    public static List<String> fieldNames(Descriptor type) {
        return type.getFields().stream().map(FieldDescriptor::getName).toList();
    }

    /** Sets fields of {@code message} from values that {@link YamlValue#fields} has found for them. */
    public static void fill(Message.Builder message, Map<String, YamlValue> fields) {
        fields.forEach((name, value) -> {
            FieldDescriptor named = message.getDescriptorForType().findFieldByName(name);
            FieldDescriptor field = value.isList() ? listOf(named).orElse(named) : named;
            if (field.isMapField()) {
                value.entries()
                        .forEach((key, item) -> message.addRepeatedField(field, entry(message, field, key, item)));
            } else if (field.isRepeated()) {
                if (!field.equals(named) && value.items().isEmpty()) {
                    throw value.error("expected at least one choice in the list");
                }
                value.items().forEach(item -> message.addRepeatedField(field, read(message, field, item)));
            } else {
                message.setField(field, read(message, field, value));
            }
        });
    }

    /** Where a field names a first choice, the field that takes the whole priority list, if a file gives one in its place. */
    public static Optional<FieldDescriptor> listOf(FieldDescriptor field) {
        return Optional.ofNullable(field.getContainingType().findFieldByName(field.getName() + "_order"));
    }

    private static Object read(Message.Builder parent, FieldDescriptor field, YamlValue value) {
        if (FieldText.isScalar(field)) {
            return value.as(text -> FieldText.parse(field, text));
        }
        if (field.getMessageType().equals(VariantSpec.getDescriptor())) {
            return VariantsReader.read(value);
        }
        Message.Builder child = parent.newBuilderForField(field);
        fill(child, value.fields("field", fieldNames(field.getMessageType())));
        return child.build();
    }

    private static Message entry(Message.Builder parent, FieldDescriptor map, String key, YamlValue value) {
        Message.Builder entry = parent.newBuilderForField(map);
        FieldDescriptor keyField = map.getMessageType().findFieldByName("key");
        FieldDescriptor valueField = map.getMessageType().findFieldByName("value");
        try {
            entry.setField(keyField, FieldText.parse(keyField, key));
        } catch (IllegalArgumentException e) {
            throw value.error(String.valueOf(e.getMessage()));
        }
        return entry.setField(valueField, read(entry, valueField, value)).build();
    }
}
