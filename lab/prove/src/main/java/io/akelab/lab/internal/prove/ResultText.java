package io.akelab.lab.internal.prove;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Claim.Difference;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Verdict;
import io.akelab.lab.internal.prove.prover.Answer;
import io.akelab.lab.internal.prove.prover.Prover;
import io.akelab.lab.internal.prove.staging.LabAnswer;
import io.akelab.lab.text.Table;
import io.akelab.runtime.config.Names;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The command's results as text. */
final class ResultText {
    private static final int WIDTH = 116;
    private static final int MOST_NAMED = 3;

    private ResultText() {}

    static void print(PrintWriter out, List<ModelResult> results) {
        results.forEach(result -> print(out, result));
        Map<String, List<Finding>> byPaper = new LinkedHashMap<>();
        results.forEach(result -> byPaper.computeIfAbsent(result.model().paper(), paper -> new ArrayList<>())
                .addAll(result.findings()));
        List<Finding> all =
                results.stream().flatMap(result -> result.findings().stream()).toList();
        Table table = new Table(
                "paper", ">claims", ">proved", ">falsified", ">unresolved", ">staged", ">unlike paper", ">unlike lab");
        byPaper.forEach((paper, findings) -> count(table, paper, findings));
        if (byPaper.size() > 1) {
            count(table, "all", all);
        }
        table.print(out);
        long stored = count(all, finding -> !finding.answer().fresh());
        if (stored > 0) {
            out.println(
                    "NOT FRESH: no prover ran for " + stored + " of these claims, so they show the stored verdicts.");
        }
        long failed = count(all, finding -> !finding.problems().isEmpty());
        long drifted =
                results.stream().filter(result -> !result.drift().isEmpty()).count();
        if (failed > 0) {
            out.println("FAIL: " + failed + " of " + all.size() + " claims, for the reasons above.");
        }
        if (drifted > 0) {
            out.println("FAIL: " + drifted + " of " + results.size() + " models differ from the lab's runs.");
        }
    }

    private static void print(PrintWriter out, ModelResult result) {
        Model model = result.model();
        Answer first = result.findings().get(0).answer();
        out.println(model.name() + ": " + model.title());
        out.println((Prover.of(model.language()).title() + " " + first.version()).strip()
                + (first.fresh() ? "" : ", stored verdicts, NOT FRESH"));
        Table table = new Table("", "claim", "prover", "paper", "lab", "shown by");
        Map<String, List<String>> problems = new LinkedHashMap<>();
        for (Finding finding : result.findings()) {
            String name = finding.claim().in().name() + "/"
                    + finding.claim().property().name();
            finding.problems()
                    .forEach(problem -> problems.computeIfAbsent(problem, same -> new ArrayList<>())
                            .add(name));
            table.row(
                    finding.problems().isEmpty() ? "ok" : "FAIL",
                    name,
                    Names.of(finding.answer().verdict()),
                    finding.claim().paperVerdict() == null ? "-" : finding.paperVerdict(),
                    finding.labVerdict().equals("not_staged") ? "-" : finding.labVerdict(),
                    (evidence(finding)
                                    + finding.differences().stream()
                                            .map(difference -> " [" + difference.name() + "]")
                                            .collect(Collectors.joining()))
                            .strip());
        }
        table.print(out);
        out.println();
        printProperties(out, result.findings().stream().map(Finding::claim).toList());
        for (Difference difference : result.findings().stream()
                .flatMap(finding -> finding.differences().stream())
                .distinct()
                .toList()) {
            wrap(out, "  [" + difference.name() + "] " + difference.why());
        }
        problems.forEach((problem, names) -> wrap(out, "  FAIL " + some(names) + ": " + problem));
        result.drift().forEach(sentence -> wrap(out, "  FAIL " + sentence));
        out.println();
    }

    private static String evidence(Finding finding) {
        LabAnswer lab = finding.lab();
        return lab == null || lab.outcome() == LabAnswer.Outcome.FAILED ? "" : lab.evidence();
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? String.join(", ", names)
                : names.get(0) + " and " + (names.size() - 1) + " more";
    }

    private static void printProperties(PrintWriter out, List<Claim> claims) {
        Table table = new Table("", "");
        claims.stream()
                .map(Claim::property)
                .distinct()
                .forEach(property -> table.row(property.name(), property.says()));
        table.print(out, "  ");
    }

    /** With one model, its cases and properties are listed too. */
    static void printListing(PrintWriter out, List<Selection> selections) {
        Table table = new Table("model", "paper", "prover", ">claims", "covers");
        selections.forEach(each -> table.row(
                each.model().name(),
                each.model().paper(),
                Prover.of(each.model().language()).title(),
                each.claims().size(),
                each.model().title()));
        table.print(out);
        if (selections.size() == 1) {
            List<Claim> claims = selections.get(0).claims();
            out.println();
            wrap(
                    out,
                    "Cases: "
                            + claims.stream()
                                    .map(claim -> claim.in().name())
                                    .distinct()
                                    .collect(Collectors.joining(", ")));
            out.println("Properties:");
            printProperties(out, claims);
        }
    }

    private static void count(Table table, String name, List<Finding> findings) {
        table.row(
                name,
                findings.size(),
                count(findings, finding -> finding.answer().verdict() == Verdict.PROVED),
                count(findings, finding -> finding.answer().verdict() == Verdict.FALSIFIED),
                count(findings, finding -> finding.answer().verdict() == Verdict.UNRESOLVED),
                count(findings, finding -> List.of("holds", "broken").contains(finding.labVerdict())),
                count(findings, Finding::differsFromPaper),
                count(findings, Finding::differsFromLab));
    }

    private static long count(List<Finding> findings, Predicate<Finding> test) {
        return findings.stream().filter(test).count();
    }

    private static void wrap(PrintWriter out, String text) {
        out.println(text.replaceAll("\\G(.{1," + WIDTH + "}|\\S+)(?: +|$)", "$1\n    ")
                .stripTrailing());
    }
}
