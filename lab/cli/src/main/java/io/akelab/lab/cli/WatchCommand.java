package io.akelab.lab.cli;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.Json;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.text.EventText;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.WatchEventsRequest;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        description = "Prints a running lab's events as they happen, until Ctrl-C. With --json each line is one event.")
final class WatchCommand implements Callable<Integer> {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSS", Locale.ROOT).withZone(ZoneId.systemDefault());

    @Parameters(arity = "0..1", paramLabel = "UE", description = "Only this UE's events.")
    String ue = "";

    @Option(
            names = "--count",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Stops after this many events.")
    @Nullable
    Integer count;

    @Option(names = "--show-keys", description = "Prints derived keys, and not only their fingerprints.")
    boolean showKeys;

    @Mixin
    LabOption lab = new LabOption();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        try (LabClient client = lab.connect()) {
            Iterator<Event> events = client.watch(
                    WatchEventsRequest.newBuilder()
                            .setUe(ue)
                            .setShowKeys(showKeys)
                            .build(),
                    () -> output.err().println("Watching the lab at " + client.address() + ". Ctrl-C stops."));
            // An error on the output means that its reader, such as head, has gone.
            for (long seen = 0;
                    (count == null || seen < count) && !output.out().checkError() && events.hasNext();
                    seen++) {
                Event event = events.next();
                output.out().println(output.json() ? Json.oneLine(Json.of(event)) : line(event));
            }
        }
        return 0;
    }

    private static String line(Event event) {
        return String.format(
                "%s  %-6s %-7s %s",
                TIME.format(Instant.EPOCH.plusNanos(event.getTimeUnixNanos())),
                event.getUe(),
                event.getNode(),
                EventText.of(event));
    }
}
