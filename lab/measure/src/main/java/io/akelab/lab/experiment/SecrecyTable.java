package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.audit.exposure.Audit;
import io.akelab.audit.exposure.Compromise;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.text.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A paper's smallest sets of compromises beside those that the audit finds. */
final class SecrecyTable {
    /**
     * One key of the paper's table.
     *
     * @param key its name in the recording
     * @param terms what the search may choose from, with the paper's word for each
     * @param reasons by set, why only the paper or only the lab has it
     */
    record Row(
            String label, String key, Map<Compromise, String> terms, List<String> paper, Map<String, String> reasons) {}

    /** What the audit found for a row. */
    record Finding(Row row, List<String> lab) {
        List<String> onlyInLab() {
            return lab.stream().filter(set -> !row.paper.contains(set)).toList();
        }

        List<String> onlyInPaper() {
            return row.paper.stream().filter(set -> !lab.contains(set)).toList();
        }

        List<String> differences() {
            return Stream.concat(onlyInPaper().stream(), onlyInLab().stream()).toList();
        }

        boolean explained() {
            return row.reasons.keySet().containsAll(differences());
        }

        String reason(String set) {
            return row.reasons.getOrDefault(set, "FAIL: nothing known explains this difference.");
        }
    }

    private SecrecyTable() {}

    static List<Finding> find(Recording recording, List<Row> rows) {
        Audit audit = new Audit(recording);
        return rows.stream()
                .map(row -> new Finding(
                        row,
                        audit.minimalSets(row.key, List.copyOf(row.terms.keySet())).stream()
                                .map(set -> set.stream().map(row.terms::get).collect(Collectors.joining(" + ")))
                                .toList()))
                .toList();
    }

    static void print(PrintWriter out, String title, List<Finding> findings) {
        out.println();
        out.println(title + ": any one of these sets exposes the key. P(K) is the key before K.");
        Table table = new Table("key", "in paper and lab", "paper only", "lab only");
        for (Finding finding : findings) {
            List<String> both =
                    finding.row.paper.stream().filter(finding.lab::contains).toList();
            table.row(finding.row.label, list(both), list(finding.onlyInPaper()), list(finding.onlyInLab()));
        }
        table.print(out, "  ");
        findings.stream()
                .flatMap(finding -> finding.differences().stream().map(set -> set + ": " + finding.reason(set)))
                .distinct()
                .forEach(out::println);
    }

    static JsonArray json(List<Finding> findings) {
        JsonArray rows = new JsonArray();
        for (Finding finding : findings) {
            JsonObject row = new JsonObject();
            row.addProperty("key", finding.row.label);
            row.add("paper", strings(finding.row.paper));
            row.add("lab", strings(finding.lab));
            JsonObject differences = new JsonObject();
            finding.differences().forEach(set -> differences.addProperty(set, finding.reason(set)));
            row.add("differences", differences);
            rows.add(row);
        }
        return rows;
    }

    private static JsonArray strings(List<String> items) {
        JsonArray json = new JsonArray();
        items.forEach(json::add);
        return json;
    }

    private static String list(List<String> sets) {
        return sets.isEmpty() ? "-" : String.join(", ", sets);
    }
}
