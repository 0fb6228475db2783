package io.akelab.lab.console;

import static java.util.Objects.requireNonNull;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.console.frames.Dissector;
import io.akelab.lab.console.frames.PcapWriter;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FinishWatchRequest;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeView;
import io.akelab.proto.control.WatchEventsRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches a lab's events from its making until it is closed, and writes them to a report, a capture or both. */
final class RunCapture implements AutoCloseable {
    private static final int MOST_UES = 100;
    private static final int EVENTS_PER_UE = 20_000;
    private static final Logger LOG = LoggerFactory.getLogger(RunCapture.class);

    private final LabClient client;
    private final String title;
    private final @Nullable Path report;
    private final boolean showKeys;
    private final String id = UUID.randomUUID().toString();
    private final EventHistory history = new EventHistory(MOST_UES, EVENTS_PER_UE);
    private final CompletableFuture<Void> read = new CompletableFuture<>();
    private long missed;

    RunCapture(LabClient client, String title, @Nullable Path report, @Nullable Path pcap, boolean showKeys) {
        this.client = client;
        this.title = title;
        this.report = report;
        this.showKeys = showKeys;
        // A file that cannot be written should show before the run, and not after it.
        Stream.of(report, pcap).filter(Objects::nonNull).forEach(RunCapture::checkWritable);
        if (pcap != null) {
            write(Path.of(pcap + ".lua"), Dissector.lua());
        }
        TopologyView lab = topology();
        CompletableFuture<Void> begun = new CompletableFuture<>();
        Iterator<Event> events = client.watch(
                WatchEventsRequest.newBuilder()
                        .setId(id)
                        .setShowKeys(true)
                        .setProof(true)
                        .setSteps(true)
                        .build(),
                () -> begun.complete(null));
        Thread reader = new Thread(() -> read(events, lab, pcap), "akelab-capture");
        reader.setDaemon(true);
        reader.start();
        await(CompletableFuture.anyOf(begun, read));
    }

    private void read(Iterator<Event> events, TopologyView lab, @Nullable Path pcap) {
        try (OutputStream out = pcap == null
                ? OutputStream.nullOutputStream()
                : new java.io.BufferedOutputStream(Files.newOutputStream(pcap))) {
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
            read.completeExceptionally(cannotWrite(requireNonNull(pcap), e));
        } catch (RuntimeException e) {
            read.completeExceptionally(e);
        }
        read.complete(null);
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
        if (!read.isDone()) {
            client.query().finishWatch(FinishWatchRequest.newBuilder().setId(id).build());
        }
        await(read);
        if (missed > 0) {
            LOG.warn("the lab was too busy to report {} events, so the saved files lack them", missed);
        }
        if (report != null) {
            List<UeView> views = client.query()
                    .listUes(ListUesRequest.newBuilder().setLimit(MOST_UES).build())
                    .getUesList();
            write(report, HtmlReport.of(title, history, topology(), views, showKeys));
        }
    }

    private TopologyView topology() {
        return client.query().getTopology(GetTopologyRequest.getDefaultInstance());
    }

    private static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    private static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file) || folder == null) {
            throw new InputException("cannot write " + file + ": it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException("cannot write " + file + ": its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InputException("cannot write " + file + ": permission denied");
        }
    }

    private static LabException cannotWrite(Path file, IOException cause) {
        return new LabException("cannot write " + file + ": " + cause.getMessage(), cause);
    }

    private static void await(CompletableFuture<?> future) {
        try {
            future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
