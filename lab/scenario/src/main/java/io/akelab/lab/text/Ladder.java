package io.akelab.lab.text;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.Outcome;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A step's trace as a message sequence chart, with a column for each node. */
public final class Ladder {
    private static final int NARROWEST = 6;

    private final List<String> parties = new ArrayList<>();
    private final int width;

    private Ladder(List<Event> events) {
        Set<String> seen = new LinkedHashSet<>();
        for (Event event : events) {
            seen.add(EventText.party(event.getNode()));
            if (event.hasFrame()) {
                seen.add(EventText.party(event.getFrame().getTo()));
            }
        }
        if (seen.remove(Topology.UE)) {
            parties.add(Topology.UE);
        }
        parties.addAll(seen);
        width = Math.max(
                NARROWEST, parties.stream().mapToInt(String::length).max().orElse(0) + 1);
    }

    /** Frames, notes and failures; and derivations, if the trace holds their keys. */
    public static void print(PrintWriter out, List<Event> trace) {
        List<Event> events = trace.stream().filter(Ladder::isShown).toList();
        if (events.isEmpty()) {
            return;
        }
        Ladder ladder = new Ladder(events);
        Table table = new Table(">us", ladder.heading(), "link", ">bytes", "message");
        long start = events.get(0).getTimeUnixNanos();
        events.forEach(event -> ladder.add(table, Table.number((event.getTimeUnixNanos() - start) / 1e3), event));
        out.println();
        table.print(out, "    ");
        out.println();
    }

    private static boolean isShown(Event event) {
        return event.hasFrame()
                || event.hasNote()
                || event.getTransition().getOutcome() == Outcome.OUTCOME_FAILURE
                || !event.getDerivation().getValue().isEmpty();
    }

    private void add(Table table, String time, Event event) {
        int from = column(event.getNode());
        if (event.hasFrame()) {
            Frame frame = event.getFrame();
            table.row(
                    time,
                    arrow(from, column(frame.getTo())),
                    Names.of(frame.getLink()),
                    frame.getBytes(),
                    EventText.message(frame));
        } else if (event.hasDerivation()) {
            KeyDerivation derivation = event.getDerivation();
            table.row(time, mark(from, '*'), "", "", EventText.formula(derivation) + ", " + derivation.getClause());
            table.row("", rails(), "", "", "  = " + derivation.getValue());
        } else {
            table.row(time, mark(from, '!'), "", "", EventText.of(event));
        }
    }

    private int column(String node) {
        return parties.indexOf(EventText.party(node)) * width;
    }

    private String heading() {
        return parties.stream()
                .map(party -> party + " ".repeat(width - party.length()))
                .collect(Collectors.joining())
                .strip();
    }

    private StringBuilder rails() {
        return new StringBuilder(
                ("|" + " ".repeat(width - 1)).repeat(parties.size()).strip());
    }

    private StringBuilder mark(int column, char sign) {
        StringBuilder line = rails();
        line.setCharAt(column, sign);
        return line;
    }

    private StringBuilder arrow(int from, int to) {
        StringBuilder line = rails();
        for (int i = Math.min(from, to) + 1; i < Math.max(from, to); i++) {
            line.setCharAt(i, '-');
        }
        if (from != to) {
            line.setCharAt(from < to ? to - 1 : to + 1, from < to ? '>' : '<');
        }
        return line;
    }
}
