package io.akelab.lab.cli;

import io.akelab.proto.control.Report;
import picocli.CommandLine.Option;

/** What is shown of a step beyond its result. */
final class ReportOptions {
    @Option(names = "--trace", description = "Prints each step's messages as a ladder.")
    boolean trace;

    @Option(names = "--show-keys", description = "Prints each party's keys; with --trace, each derivation too.")
    boolean showKeys;

    Report report() {
        return Report.newBuilder().setTrace(trace).setShowKeys(showKeys).build();
    }
}
