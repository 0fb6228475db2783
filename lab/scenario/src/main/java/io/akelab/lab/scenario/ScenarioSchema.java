package io.akelab.lab.scenario;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.MessageReader;
import io.akelab.lab.files.ProtoComments;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.VariantSpec;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The JSON Schema of scenario and lab files, made from the descriptors that the reader follows. */
public final class ScenarioSchema {
    private static final Set<Descriptor> MAY_NAME_FILE =
            Set.of(SubscriberSpec.getDescriptor(), HomeKeySpec.getDescriptor());
    private static final String EXPECTED = "Expected";

    private final Map<String, Object> definitions = new TreeMap<>();

    private ScenarioSchema() {}

    public static JsonElement generate() {
        ScenarioSchema schema = new ScenarioSchema();
        Map<String, Object> top = schema.properties(LabSpec.getDescriptor().getFields(), false);
        top.put("lab", schema.message(LabSpec.getDescriptor(), false));
        top.put(LabFile.STEPS, steps());
        schema.definitions.put("Step", schema.step());
        Map<String, Object> root =
                of("$schema", "http://json-schema.org/draft-07/schema#", "title", "AKE Lab scenario or lab file");
        root.putAll(object(top));
        root.put("definitions", schema.definitions);
        return new Gson().toJsonTree(root);
    }

    private Map<String, Object> step() {
        Map<String, Object> kinds = new LinkedHashMap<>();
        for (StepType type : StepType.all().values()) {
            Map<String, Object> request = described(type.description(), object(properties(type.fields(), false)));
            request.put(
                    "required",
                    type.fields().stream()
                            .filter(type::requires)
                            .map(FieldDescriptor::getName)
                            .toList());
            kinds.put(type.name(), request);
        }
        Map<String, Object> times = of("type", "integer", "minimum", 1, "maximum", StepReader.MOST_STEPS);
        Map<String, Object> repeat = object(of("times", times, LabFile.STEPS, steps()));
        repeat.put("required", List.of("times", LabFile.STEPS));
        kinds.put(StepReader.REPEAT, described("Runs steps several times.", repeat));
        kinds.put(StepReader.PARALLEL, described("Orders steps at once.", steps()));
        kinds.put(StepReader.EXPECT, message(StepResult.getDescriptor(), true));
        return object(kinds);
    }

    private static Map<String, Object> steps() {
        return of("type", "array", "minItems", 1, "items", reference("Step"));
    }

    /** @param expected under {@code expect}, where a number may be a bound such as "<= 280" */
    private Map<String, Object> message(Descriptor type, boolean expected) {
        String name = (expected ? EXPECTED : "") + type.getName();
        if (definitions.putIfAbsent(name, Map.of()) == null) {
            Map<String, Object> properties = properties(type.getFields(), expected);
            if (type.equals(VariantSpec.getDescriptor())) {
                Catalogue.get().plugins().forEach(plugin -> properties.put(plugin.name(), plugin(plugin)));
            }
            if (MAY_NAME_FILE.contains(type)) {
                properties.put(
                        "file",
                        described(
                                "Another tool's file to read this from, found from this file's folder.",
                                of("type", "string")));
            }
            definitions.put(name, described(ProtoComments.of(type), object(properties)));
        }
        return reference(name);
    }

    private Map<String, Object> properties(List<FieldDescriptor> fields, boolean expected) {
        Map<String, Object> properties = new LinkedHashMap<>();
        fields.forEach(
                field -> properties.put(field.getName(), described(ProtoComments.of(field), field(field, expected))));
        return properties;
    }

    private Map<String, Object> field(FieldDescriptor field, boolean expected) {
        if (field.isMapField()) {
            return of(
                    "type",
                    "object",
                    "additionalProperties",
                    single(field.getMessageType().findFieldByName("value"), expected));
        }
        Map<String, Object> single = single(field, expected);
        return field.isRepeated() || MessageReader.listOf(field).isPresent()
                ? of("anyOf", List.of(of("type", "array", "items", single), single))
                : single;
    }

    private Map<String, Object> single(FieldDescriptor field, boolean expected) {
        if (!FieldText.isScalar(field)) {
            return message(field.getMessageType(), expected);
        }
        return switch (field.getJavaType()) {
            case BOOLEAN -> of("type", "boolean");
            case INT, LONG -> of("type", expected ? List.of("integer", "string") : "integer");
            case FLOAT, DOUBLE -> of("type", expected ? List.of("number", "string") : "number");
            // An editor takes an unquoted 001 for a number, though the lab reads it as text.
            case STRING, BYTE_STRING -> of("type", List.of("string", "number"));
            case MESSAGE -> of("type", List.of("string", "integer"), "pattern", "^[0-9.]+ ?(ns|us|ms|s|m|min|h)$");
            case ENUM ->
                of(
                        "enum",
                        FieldText.choices(field.getEnumType()).stream()
                                .flatMap(choice -> Stream.of(choice, choice.replace('-', '_')))
                                .distinct()
                                .toList());
        };
    }

    /** A plug-in's variant is a switch, its settings by name, or the value of its only setting. */
    private static Map<String, Object> plugin(Loaded plugin) {
        Map<String, Object> settings = new LinkedHashMap<>();
        plugin.settings()
                .forEach(setting -> settings.put(
                        setting.name(),
                        described(setting.description() + " Default: " + setting.fallback() + ".", setting.schema())));
        List<Object> forms = new ArrayList<>(List.of(of("type", "boolean"), object(settings)));
        if (settings.size() == 1) {
            forms.addAll(settings.values());
        }
        return described(plugin.about().summary(), of("anyOf", forms));
    }

    private static Map<String, Object> object(Map<String, Object> properties) {
        return of("type", "object", "additionalProperties", false, "properties", properties);
    }

    private static Map<String, Object> reference(String name) {
        return of("$ref", "#/definitions/" + name);
    }

    private static Map<String, Object> described(String description, Map<String, Object> schema) {
        Map<String, Object> all = description.isEmpty() ? of() : of("description", description);
        all.putAll(schema);
        return all;
    }

    /** Keys and values in turn, kept in order. */
    private static Map<String, Object> of(Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put((String) pairs[i], pairs[i + 1]);
        }
        return map;
    }
}
