package io.akelab.lab.cli;

import io.akelab.lab.internal.command.CommandOutput;

/** Where a command writes, and the {@code --json} option. */
public final class Output extends CommandOutput {}
