package io.akelab.lab.cli;

import picocli.CommandLine.Command;

@Command(
        name = "subscribers",
        description = "Imports, lists, exports and deletes subscribers, in a running lab or in a store.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {ImportCommand.class, ListCommand.class, ExportCommand.class, DeleteCommand.class})
final class SubscribersCommand {}
