package io.akelab.lab.subscribers;

import io.akelab.crypto.SuciScheme;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Subscriptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the rows of a table whose layout is known. */
final class CsvReader {
    /** How databases and data frames write an empty cell. */
    private static final Set<String> NOTHING = Set.of("null", "NULL", "\\N", "N/A", "n/a", "NA", "NaN", "None", "-");

    private final CsvLayout layout;
    private final Rows rows;

    private CsvReader(CsvLayout layout, Rows rows) {
        this.layout = layout;
        this.rows = rows;
    }

    static SubscriberFile read(String text, CsvLayout layout, Rows rows) {
        CsvReader reader = new CsvReader(layout, rows);
        reader.checkColumns();
        String body = reader.body(text);
        int line = layout.skipped();
        try (CSVParser parser = CsvLayout.parser(body, layout.delimiter())) {
            for (CSVRecord record : parser) {
                line = layout.skipped() + (int) parser.getCurrentLineNumber();
                reader.readRow(line, CsvLayout.cells(record));
                rows.progress((double) record.getCharacterPosition() / body.length());
            }
        } catch (IOException | UncheckedIOException e) {
            throw rows.error(line + 1, "a quotation mark opens here, or just below, and never closes");
        }
        return rows.finish(layout.format());
    }

    /** The rows, with comments emptied so that lines keep their numbers and a stray quote in one does no harm. */
    private String body(String text) {
        return text.lines()
                .skip(layout.skipped())
                .map(line -> {
                    if (!CsvLayout.COMMENT.matcher(line).lookingAt()) {
                        return line;
                    }
                    if (InputException.holdsKey(line)) {
                        rows.note("rows that start with # are comments, and were left out");
                    }
                    return "";
                })
                .collect(Collectors.joining("\n"));
    }

    private void checkColumns() {
        List<Column> columns = layout.columns();
        for (Column column : Column.values()) {
            if (column != Column.DROPPED && columns.indexOf(column) != columns.lastIndexOf(column)) {
                throw rows.error(
                        layout.skipped(),
                        "expected one " + Names.of(column) + " column, but columns " + (columns.indexOf(column) + 1)
                                + " and " + (columns.lastIndexOf(column) + 1) + " could each be it");
            }
        }
        if (Collections.disjoint(columns, Set.of(Column.OP, Column.OPC, Column.OP_OR_OPC))) {
            throw rows.error(layout.skipped(), "expected a column named opc or op");
        }
        if (columns.contains(Column.OP_OR_OPC) && !columns.contains(Column.OP_TYPE)) {
            throw rows.error(
                    layout.skipped(),
                    "cannot tell whether OP/OPc holds OP or OPc; rename the column, or add an op_type column");
        }
        int dropped = Collections.frequency(columns, Column.DROPPED);
        if (dropped > 0) {
            rows.note("dropped " + dropped + (dropped == 1 ? " column" : " columns")
                    + " that the lab has no use for; PINs and admin keys are never kept");
        }
    }

    private void readRow(int line, List<String> cells) {
        // In a row that has slipped, every cell after the slip would be misread. A header says how many there are.
        if (cells.size() > layout.columns().size() && layout.format().equals(CsvLayout.HEADED)) {
            throw rows.error(line, "expected at most " + layout.columns().size() + " cells, found " + cells.size());
        }
        Map<Column, String> row = new EnumMap<>(Column.class);
        for (int i = 0; i < Math.min(cells.size(), layout.columns().size()); i++) {
            if (!cells.get(i).isEmpty() && !NOTHING.contains(cells.get(i))) {
                row.put(layout.columns().get(i), cells.get(i));
            }
        }
        String imsi = row.getOrDefault(Column.IMSI, "");
        boolean headerAgain = imsi.length() < 12 && Column.headed(imsi) == Column.IMSI;
        if (!row.isEmpty() && !headerAgain) {
            rows.add(line, subscriber(line, row));
        }
    }

    private SubscriberSpec.Builder subscriber(int line, Map<Column, String> row) {
        SubscriberSpec.Builder spec = SubscriberSpec.newBuilder();
        row.forEach((column, cell) -> {
            switch (column) {
                case NAME -> spec.setName(cell);
                case IMSI -> spec.setSupi(cell);
                case K -> spec.setK(cell);
                case OPC -> spec.setOpc(cell);
                case OP, OP_OR_OPC -> {
                    if (isOpc(line, row, column)) {
                        spec.setOpc(cell);
                    } else {
                        spec.setOp(cell);
                    }
                }
                case AMF -> spec.setAmf(cell);
                case SQN -> spec.setSqn(cell);
                case PLAN -> spec.setPlan(cell);
                case ROUTING_INDICATOR -> spec.setRoutingIndicator(cell);
                case SUCI -> spec.setSuci(suci(line, cell));
                case AUTH -> {
                    if (cell.matches("(?i)eap.aka.prime")) {
                        spec.setAuth(Subscriptions.EAP_AKA_PRIME);
                    } else if (!cell.matches("(?i)mil(enage)?|5g.aka")) {
                        throw rows.error(
                                line,
                                "auth: expected mil, as Milenage is the lab's only algorithm. Put # before this row to leave it out");
                    }
                }
                case OP_TYPE, DROPPED -> {}
            }
        });
        return spec;
    }

    private boolean isOpc(int line, Map<Column, String> row, Column column) {
        String type = row.getOrDefault(Column.OP_TYPE, column == Column.OP ? "op" : "");
        if (!type.equalsIgnoreCase("op") && !type.equalsIgnoreCase("opc")) {
            throw rows.error(line, "op_type: expected op or opc");
        }
        return type.equalsIgnoreCase("opc") && !row.containsKey(Column.OPC);
    }

    private Suci suci(int line, String cell) {
        return Stream.of(SuciScheme.values())
                .map(Subscriptions::suci)
                .filter(suci -> Names.of(suci).equalsIgnoreCase(cell.replaceAll("[ -]", "_")))
                .findFirst()
                .orElseThrow(() -> rows.error(line, "suci: expected profile-a, profile-b or null-scheme"));
    }
}
