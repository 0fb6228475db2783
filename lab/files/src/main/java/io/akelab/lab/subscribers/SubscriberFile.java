package io.akelab.lab.subscribers;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.TextFile;
import io.akelab.proto.control.PlmnSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;

/**
 * The subscribers in a file of any known format, which is told by its content.
 *
 * @param notes what the user should know of how it was read
 * @param plmn the home network, in the formats that give it
 */
public record SubscriberFile(String format, List<Row> rows, List<String> notes, Optional<PlmnSpec> plmn) {
    static final int MOST_BYTES = 256 << 20;

    private static final Pattern JSON = Pattern.compile("(?:\\s++|//.*+|#.*+)*+(\\{|\\[\\s*+[{\\]])");
    private static final Pattern YAML = Pattern.compile("(?m)(?:^[ \\t]*+|[{,] *+)[\"']?"
            + "(?:(supi|opType|msin|nci)[\"']? *+:|subscribers[\"']? *+: *+($|[\\[#]))");
    private static final Pattern OPEN5GS = Pattern.compile("\\bsecurity[\"']?\\s*+:");
    private static final Pattern FREE5GC = Pattern.compile("(?i)permanentKey");
    private static final Pattern JSON_LINES = Pattern.compile("(?m)}\\h*+\\n\\{");
    private static final Pattern YAML_FIELD = Pattern.compile("(?:- +\\{? *)?[\"']?[\\w./-]++[\"']? *+:(?: |$)");
    private static final Pattern YAML_BLOCK = Pattern.compile("[\\w./-]++: ++\\|[-+]?");
    /** Cells and the signs between them, with none of the signs of a program or a configuration. */
    private static final Pattern TABLE_ROW =
            Pattern.compile("(?=.*[0-9]{7})(?=.*[\\w\"'][,;|\\h]++[\\w\"'=])(?:[^{}<>$=]|=\")*+");

    private static final int SNIFFED = 1 << 16;

    /** Tells {@code progress} how much is read, from 0 to 1 */
    public static SubscriberFile read(Path file, DoubleConsumer progress) {
        return read(file, new Rows(file.toString(), progress, false));
    }

    /** The same, but a subscriber whose file gives an OP keeps that beside the OPc which comes of it. */
    public static SubscriberFile readKeepingOp(Path file) {
        return read(file, new Rows(file.toString(), done -> {}, true));
    }

    private static SubscriberFile read(Path file, Rows rows) {
        String text = TextFile.read(file, MOST_BYTES);
        String start = text.substring(0, Math.min(text.length(), SNIFFED));
        boolean yaml = YAML.matcher(start).find();
        if (JSON.matcher(start).lookingAt()) {
            if (OPEN5GS.matcher(start).find()
                    && !start.contains("subscribers")
                    && !FREE5GC.matcher(start).find()) {
                return Open5gsReader.read(text, rows);
            }
            // A lab file or UERANSIM's may be written in YAML's flow style, which looks like JSON.
            if (!yaml
                    || FREE5GC.matcher(start).find()
                    || JSON_LINES.matcher(start).find()) {
                return TreeReader.read(Tree.ofJson(text, rows), "JSON", rows);
            }
        }
        if (yaml || looksLikeYaml(start)) {
            return YamlReaders.read(text, rows);
        }
        if (SqlReader.recognises(text)) {
            return SqlReader.read(text, rows);
        }
        if (ConfReader.recognises(text)) {
            return rows.finish(ConfReader.read(text, 0, rows, new Entries(rows)));
        }
        Optional<CsvLayout> table = CsvLayout.find(start);
        if (table.isPresent()) {
            return CsvReader.read(text, table.get(), rows);
        }
        List<String> lines = start.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (InputException.holdsKey(lines.get(i))
                    && TABLE_ROW.matcher(lines.get(i)).matches()) {
                throw rows.error(
                        i + 1,
                        "cannot tell what this row's columns hold, as its layout is unknown; put a header such as imsi,ki,opc above it");
            }
        }
        throw text.isBlank()
                ? new InputException(file + ": the file is empty")
                : rows.unknownLayout("it is none of the known formats");
    }

    /** Whether most lines, apart from comments and the items of lists, are a name and a colon. */
    static boolean looksLikeYaml(String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.equals("---"))
                .toList();
        long fields = lines.stream()
                .filter(line -> YAML_FIELD.matcher(line).lookingAt())
                .count();
        long items = lines.stream().filter(line -> line.startsWith("- ")).count();
        boolean blocks =
                lines.stream().anyMatch(line -> YAML_BLOCK.matcher(line).matches());
        return fields > 0 && (blocks || 2 * (fields + items) > lines.size()) && !ConfReader.isWholeFile(text);
    }
}
