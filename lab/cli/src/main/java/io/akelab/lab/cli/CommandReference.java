package io.akelab.lab.cli;

import static io.akelab.lab.cli.Markdown.code;
import static io.akelab.lab.cli.Markdown.plain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The manual's page of commands, made from their own help. */
final class CommandReference {
    /** An option that so many commands have, with the same help, is described only once. */
    private static final int COMMON = 6;

    private record Argument(String form, String help) {
        static Argument of(ArgSpec argument) {
            String form = argument instanceof OptionSpec option
                    ? String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
                    : argument.paramLabel();
            String required = argument.isOption() && argument.required() ? "Required. " : "";
            return new Argument(form, required + plain(String.join(" ", argument.description())));
        }
    }

    private CommandReference() {}

    static String page(CommandLine root) {
        List<CommandSpec> commands = below(root.getCommandSpec())
                .filter(command -> !(command.userObject() instanceof StepCommand))
                .toList();
        Map<Argument, Long> uses = commands.stream()
                .flatMap(CommandReference::arguments)
                .collect(Collectors.groupingBy(argument -> argument, LinkedHashMap::new, Collectors.counting()));
        List<Argument> common = uses.keySet().stream()
                .filter(argument -> uses.getOrDefault(argument, 0L) >= COMMON)
                .toList();
        Markdown page = new Markdown("Commands", """
                `akelab COMMAND --help` prints the same. Each [step](steps.md) is a command too.
                [The command line](../commands.md) has the launcher and the exit statuses.""");
        page.markup(commands.stream()
                .filter(command -> command.parent().parent() == null)
                .map(command -> "[" + code(command.name()) + "](#" + command.name() + ")")
                .collect(Collectors.joining(" · ")));
        page.heading(2, "Common options").table("Option", "Meaning");
        common.forEach(argument -> page.row(code(argument.form), argument.help));
        commands.forEach(command -> describe(page, command, common));
        return page.toString();
    }

    private static void describe(Markdown page, CommandSpec command, List<Argument> common) {
        page.heading(
                command.parent().parent() == null ? 2 : 3,
                command.qualifiedName().replaceFirst("^akelab ", ""));
        page.markup(plain(String.join(" ", command.usageMessage().header()) + " "
                        + String.join(" ", command.usageMessage().description()))
                .replace("%n", " ")
                .replace("%%", "%")
                .replaceAll(" +", " "));
        List<Argument> own = arguments(command)
                .filter(argument -> !common.contains(argument))
                .toList();
        if (!own.isEmpty()) {
            page.table("Argument", "Meaning");
            own.forEach(argument -> page.row(code(argument.form), argument.help));
        }
        String shared = arguments(command)
                .filter(common::contains)
                .map(argument -> code(argument.form.replaceFirst(" .*", "")))
                .collect(Collectors.joining(", "));
        page.markup(shared.isEmpty() ? "" : "Common options: " + shared + ".");
    }

    private static Stream<CommandSpec> below(CommandSpec command) {
        return command.subcommands().values().stream()
                .distinct()
                .map(CommandLine::getCommandSpec)
                .flatMap(child -> Stream.concat(Stream.of(child), below(child)));
    }

    private static Stream<Argument> arguments(CommandSpec command) {
        return Stream.<ArgSpec>concat(
                        command.positionalParameters().stream(),
                        command.options().stream().filter(option -> !option.usageHelp()))
                .filter(argument -> !argument.hidden())
                .map(Argument::of);
    }
}
