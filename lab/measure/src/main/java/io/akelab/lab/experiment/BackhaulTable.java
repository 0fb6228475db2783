package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.scenario.Scenario;
import io.akelab.lab.text.Table;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of Copet et al.'s tables beside the lab's: a handover, run once for each way of leaving its links open.
 *
 * @param links in the paper's order, so that the last changes fastest from column to column
 * @param control nodes whose compromise adds one more column, in which every property has to break
 * @param observed the columns whose runs the story shows, each under the name {@code file/column}
 */
record BackhaulTable(
        String file, String title, List<String> links, List<String> control, List<Integer> observed, List<Row> rows)
        implements Trial {
    /**
     * One property.
     *
     * @param paper a letter a column: T, F, ? where ProVerif gave no answer, or - where the paper has none
     * @param reason why the lab differs from the paper, where it is known to
     */
    record Row(String label, String paper, Predicate<BackhaulRun> holds, String reason) {
        Row(String label, String paper, Predicate<BackhaulRun> holds) {
            this(label, paper, holds, "");
        }
    }

    private record Result(Row row, String lab, boolean holdsInControl) {
        boolean differs(int column) {
            return "TF".indexOf(row.paper.charAt(column)) >= 0 && row.paper.charAt(column) != lab.charAt(column);
        }

        boolean differs() {
            return IntStream.range(0, lab.length()).anyMatch(this::differs);
        }

        boolean ok() {
            return !differs() || !row.reason.isEmpty();
        }
    }

    @Override
    public JsonObject run(Stage stage) {
        stage.say(out -> out.printf("%n%s (%s)%n", title, Stage.path(file)));
        Scenario scenario = Stage.scenario(file);
        List<BackhaulRun> runs = columns()
                .map(column -> new BackhaulRun(
                        stage,
                        scenario,
                        open(column),
                        List.of(),
                        observed.contains(column) ? file + "/" + column : null))
                .toList();
        BackhaulRun everythingLost = new BackhaulRun(stage, scenario, links, control, null);
        List<Result> results = rows.stream()
                .map(row -> new Result(
                        row,
                        String.join(
                                "",
                                runs.stream()
                                        .map(run -> letter(row.holds.test(run)))
                                        .toList()),
                        row.holds.test(everythingLost)))
                .toList();
        stage.say(out -> print(out, results));
        return json(results);
    }

    private Stream<Integer> columns() {
        return IntStream.range(0, 1 << links.size()).boxed();
    }

    private List<String> open(int column) {
        return links.stream()
                .filter(link -> (column >> (links.size() - 1 - links.indexOf(link)) & 1) == 1)
                .toList();
    }

    private void print(PrintWriter out, List<Result> results) {
        Table table = new Table(Collections.nCopies((1 << links.size()) + 2, "").toArray(String[]::new));
        for (String link : links) {
            table.row(line(
                    link,
                    column -> open(column).contains(link) ? "open" : "TLS",
                    link.equals(links.get(0)) ? "control" : ""));
        }
        for (Result result : results) {
            table.row(line(
                    result.row.label,
                    column -> result.row.paper.charAt(column) + "/" + result.lab.charAt(column)
                            + (result.differs(column) ? "*" : ""),
                    letter(result.holdsInControl)));
        }
        table.print(out, "  ");
        out.println(
                "Paper/lab: T holds, F is broken, ? unresolved, - not in the paper. The control opens all links and "
                        + String.join(", ", control) + ".");
        for (Result result : results) {
            if (result.differs()) {
                out.println("* " + result.row.label + ": "
                        + (result.ok() ? result.row.reason : "FAIL: nothing known explains this difference."));
            }
            if (result.holdsInControl) {
                out.println("FAIL: " + result.row.label + " holds even in the control, so its test shows nothing.");
            }
        }
    }

    private Object[] line(String label, IntFunction<String> cell, String last) {
        return Stream.of(Stream.of(label), columns().map(cell::apply), Stream.of(last))
                .flatMap(cells -> cells)
                .toArray();
    }

    private JsonObject json(List<Result> results) {
        JsonObject json = new JsonObject();
        json.addProperty("ok", results.stream().allMatch(result -> result.ok() && !result.holdsInControl));
        json.addProperty("scenario", file);
        JsonArray open = new JsonArray();
        columns().forEach(column -> open.add(String.join(",", open(column))));
        json.add("open_links", open);
        JsonArray table = new JsonArray();
        for (Result result : results) {
            JsonObject row = new JsonObject();
            row.addProperty("property", result.row.label);
            row.addProperty("paper", result.row.paper);
            row.addProperty("lab", result.lab);
            row.addProperty("control", letter(result.holdsInControl));
            if (result.differs()) {
                row.addProperty("difference", result.row.reason);
            }
            table.add(row);
        }
        json.add("table", table);
        return json;
    }

    private static String letter(boolean holds) {
        return holds ? "T" : "F";
    }
}
