package io.akelab.lab.cli;

import io.akelab.lab.internal.command.RunningLabOption;

/** The {@code --lab} option of a command that drives a running lab. */
public final class LabOption extends RunningLabOption {}
