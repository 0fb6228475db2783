package io.akelab.lab.cli;

import io.akelab.lab.text.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The list of commands in {@code --help}, with the steps in a group of their own. */
final class CommandList {
    private CommandList() {}

    static void install(CommandLine root) {
        root.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
        root.getHelpSectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
                        help -> group(help, "Commands", false) + group(help, "Steps, for a running lab", true));
    }

    private static String group(CommandLine.Help help, String heading, boolean steps) {
        Table table = new Table("", "");
        new LinkedHashSet<>(help.commandSpec().subcommands().values())
                .stream()
                        .map(CommandLine::getCommandSpec)
                        .filter(command -> (command.userObject() instanceof StepCommand) == steps)
                        .forEach(command -> table.row(command.name(), firstSentence(command.usageMessage())));
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        out.printf("%n%s:%n", heading);
        table.print(out, "  ");
        return text.toString();
    }

    private static String firstSentence(UsageMessageSpec usage) {
        String text = String.join(" ", usage.header().length > 0 ? usage.header() : usage.description());
        return text.replaceFirst("(?<=\\.) .*", "");
    }
}
