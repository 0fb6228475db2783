package io.akelab.lab.subscribers;

import io.akelab.lab.files.InputException;
import io.akelab.lab.files.TextFile;
import io.akelab.lab.files.YamlValue;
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
    private static final int SNIFFED = 1 << 16;

    /** Tells {@code progress} how much is read, from 0 to 1 */
    public static SubscriberFile read(Path file, DoubleConsumer progress) {
        String text = TextFile.read(file, MOST_BYTES);
        String start = text.substring(0, Math.min(text.length(), SNIFFED));
        Rows rows = new Rows(file.toString(), progress);
        boolean yaml = YAML.matcher(start).find();
        if (JSON.matcher(start).lookingAt()
                && (!yaml || (OPEN5GS.matcher(start).find() && !start.contains("subscribers")))) {
            return Open5gsReader.read(text, rows);
        }
        if (yaml) {
            return YamlReaders.read(YamlValue.parse(file.toString(), text), rows);
        }
        Optional<CsvLayout> table = CsvLayout.find(start);
        if (table.isPresent()) {
            return CsvReader.read(text, table.get(), rows);
        }
        List<String> lines = start.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (InputException.holdsKey(lines.get(i))) {
                throw rows.error(
                        i + 1, "cannot tell what this row's columns hold; put a header such as imsi,ki,opc above it");
            }
        }
        throw new InputException(file
                + (text.isBlank()
                        ? ": the file is empty"
                        : ": expected a CSV file whose header names an imsi, a ki and an opc or op column, srsRAN's user_db.csv,"
                                + " an Open5GS export, a UERANSIM or PacketRusher configuration, or a lab file"));
    }
}
