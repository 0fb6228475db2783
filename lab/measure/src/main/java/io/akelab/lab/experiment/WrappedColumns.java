package io.akelab.lab.experiment;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Prints columns of fixed widths, in which a long text goes on in the next line. */
final class WrappedColumns {
    private static final String GAP = "  ";

    private final PrintWriter out;
    private final int[] widths;

    WrappedColumns(PrintWriter out, int... widths) {
        this.out = out;
        this.widths = widths.clone();
    }

    void row(String... cells) {
        List<List<String>> columns = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            columns.add(wrap(cells[i], widths[i]));
        }
        int height = columns.stream().mapToInt(List::size).max().orElse(0);
        for (int line = 0; line < height; line++) {
            StringJoiner text = new StringJoiner(GAP);
            for (int i = 0; i < cells.length; i++) {
                String part = line < columns.get(i).size() ? columns.get(i).get(line) : "";
                text.add(part + " ".repeat(Math.max(0, widths[i] - part.length())));
            }
            out.println(text.toString().stripTrailing());
        }
    }

    private static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.lines().toList()) {
            String indent = paragraph.startsWith("- ") ? "  " : "";
            String rest = paragraph;
            while (rest.length() > width) {
                int space = rest.lastIndexOf(' ', width);
                int cut = space > indent.length() ? space : width;
                lines.add(rest.substring(0, cut));
                rest = indent + rest.substring(cut).stripLeading();
            }
            lines.add(rest);
        }
        return lines;
    }
}
