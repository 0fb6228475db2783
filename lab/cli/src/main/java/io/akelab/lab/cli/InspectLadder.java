package io.akelab.lab.cli;

import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.Node;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.lab.text.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A captured UE's messages as a sequence chart, with a column for each node and the capture's frame numbers. */
final class InspectLadder {
    /** More nodes than this do not fit side by side, and each row then names its own two. */
    private static final int MOST_COLUMNS = 6;

    private static final int WIDTH = 6;
    /** A long ladder shows this many rows, and after them those of the findings. */
    private static final int FIRST_ROWS = 100;

    private final List<Node> nodes;

    private InspectLadder(List<LadderRow> rows) {
        nodes = Stream.concat(
                        rows.stream().map(row -> row.link().gnb()),
                        rows.stream().map(row -> row.link().amf()))
                .distinct()
                .toList();
    }

    static void print(PrintWriter out, UeReport ue, boolean whole) {
        Set<Long> marked = ue.findings.stream().map(Finding::frame).collect(Collectors.toSet());
        List<LadderRow> rows = IntStream.range(0, ue.ladder.size())
                .filter(i -> whole
                        || i < FIRST_ROWS
                        || marked.contains(ue.ladder.get(i).frame()))
                .mapToObj(ue.ladder::get)
                .toList();
        InspectLadder ladder = new InspectLadder(rows);
        Table table = new Table(">frame", ">ms", ladder.heading(), ">bytes", "message");
        for (LadderRow row : rows) {
            table.row(
                    row.frame(),
                    Table.decimal(row.micros() / 1e3, 1),
                    ladder.arrow(row),
                    row.bytes(),
                    row.message() + (row.detail().isEmpty() ? "" : ": " + InspectText.printable(row.detail())));
        }
        if (!rows.isEmpty()) {
            table.print(out, "  ");
        }
        if (rows.size() < ue.messages) {
            out.println("  " + Table.number(ue.messages - rows.size()) + " more messages are checked but not shown"
                    + (whole ? "." : "; --ue " + (ue.supi == null ? ue.firstFrame : ue.supi) + " shows them."));
        }
    }

    private boolean isNarrow() {
        return nodes.size() <= MOST_COLUMNS
                && nodes.stream().allMatch(node -> node.name().length() < WIDTH);
    }

    private String heading() {
        return isNarrow()
                ? nodes.stream()
                        .map(node ->
                                node.name() + " ".repeat(WIDTH - node.name().length()))
                        .collect(Collectors.joining())
                        .strip()
                : "link";
    }

    private String arrow(LadderRow row) {
        if (!isNarrow()) {
            return row.link().gnb().name()
                    + (row.uplink() ? " --> " : " <-- ")
                    + row.link().amf().name();
        }
        int gnb = WIDTH * nodes.indexOf(row.link().gnb());
        int amf = WIDTH * nodes.indexOf(row.link().amf());
        StringBuilder line = new StringBuilder(
                ("|" + " ".repeat(WIDTH - 1)).repeat(nodes.size()).strip());
        line.replace(gnb + 1, amf, "-".repeat(amf - gnb - 1));
        line.setCharAt(row.uplink() ? amf - 1 : gnb + 1, row.uplink() ? '>' : '<');
        return line.toString();
    }
}
