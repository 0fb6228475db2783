package io.akelab.lab.experiment;

import static io.akelab.lab.experiment.Question.paperLeavesOpen;
import static io.akelab.lab.experiment.Question.paperSaysNo;
import static io.akelab.lab.experiment.Question.paperSaysYes;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;

/** The experiments on what the standard's handovers keep secret. */
final class HandoverExperiments {
    static final List<Experiment> ALL = List.of(horizontalOnly(), secrecy(), backhaul());

    private HandoverExperiments() {}

    private static Experiment horizontalOnly() {
        return Experiment.of(
                        "horizontal-only",
                        "Cells that never use their NH let an old cell go on reading (Miller et al., Figure 3 and Table 5).",
                        new ScenarioTrial("horizontal-only-control", "Control: honest cells"),
                        new ScenarioTrial("horizontal-only-single", "Attack: gnb2 ignores its NH"),
                        new ScenarioTrial("horizontal-only-group", "Attack: three cells ignore theirs"))
                .comparing("horizontal-only-control", "horizontal-only-single")
                .asking(
                        paperLeavesOpen("Can a vertical handover follow a horizontal one?", "lemma 4", seen -> {
                            List<String> kinds = seen.run("horizontal-only-control").all("handover").stream()
                                    .map(step -> step.getKind())
                                    .toList();
                            return Answer.of(
                                    String.join(" ", kinds).contains("xn_horizontal xn_vertical"),
                                    "The control made " + String.join(", ", kinds) + ".");
                        }),
                        paperSaysNo(
                                "Among honest cells, does gnb1 have the key after two hops?",
                                "Figure 3",
                                seen -> Answer.exposed(
                                        seen.run("horizontal-only-control").last("audit"), 3, 3)),
                        paperSaysYes(
                                "Does it have that key if gnb2 ignores its NH?",
                                "Figure 3",
                                seen -> Answer.exposed(
                                        seen.run("horizontal-only-single").last("audit"), 3, 3)),
                        paperSaysYes(
                                "Does it have every key while the UE stays in a group of such cells?",
                                "lemmas 8, 9",
                                seen -> Answer.exposed(
                                        seen.run("horizontal-only-group").last("audit"), 3, 5)),
                        paperSaysNo(
                                "Does it have the key after an N2 handover?",
                                "4.5.3",
                                seen -> Answer.exposed(
                                        seen.run("horizontal-only-group").last("audit"), 6, 6)));
    }

    private static Experiment secrecy() {
        return Experiment.of(
                        "secrecy",
                        "Each key of a handover is exposed by a few small sets of leaks, and by no others (Peltonen et al., Table 3).",
                        new ScenarioTrial("secrecy-xn", "Xn handovers", SecrecyRows.XN),
                        new ScenarioTrial("secrecy-n2", "N2 handovers", SecrecyRows.N2),
                        new ScenarioTrial("secrecy-5g-to-4g", "From 5G to 4G", SecrecyRows.TO_4G),
                        new ScenarioTrial("secrecy-4g-to-5g", "From 4G to 5G", SecrecyRows.TO_5G))
                .comparing(seen -> Contrast.of(
                        seen.run("secrecy-xn").withAudit(0, "Control: K_SEAF leaks"),
                        seen.run("secrecy-xn").withAudit(1, "Attack: the SUPI leaks too")))
                .asking(
                        paperSaysNo(
                                "Does K_SEAF alone give a cell key away?",
                                "Table 3",
                                seen -> Answer.anyExposed(seen.run("secrecy-xn").step("audit", 0), 1)),
                        paperSaysYes(
                                        "Does each of the paper's sets expose its key?",
                                        "Table 3",
                                        seen -> lacking(seen, "paper", "lab"))
                                .differsBecause(
                                        "The paper has one row for both derivations, and a vertical key does not follow from the key before it."),
                        paperSaysYes(
                                        "Is each set that exposes a key in the paper?",
                                        "Table 3",
                                        seen -> lacking(seen, "lab", "paper"))
                                .differsBecause("The lab also runs the messages that carry keys over N2 and S1."));
    }

    /** Whether every set that one side has is among the other's. */
    private static Answer lacking(Evidence seen, String side, String other) {
        int sets = 0;
        int shared = 0;
        for (JsonObject row : rows(seen).toList()) {
            for (JsonElement set : row.getAsJsonArray(side)) {
                sets++;
                shared += row.getAsJsonArray(other).contains(set) ? 1 : 0;
            }
        }
        return Answer.of(shared == sets, "That holds for " + shared + " of " + sets + " sets.");
    }

    private static Experiment backhaul() {
        return Experiment.of(
                        "backhaul",
                        "An unprotected S1 or X2 link gives away the keys of LTE and UMTS handovers (Copet et al., Tables 1 to 4).",
                        BackhaulTables.ALL.toArray(Trial[]::new))
                .asking(
                        paperSaysYes("Does each property hold or break as ProVerif found?", "Tables 1-4", seen -> {
                                    List<String> decided = cells(seen)
                                            .filter(cell -> cell.matches("[TF]."))
                                            .toList();
                                    long same = decided.stream()
                                            .filter(cell -> cell.charAt(0) == cell.charAt(1))
                                            .count();
                                    return Answer.of(
                                            same == decided.size(), same + " of " + decided.size() + " results agree.");
                                })
                                .differsBecause(
                                        "The others are about NH2, where the paper's text agrees with the lab."),
                        paperLeavesOpen(
                                "Does any property break that ProVerif left unresolved?", "Tables 3, 4", seen -> {
                                    List<String> open = cells(seen)
                                            .filter(cell -> cell.startsWith("?"))
                                            .toList();
                                    long broken =
                                            open.stream().filter("?F"::equals).count();
                                    return Answer.of(broken > 0, broken + " of those " + open.size() + " break.");
                                }));
    }

    /** Each cell of the tables as two letters, the paper's and the lab's. */
    private static Stream<String> cells(Evidence seen) {
        return rows(seen).flatMap(row -> {
            String paper = row.get("paper").getAsString();
            String lab = row.get("lab").getAsString();
            return Stream.iterate(0, i -> i < lab.length(), i -> i + 1).map(i -> "" + paper.charAt(i) + lab.charAt(i));
        });
    }

    private static Stream<JsonObject> rows(Evidence seen) {
        if (!seen.results().stream().allMatch(result -> result.has("table"))) {
            throw new NoSuchElementException("a run failed before its table was filled in");
        }
        return seen.results().stream()
                .flatMap(result -> result.getAsJsonArray("table").asList().stream())
                .map(JsonElement::getAsJsonObject);
    }
}
