package io.akelab.lab.cli;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.ProtoComments;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.scenario.Runner;
import io.akelab.lab.scenario.Step;
import io.akelab.lab.scenario.StepOutcome;
import io.akelab.lab.scenario.StepType;
import io.akelab.lab.text.StepText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One step as a command, with an argument for each field of its request. */
final class StepCommand implements Callable<Integer> {
    private static final Pattern RPC_NAME = Pattern.compile("`([A-Z][a-z]++)++`");

    private final StepType type;
    private final Map<FieldDescriptor, ArgSpec> arguments = new LinkedHashMap<>();
    private final LabOption lab = new LabOption();
    private final ReportOptions shown = new ReportOptions();
    private final Output output = new Output();

    private StepCommand(StepType type) {
        this.type = type;
    }

    static CommandLine of(StepType type) {
        StepCommand command = new StepCommand(type);
        CommandSpec spec =
                CommandSpec.wrapWithoutInspection(command).name(type.name().replace('_', '-'));
        if (type.name().contains("_")) {
            spec.aliases(type.name());
        }
        spec.usageMessage().description(helpText(type.description()));
        for (FieldDescriptor field : type.fields()) {
            ArgSpec argument = command.argument(field);
            command.arguments.put(field, argument);
            spec.add(argument);
        }
        // Picocli gives a mixin its CommandLine only if the mixin was added before the CommandLine was built.
        return new CommandLine(spec.addMixin("lab", CommandSpec.forAnnotatedObject(command.lab))
                .addMixin("shown", CommandSpec.forAnnotatedObject(command.shown))
                .addMixin("output", CommandSpec.forAnnotatedObject(command.output)));
    }

    /** An entry of a map, which is written {@code NAME=VALUE}. */
    private Object entry(FieldDescriptor map, String text) {
        int equals = text.indexOf('=');
        if (equals < 1) {
            throw new IllegalArgumentException("expected FIELD=VALUE");
        }
        Message.Builder entry = type.newRequest().newBuilderForField(map);
        return entry.setField(map.getMessageType().findFieldByName("key"), text.substring(0, equals))
                .setField(map.getMessageType().findFieldByName("value"), text.substring(equals + 1))
                .build();
    }

    private ArgSpec argument(FieldDescriptor field) {
        String comment = ProtoComments.of(field);
        String description =
                comment.isEmpty() && field.getName().equals("ue") ? "A subscriber's name." : helpText(comment);
        Class<?> holder = field.isRepeated() ? Object[].class : Object.class;
        CommandLine.ITypeConverter<?> converter = text -> Converters.convert(
                text, word -> field.isMapField() ? entry(field, word) : FieldText.parse(field, word));
        if (type.isSubject(field)) {
            return PositionalParamSpec.builder()
                    .paramLabel(field.isRepeated() ? label(field) + " " + label(field) : label(field))
                    .hideParamSyntax(true)
                    .arity(field.isRepeated() ? "2" : "1")
                    .required(true)
                    .type(holder)
                    .converters(converter)
                    .description(description)
                    .build();
        }
        OptionSpec.Builder option =
                OptionSpec.builder("--" + field.getName().replace('_', '-')).description(description);
        if (field.getJavaType() == FieldDescriptor.JavaType.BOOLEAN) {
            return option.type(boolean.class).build();
        }
        if (field.getJavaType() == FieldDescriptor.JavaType.ENUM) {
            option.completionCandidates(FieldText.choices(field.getEnumType()));
        }
        return option.paramLabel(label(field))
                .arity("1")
                .splitRegex(field.isRepeated() ? "," : "")
                .required(type.requires(field))
                .type(holder)
                .converters(converter)
                .build();
    }

    private String label(FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case ENUM -> String.join("|", FieldText.choices(field.getEnumType()));
            case STRING -> type.names(field).orElse(field.getName()).toUpperCase(Locale.ROOT);
            case MESSAGE -> field.isMapField() ? "FIELD=VALUE" : "TIME";
            default -> "N";
        };
    }

    /** Turns a proto comment into help: RPC names become command names, and % is escaped because picocli formats it. */
    private static String helpText(String comment) {
        return RPC_NAME.matcher(comment)
                .replaceAll(name -> FieldText.snakeCase(name.group()).replace('_', '-'))
                .replace("%", "%%")
                .replace('`', '\'');
    }

    @Override
    public Integer call() {
        Message.Builder request = type.newRequest();
        arguments.forEach((field, argument) -> {
            Object value = argument.getValue();
            if (!argument.originalStringValues().isEmpty()) {
                request.setField(field, value instanceof Object[] several ? List.of(several) : value);
            }
        });
        try (LabClient client = lab.connect()) {
            StepOutcome outcome = new Runner(client, shown.report()).run(Step.of(type, request.build()));
            if (outcome.invalid()) {
                throw new InputException(outcome.result().getReason());
            }
            if (output.json()) {
                output.print(outcome.json());
            } else {
                StepText.print(output.out(), outcome);
            }
            return outcome.passed() ? 0 : Main.FAILED;
        }
    }
}
