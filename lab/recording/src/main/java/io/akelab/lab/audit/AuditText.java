package io.akelab.lab.audit;

import io.akelab.lab.internal.command.Columns;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditedKey;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** An audit's report for people. */
public final class AuditText {
    private AuditText() {}

    /** Such as "2 of 4 cell keys exposed". */
    public static String summary(AuditReport report) {
        long unknown = verdicts(report).stream().filter("unknown"::equals).count();
        return report.getChainList().stream().filter(AuditedKey::getExposed).count() + " of " + report.getChainCount()
                + " cell keys exposed" + (unknown == 0 ? "" : ", " + unknown + " unknown");
    }

    /** The verdict on each cell key, oldest first. */
    public static List<String> verdicts(AuditReport report) {
        return report.getChainList().stream().map(AuditText::verdict).toList();
    }

    /** A lab of version 0.1.0 sends no verdict. */
    private static String verdict(AuditedKey key) {
        return key.getVerdict().isEmpty() ? key.getExposed() ? "exposed" : "safe" : key.getVerdict();
    }

    public static void print(PrintWriter out, AuditReport report, String indent) {
        List<AuditedKey> keys = Stream.concat(report.getCoreList().stream(), report.getChainList().stream())
                .toList();
        Columns table = new Columns("", "", "", "", "");
        for (AuditedKey key : keys) {
            table.row(
                    key.getName(),
                    key.getCell(),
                    key.getOrigin(),
                    key.getExposed() ? "EXPOSED" : verdict(key),
                    remark(key));
        }
        table.print(out, indent);
        if (keys.isEmpty()) {
            out.println(indent + "The UE has used no key since the recording began.");
        }
        if (!report.getSupiFrom().isEmpty()) {
            out.println(indent + "- the SUPI is known from " + report.getSupiFrom());
        }
        keys.stream()
                .flatMap(key -> key.getStepsList().stream())
                .distinct()
                .forEach(step -> out.println(indent + "- " + step));
        keys.stream()
                .map(AuditedKey::getUnknownBecause)
                .filter(reason -> !reason.isEmpty())
                .distinct()
                .forEach(reason -> out.println(indent + "- unknown because " + reason));
        if (report.hasMinimal()) {
            out.println(indent + "Each of these is enough to expose "
                    + report.getMinimal().getKey() + ":");
            report.getMinimal()
                    .getSetsList()
                    .forEach(set -> out.println(indent + "  " + String.join(" + ", set.getMembersList())));
        }
        report.getNotesList().forEach(note -> out.println(indent + "note: " + note));
    }

    private static String remark(AuditedKey key) {
        if (key.getHealed()) {
            return "the chain heals here";
        }
        return key.getMessages() == 0
                ? ""
                : "opens " + count(key.getMessages(), "message")
                        + (key.getPackets() == 0 ? "" : " and " + count(key.getPackets(), "packet"));
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
