package io.akelab.lab.cli;

import io.akelab.crypto.Key;
import io.akelab.inspect.internal.JsonReport;
import io.akelab.inspect.internal.exposure.Compromises;
import io.akelab.inspect.internal.exposure.Exposure;
import io.akelab.inspect.internal.exposure.UeAudit;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cost;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.NasKeys;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.lab.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inspection's report for people. */
final class InspectText {
    /** So many UEs are shown in full, those that failed first; and so many more in a line each. */
    private static final int IN_FULL = 10;

    private static final int IN_BRIEF = 40;
    private static final int MOST_NODES = 12;
    private static final int MOST_KEYS = 40;
    private static final int WIDTH = 116;
    private static final Pattern UNPRINTABLE = Pattern.compile("[^ -~]");

    private final PrintWriter out;
    private final boolean showKeys;
    private final boolean whole;
    private final @Nullable Compromises compromises;

    InspectText(PrintWriter out, boolean showKeys, boolean whole, @Nullable Compromises compromises) {
        this.out = out;
        this.showKeys = showKeys;
        this.whole = whole;
        this.compromises = compromises;
    }

    /** Names come from the capture, and must not reach a terminal as control characters. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    void print(Report report) {
        out.println(count(report.frames(), "frame") + ", " + count(report.messages(), "NGAP message") + ", "
                + count(report.ues().size(), "UE") + ".");
        Table nodes = new Table("", "", "");
        report.nodes().stream()
                .limit(MOST_NODES)
                .forEach(node -> nodes.row(node.name(), node.address(), printable(node.ownName())));
        nodes.print(out, "  ");
        if (report.nodes().size() > MOST_NODES) {
            out.println("  and " + count(report.nodes().size() - MOST_NODES, "more node"));
        }
        List<UeReport> ues = new ArrayList<>(report.ues());
        if (ues.size() > IN_FULL) {
            Set<UeReport> failed = ues.stream().filter(ue -> !ue.ok()).collect(Collectors.toSet());
            ues.sort(Comparator.comparing(ue -> !failed.contains(ue)));
        }
        ues.stream().limit(IN_FULL).forEach(this::print);
        printBriefly(ues.subList(Math.min(IN_FULL, ues.size()), ues.size()));
        printCosts(report.costs());
        out.println();
        report.findings().forEach(this::print);
        report.notes().forEach(note -> out.println("note: " + note));
        out.println(summary(report));
    }

    private void print(UeReport ue) {
        out.println();
        out.println(title(ue));
        InspectLadder.print(out, ue, whole);
        printKeys(ue);
        if (compromises != null) {
            printAudit(new UeAudit(ue, compromises), compromises);
        }
        if (!ue.findings.isEmpty()) {
            out.println();
            ue.findings.forEach(this::print);
        }
    }

    private void printKeys(UeReport ue) {
        Table table = new Table(">frame", "key", ">NCC", "gNB", showKeys ? "recomputed" : "fingerprint", "");
        for (Authentication each : ue.authentications) {
            NasKeys keys = each.keys;
            if (showKeys && keys != null) {
                table.row(each.frame, "k_amf", "", "", keys.kAmf().hex(), "");
                table.row(each.frame, "k_nas_enc", "", "", keys.encryption().hex(), keys.nea());
                table.row(each.frame, "k_nas_int", "", "", keys.integrity().hex(), keys.nia());
            }
        }
        int shown = 0;
        for (KeyOnN2 key : ue.keys) {
            if (whole || shown++ < MOST_KEYS) {
                Key expected = key.expected();
                table.row(
                        key.frame,
                        key.isNh() ? "nh" : "k_gnb",
                        key.ncc,
                        key.link.gnb().name(),
                        expected == null ? "-" : show(expected),
                        switch (key.verdict()) {
                            case PASSED -> "matches";
                            case FAILED -> "WRONG: the wire has " + show(key.onWire);
                            case UNCHECKED -> "unchecked";
                        });
            }
        }
        if (!ue.keys.isEmpty() || (showKeys && ue.authentications.stream().anyMatch(each -> each.keys != null))) {
            out.println();
            table.print(out, "  ");
        }
        if (shown > MOST_KEYS) {
            out.println("  and " + count(shown - MOST_KEYS, "more key"));
        }
    }

    private void printAudit(UeAudit audit, Compromises given) {
        out.println();
        out.println("  audit of " + printable(String.join(", ", given.given())) + ": " + exposed(audit));
        Table table = new Table("", "", "", "", "");
        Stream.concat(audit.core().stream(), audit.chain().stream())
                .forEach(key -> table.row(
                        key.name(),
                        key.node(),
                        key.origin(),
                        key.exposure() == Exposure.EXPOSED ? "EXPOSED" : JsonReport.name(key.exposure()),
                        key.healed() ? "the chain heals here" : key.reason()));
        table.print(out, "    ");
    }

    private static String exposed(UeAudit audit) {
        long exposed = audit.chain().stream()
                .filter(key -> key.exposure() == Exposure.EXPOSED)
                .count();
        long unknown = audit.chain().stream()
                .filter(key -> key.exposure() == Exposure.UNKNOWN)
                .count();
        return exposed + " of " + audit.chain().size() + " cell keys exposed"
                + (unknown == 0 ? "" : ", " + unknown + " unknown");
    }

    private void print(Finding finding) {
        String severity = finding.severity() == Severity.FAILURE ? "FAILURE" : JsonReport.name(finding.severity());
        out.println("  " + severity + " at frame " + finding.frame() + ": " + JsonReport.name(finding.cause())
                + (finding.times() > 1 ? ", " + Table.number(finding.times()) + " times" : "")
                + switch (finding.side()) {
                    case INPUT -> finding.severity() == Severity.UNCHECKED ? "" : " (in what you gave)";
                    case UE -> " (in the UE)";
                    case NETWORK -> " (in the network)";
                    case UNKNOWN -> "";
                });
        wrap(finding.text());
        if (!finding.fix().isEmpty()) {
            wrap("Fix: " + finding.fix());
        }
    }

    private void wrap(String text) {
        String rest = printable(text);
        for (int cut;
                rest.length() > WIDTH && (cut = rest.lastIndexOf(' ', WIDTH)) > 0;
                rest = rest.substring(cut + 1)) {
            out.println("    " + rest.substring(0, cut));
        }
        out.println("    " + rest);
    }

    private void printBriefly(List<UeReport> ues) {
        if (ues.isEmpty()) {
            return;
        }
        Table table = new Table("UE", ">passed", ">failed", ">unchecked", "findings", "");
        ues.stream()
                .limit(IN_BRIEF)
                .forEach(ue -> table.row(
                        ue.supi == null ? "from frame " + ue.firstFrame : ue.supi,
                        ue.checks(Verdict.PASSED),
                        ue.checks(Verdict.FAILED),
                        ue.checks(Verdict.UNCHECKED),
                        ue.findings.stream()
                                .map(finding -> JsonReport.name(finding.cause()))
                                .distinct()
                                .collect(Collectors.joining(", ")),
                        compromises == null ? "" : exposed(new UeAudit(ue, compromises))));
        out.println();
        table.print(out);
        out.println((ues.size() > IN_BRIEF ? "And " + count(ues.size() - IN_BRIEF, "more UE") + ". " : "")
                + "--ue shows one in full, and --json all.");
    }

    private void printCosts(List<Cost> costs) {
        Table table = new Table("procedure", ">succeeded", ">others", ">messages", ">bytes", ">ms");
        for (Cost cost : costs) {
            boolean any = cost.succeeded() > 0;
            table.row(
                    JsonReport.name(cost.kind()),
                    Table.number(cost.succeeded()),
                    Table.number(cost.others()),
                    any ? cost.messages() : "-",
                    any ? Table.number(cost.bytes()) : "-",
                    any ? Table.decimal(cost.micros() / 1e3, 1) : "-");
        }
        if (!costs.isEmpty()) {
            out.println();
            table.print(out);
        }
    }

    static String summary(Report report) {
        long passed = report.checks(Verdict.PASSED);
        String verdict =
                !report.ok() ? "FAILED" : passed == 0 ? "unchecked" : report.complete() ? "ok" : "ok as far as checked";
        long failed = report.ues().stream().filter(ue -> !ue.ok()).count();
        return verdict + ": " + count(passed, "check") + " passed, " + Table.number(report.checks(Verdict.FAILED))
                + " failed, " + Table.number(report.checks(Verdict.UNCHECKED)) + " unchecked"
                + (failed == 0 ? "." : "; " + count(failed, "UE") + " with a failure.");
    }

    private static String title(UeReport ue) {
        if (ue.supi != null) {
            return ue.supi.toString();
        }
        if (ue.several) {
            return "Many UEs from frame " + ue.firstFrame + " on, whose identities the capture does not show";
        }
        return "The UE from frame " + ue.firstFrame
                + (ue.suci == null
                        ? ", whose identity the capture does not show"
                        : ", of PLMN " + ue.suci.plmn() + ", whose SUCI conceals its SUPI");
    }

    private String show(Key key) {
        return showKeys ? key.hex() : key.fingerprint();
    }

    private static String count(long number, String thing) {
        return Table.number(number) + " " + thing + (number == 1 ? "" : "s");
    }
}
