package io.akelab.lab.cli;

import static io.akelab.lab.cli.Markdown.code;
import static io.akelab.lab.cli.Markdown.plain;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.ServiceDescriptor;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.ProtoComments;
import io.akelab.lab.scenario.StepType;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.StepResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The manual's pages of lab files, steps and the control API, made from the protos and their comments. */
final class ProtoReference {
    private static final String LAB_FILE = "lab-file.md";
    private static final String STEPS = "steps.md";
    private static final String API = "api.md";

    private final ServiceDescriptor service =
            StepResult.getDescriptor().getFile().findServiceByName("Control");
    /** Each message and enum is described on the first page that needs it. */
    private final Map<GenericDescriptor, String> pageOf = new LinkedHashMap<>();

    private ProtoReference() {
        place(LabSpec.getDescriptor(), LAB_FILE);
        place(StepResult.getDescriptor(), STEPS);
        StepType.all().values().forEach(step -> step.fields().forEach(field -> placeTypeOf(field, STEPS)));
        for (MethodDescriptor call : service.getMethods()) {
            if (isStep(call)) {
                call.getInputType().getFields().forEach(field -> placeTypeOf(field, API));
            } else {
                place(call.getInputType(), API);
                place(call.getOutputType(), API);
            }
        }
    }

    /** The pages' texts by their file names. */
    static Map<String, String> pages() {
        ProtoReference reference = new ProtoReference();
        return Map.of(LAB_FILE, reference.labFile(), STEPS, reference.steps(), API, reference.api());
    }

    private String labFile() {
        return withTypes(LAB_FILE, new Markdown("Lab files", """
                A lab file, and the `lab` of a scenario, is a `LabSpec`. [Write a scenario](../scenarios.md) shows how values are
                written, and [Protocol](../protocol.md#timers) lists the timers. A subscriber or a home-network key can also
                [name a `file`](../subscribers.md#naming-files-in-a-lab-file) that gives its fields."""));
    }

    private String steps() {
        Markdown page = new Markdown("Steps", """
                Each step is a line of a [scenario](../scenarios.md), an RPC of the [control API](api.md), and a command. The command
                has hyphens for underscores. It takes the UE or the nodes as its arguments and the other fields as options, as in
                `akelab send-data ue1 --packets 5`. Required fields are in bold. Every step gives a [`StepResult`](#stepresult).""");
        for (StepType step : StepType.all().values()) {
            page.heading(2, step.name()).markup(plain(step.description())).table("Field", "Type", "Meaning");
            for (FieldDescriptor field : step.fields()) {
                String name = code(field.getName());
                page.row(
                        step.requires(field) ? "**" + name + "**" : name,
                        type(field, STEPS),
                        plain(ProtoComments.of(field)));
            }
        }
        return withTypes(STEPS, page);
    }

    private String api() {
        Markdown page = new Markdown("The control API", """
                These are the calls of `akelab.control.v1.Control`. [Drive the lab from your own code](../api.md) has the status codes
                and examples. The request of a step has that step's fields, and most also have a [`Report`](#report).""");
        page.table("Call", "Request", "Response", "Does");
        for (MethodDescriptor call : service.getMethods()) {
            String request = isStep(call)
                    ? "[" + call.getInputType().getName() + "](" + STEPS + "#" + FieldText.snakeCase(call.getName())
                            + ")"
                    : link(call.getInputType(), API);
            page.row(
                    code(call.getName()),
                    (call.isClientStreaming() ? "stream of " : "") + request,
                    (call.isServerStreaming() ? "stream of " : "") + link(call.getOutputType(), API),
                    isStep(call) ? "A step" : plain(ProtoComments.of(call)));
        }
        return withTypes(API, page);
    }

    private String withTypes(String file, Markdown page) {
        pageOf.forEach((type, where) -> {
            if (where.equals(file)) {
                page.heading(2, type.getName()).markup(plain(ProtoComments.of(type)));
                if (type instanceof Descriptor message) {
                    describe(page, message, file);
                } else {
                    describe(page, (EnumDescriptor) type);
                }
            }
        });
        return page.toString();
    }

    private void describe(Markdown page, Descriptor message, String file) {
        if (message.getFields().isEmpty()) {
            page.markup("It has no fields.");
            return;
        }
        page.table("Field", "Type", "Meaning");
        message.getFields()
                .forEach(field -> page.row(code(field.getName()), type(field, file), plain(ProtoComments.of(field))));
    }

    private static void describe(Markdown page, EnumDescriptor type) {
        List<String> choices = FieldText.choices(type);
        page.table("Value", "Meaning");
        type.getValues().stream()
                .filter(value -> value.getNumber() != 0)
                .forEach(value -> page.row(code(choices.get(value.getIndex() - 1)), plain(ProtoComments.of(value))));
    }

    private String type(FieldDescriptor field, String file) {
        if (field.isMapField()) {
            return "map of " + type(field.getMessageType().findFieldByName("value"), file);
        }
        String one = switch (field.getJavaType()) {
            case BOOLEAN -> "true or false";
            case INT, LONG, FLOAT, DOUBLE -> "number";
            case STRING -> "text";
            case BYTE_STRING -> "octets";
            case ENUM ->
                pageOf.containsKey(field.getEnumType())
                        ? link(field.getEnumType(), file)
                        : FieldText.choices(field.getEnumType()).stream()
                                .map(Markdown::code)
                                .collect(Collectors.joining(", "));
            case MESSAGE -> FieldText.isDuration(field) ? "duration" : link(field.getMessageType(), file);
        };
        return (field.isRepeated() ? "list of " : "") + one;
    }

    private String link(GenericDescriptor type, String from) {
        String page = pageOf.get(type);
        return page == null
                ? code(type.getFullName())
                : "[" + type.getName() + "](" + (page.equals(from) ? "" : page) + "#"
                        + type.getName().toLowerCase(Locale.ROOT) + ")";
    }

    private void place(Descriptor message, String file) {
        if (message.getFile().getPackage().equals(service.getFile().getPackage())
                && pageOf.putIfAbsent(message, file) == null) {
            message.getFields().forEach(field -> placeTypeOf(field, file));
        }
    }

    /** An enum has a section only if its values have comments; otherwise its field lists them. */
    private void placeTypeOf(FieldDescriptor field, String file) {
        if (field.isMapField()) {
            placeTypeOf(field.getMessageType().findFieldByName("value"), file);
        } else if (!FieldText.isScalar(field)) {
            place(field.getMessageType(), file);
        } else if (field.getJavaType() == FieldDescriptor.JavaType.ENUM
                && field.getEnumType().getValues().stream()
                        .anyMatch(value -> value.getNumber() != 0
                                && !ProtoComments.of(value).isEmpty())) {
            pageOf.putIfAbsent(field.getEnumType(), file);
        }
    }

    private static boolean isStep(MethodDescriptor call) {
        return call.getOutputType().equals(StepResult.getDescriptor());
    }
}
