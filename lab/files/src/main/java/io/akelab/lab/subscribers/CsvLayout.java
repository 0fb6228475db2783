package io.akelab.lab.subscribers;

import static io.akelab.lab.subscribers.Column.AMF;
import static io.akelab.lab.subscribers.Column.AUTH;
import static io.akelab.lab.subscribers.Column.DROPPED;
import static io.akelab.lab.subscribers.Column.IMSI;
import static io.akelab.lab.subscribers.Column.K;
import static io.akelab.lab.subscribers.Column.NAME;
import static io.akelab.lab.subscribers.Column.OP;
import static io.akelab.lab.subscribers.Column.OPC;
import static io.akelab.lab.subscribers.Column.OP_OR_OPC;
import static io.akelab.lab.subscribers.Column.OP_TYPE;
import static io.akelab.lab.subscribers.Column.SQN;

import io.akelab.lab.files.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Where a table starts in a file, what parts its cells, and what its columns hold.
 *
 * @param skipped the lines before the first row: titles, comments and the header
 */
record CsvLayout(String format, char delimiter, int skipped, List<Column> columns) {
    /** The format of a table that has a header. */
    static final String HEADED = "CSV";

    static final Pattern COMMENT = Pattern.compile("[\\h\"]*+#");

    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
    private static final int MOST_LINES_ABOVE = 200;
    private static final List<Column> SRSRAN =
            List.of(NAME, AUTH, IMSI, K, OP_TYPE, OP_OR_OPC, AMF, SQN, DROPPED, DROPPED);
    private static final List<Column> EARLY_SRSRAN = List.of(NAME, IMSI, K, OP, AMF);
    /** The card's name, ICCID, MCC, MNC, IMSI, SMS parameters, Ki and OPc. */
    private static final List<Column> PYSIM_PROG = List.of(DROPPED, DROPPED, DROPPED, DROPPED, IMSI, DROPPED, K, OPC);

    /** Zero-width characters come with text that was copied from a page. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200b-\\u200f\\u2060]");
    /** How people keep a spreadsheet from reading a cell as a number: {@code '001} or {@code ="001"}. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"(.*)\"|'([^']*)'?");

    static Optional<CsvLayout> find(String start) {
        List<String> lines = start.lines().limit(MOST_LINES_ABOVE).toList();
        Optional<CsvLayout> commented = Optional.empty();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Optional<CsvLayout> found = at(line, i);
            if (COMMENT.matcher(line).lookingAt()) {
                commented = found.filter(layout -> layout.format().equals(HEADED) && layout.delimiter() != ' ')
                                .isPresent()
                        ? found
                        : commented;
            } else if (found.isPresent()) {
                // A header in a comment outranks a guess from the number of cells.
                boolean guessed = found.get().columns().equals(EARLY_SRSRAN)
                        || found.get().columns().equals(PYSIM_PROG);
                return guessed
                                && commented.isPresent()
                                && commented.get().columns().size()
                                        == found.get().columns().size()
                        ? commented
                        : found;
            } else if (InputException.holdsKey(line)) {
                // A line with a key is no title, and must not be passed over as one.
                return commented;
            }
        }
        return commented;
    }

    private static Optional<CsvLayout> at(String line, int index) {
        for (char delimiter : DELIMITERS) {
            List<String> cells = cells(line, delimiter);
            List<Column> headed = cells.stream().map(Column::headed).toList();
            boolean sentence = delimiter == ' ' && !(headed.contains(OPC) || headed.contains(OP));
            if (headed.contains(IMSI) && headed.contains(K) && !sentence) {
                return Optional.of(new CsvLayout(HEADED, delimiter, index + 1, headed));
            }
            if (delimiter == ' ') {
                break;
            }
            if (cells.size() > SRSRAN.indexOf(OP_OR_OPC) && cells.get(1).matches("(?i)mil|xor")) {
                return Optional.of(new CsvLayout("srsRAN", delimiter, index, SRSRAN));
            }
            if (fits(cells, EARLY_SRSRAN)
                    && cells.get(EARLY_SRSRAN.indexOf(AMF)).matches("\\p{XDigit}{4}")) {
                return Optional.of(new CsvLayout("early srsRAN", delimiter, index, EARLY_SRSRAN));
            }
            if (fits(cells, PYSIM_PROG)
                    && cells.get(2).matches("[0-9]{1,3}")
                    && cells.get(3).matches("[0-9]{1,3}")) {
                return Optional.of(new CsvLayout("pySim-prog", delimiter, index, PYSIM_PROG));
            }
        }
        return Optional.empty();
    }

    private static boolean fits(List<String> cells, List<Column> columns) {
        if (cells.size() != columns.size()) {
            return false;
        }
        String key = cells.get(columns.indexOf(K));
        return InputException.holdsKey(key);
    }

    private static List<String> cells(String line, char delimiter) {
        try (CSVParser parser = parser(line, delimiter)) {
            return parser.stream().findFirst().map(CsvLayout::cells).orElse(List.of());
        } catch (IOException | UncheckedIOException notThisDelimiter) {
            return List.of();
        }
    }

    static CSVParser parser(String text, char delimiter) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        return CSVParser.parse(delimiter == ' ' ? text.replaceAll("(?m)^ +|(?<= ) +", "") : text, format);
    }

    /** The cells as they were meant, without the empty ones at the end. */
    static List<String> cells(CSVRecord record) {
        List<String> cells = new ArrayList<>();
        for (String raw : record) {
            String cell = INVISIBLE.matcher(raw).replaceAll("").strip();
            Matcher kept = KEPT_AS_TEXT.matcher(cell);
            cells.add(kept.matches() ? kept.group(kept.group(1) == null ? 2 : 1) : cell);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
