package io.akelab.lab.console;

import static java.util.Objects.requireNonNull;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.console.frames.Dissector;
import io.akelab.lab.console.frames.PcapWriter;
import io.akelab.lab.console.internal.EventHistory;
import io.akelab.lab.console.internal.EventWatch;
import io.akelab.lab.console.internal.HtmlReport;
import io.akelab.lab.console.internal.OutputFiles;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.TopologyView;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches a lab's events from its making until it is closed, and writes them to a report, a capture or both. */
final class RunCapture implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunCapture.class);

    private final LabClient client;
    private final String title;
    private final @Nullable Path report;
    private final boolean showKeys;
    private final EventHistory history = HtmlReport.newHistory();
    private final EventWatch watch;
    private long missed;

    RunCapture(LabClient client, String title, @Nullable Path report, @Nullable Path pcap, boolean showKeys) {
        this.client = client;
        this.title = title;
        this.report = report;
        this.showKeys = showKeys;
        Stream.of(report, pcap).filter(Objects::nonNull).forEach(OutputFiles::checkWritable);
        if (pcap != null) {
            OutputFiles.write(Path.of(pcap + ".lua"), Dissector.lua());
        }
        TopologyView lab = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
        watch = new EventWatch(client, true, events -> read(events, lab, pcap));
    }

    private void read(Iterator<Event> events, TopologyView lab, @Nullable Path pcap) {
        try (OutputStream out = pcap == null
                ? OutputStream.nullOutputStream()
                : new BufferedOutputStream(Files.newOutputStream(pcap))) {
            PcapWriter packets = new PcapWriter(out, lab, showKeys);
            while (events.hasNext()) {
                Event event = events.next();
                missed += event.getDropped();
                if (pcap != null) {
                    packets.write(event);
                }
                if (report != null) {
                    history.accept(event);
                }
            }
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(requireNonNull(pcap), e);
        }
    }

    @Override
    public void close() {
        // Ctrl-C comes as an interrupt, and what ran until then is still worth saving.
        boolean interrupted = Thread.interrupted();
        try {
            finish();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void finish() {
        watch.finish();
        if (missed > 0) {
            LOG.warn("the lab was too busy to report {} events, so the saved files lack them", missed);
        }
        if (report != null) {
            OutputFiles.write(report, HtmlReport.page(HtmlReport.run(title, history, client, showKeys)));
        }
    }
}
