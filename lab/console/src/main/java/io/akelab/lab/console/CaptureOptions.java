package io.akelab.lab.console;

import io.akelab.lab.client.LabClient;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that save a run as a report and as a packet capture. */
public final class CaptureOptions {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Saves the console's views of the run as one page.")
    @Nullable
    Path report;

    @Option(
            names = "--pcap",
            paramLabel = "FILE",
            description =
                    "Saves every frame for Wireshark, and its dissector as FILE.lua. Keys in frames are zeros without --show-keys.")
    @Nullable
    Path pcap;

    /** Does the work, and saves what the lab did meanwhile, even if the work fails. {@code title} heads the report. */
    public <T> T during(LabClient client, String title, boolean showKeys, Supplier<T> work) {
        if (report == null && pcap == null) {
            return work.get();
        }
        RunCapture capture = new RunCapture(client, title, report, pcap, showKeys);
        try (capture) {
            return work.get();
        }
    }
}
