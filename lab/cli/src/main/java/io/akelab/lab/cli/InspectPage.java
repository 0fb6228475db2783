package io.akelab.lab.cli;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.akelab.inspect.internal.JsonReport;
import io.akelab.inspect.internal.exposure.AuditedKey;
import io.akelab.inspect.internal.exposure.Compromises;
import io.akelab.inspect.internal.exposure.Exposure;
import io.akelab.inspect.internal.exposure.UeAudit;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.Node;
import io.akelab.inspect.internal.report.Procedure;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.lab.console.internal.HtmlReport;
import io.akelab.wire.ngap.NgapType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inspected capture as the console's page, in the form that the page has for a run of the lab. */
final class InspectPage {
    private static final int MOST_UES = 100;
    private static final int MOST_FINDINGS = 200;
    private static final int MOST_MESSAGES = 2_000;
    private static final int MOST_KEYS = 200;
    private static final Set<Procedure.Kind> HANDOVERS = Set.of(Procedure.Kind.XN_HANDOVER, Procedure.Kind.N2_HANDOVER);

    private InspectPage() {}

    /** The page opens on {@code given}, and also holds the audit of each single node and link. */
    static String of(String title, Report report, @Nullable Compromises given) {
        List<UeReport> ues = report.ues().stream()
                .sorted(Comparator.comparing(UeReport::ok))
                .limit(MOST_UES)
                .toList();
        Map<String, Object> stories = new LinkedHashMap<>();
        ues.forEach(ue -> stories.put(name(ue), Map.of("entries", entries(ue), "audits", audits(report, ue, given))));
        Map<String, Object> run = Map.of(
                "title",
                title,
                "compromised",
                given == null ? List.of() : given.given(),
                "state",
                state(report, ues),
                "stories",
                stories);
        return HtmlReport.page(List.of(json(run)), json(Map.of("capture", findings(report, ues))));
    }

    private static Map<String, Object> findings(Report report, List<UeReport> ues) {
        List<Map<String, Object>> findings = Stream.concat(
                        ues.stream().flatMap(ue -> ue.findings.stream().map(finding -> finding(name(ue), finding))),
                        report.findings().stream().map(finding -> finding("", finding)))
                .toList();
        List<String> notes = new ArrayList<>(report.notes());
        if (report.ues().size() > ues.size()
                || findings.size() > MOST_FINDINGS
                || ues.stream()
                        .anyMatch(ue -> ue.messages > Math.min(MOST_MESSAGES, ue.ladder.size())
                                || ue.keys.size() > MOST_KEYS)) {
            notes.add("Everything was checked, but this page has only up to " + MOST_FINDINGS + " findings and "
                    + MOST_UES + " UEs, those that failed first. Of each it has the first " + MOST_MESSAGES
                    + " messages and " + MOST_KEYS + " keys.");
        }
        return Map.of(
                "ok",
                report.ok(),
                "summary",
                InspectText.summary(report),
                "notes",
                notes,
                "findings",
                findings.stream().limit(MOST_FINDINGS).toList());
    }

    private static Map<String, Object> finding(String ue, Finding finding) {
        return Map.of(
                "ue",
                ue,
                "frame",
                finding.frame(),
                "severity",
                JsonReport.name(finding.severity()),
                "cause",
                JsonReport.name(finding.cause()),
                "text",
                finding.text(),
                "fix",
                finding.fix());
    }

    private static Map<String, Object> state(Report report, List<UeReport> ues) {
        List<Map<String, Object>> nodes = new ArrayList<>();
        List<Map<String, Object>> cells = new ArrayList<>();
        for (Node node : report.nodes()) {
            List<Link> links = report.links().stream()
                    .filter(link -> link.gnb() == node)
                    .distinct()
                    .toList();
            nodes.add(Map.of(
                    "name",
                    node.name(),
                    "role",
                    links.isEmpty() ? "amf" : "gnb",
                    "up",
                    true,
                    "links",
                    links.stream()
                            .map(link -> Map.of("kind", "n2", "peer", link.amf().name(), "up", true))
                            .toList()));
            if (!links.isEmpty()) {
                cells.add(Map.of(
                        "name",
                        node.name(),
                        "amf",
                        links.get(0).amf().name(),
                        "address",
                        node.ownName().isEmpty() ? node.address() : node.ownName()));
            }
        }
        List<Map<String, Object>> costs = report.costs().stream()
                .filter(cost -> HANDOVERS.contains(cost.kind()) && cost.succeeded() > 0)
                .map(cost -> Map.<String, Object>of(
                        "kind",
                        JsonReport.name(cost.kind()),
                        "messages",
                        cost.messages(),
                        "bytes",
                        cost.bytes(),
                        "latency",
                        Map.of("count", cost.succeeded(), "p50_us", cost.micros())))
                .toList();
        return Map.of(
                "topology",
                Map.of("nodes", nodes, "cells", cells),
                "ues",
                List.of(),
                "subscribers",
                ues.stream().map(InspectPage::name).toList(),
                "latest_ue",
                ues.isEmpty() ? "" : name(ues.get(0)),
                "costs",
                costs,
                "costs_clock",
                "in the capture");
    }

    /** The UE's messages, with each procedure's mark behind its last one. A frame's number stands for its time. */
    private static List<Map<String, Object>> entries(UeReport ue) {
        List<Map<String, Object>> entries = new ArrayList<>();
        int next = 0;
        for (LadderRow row : ue.ladder.subList(0, Math.min(MOST_MESSAGES, ue.ladder.size()))) {
            for (; next < ue.procedures.size() && ue.procedures.get(next).frame <= row.frame(); next++) {
                if (next > 0) {
                    entries.add(mark(ue.procedures.get(next - 1)));
                }
            }
            List<Finding> findings = ue.findings.stream()
                    .filter(finding -> finding.frame() == row.frame())
                    .toList();
            entries.add(frame(row));
            findings.forEach(finding -> entries.add(Map.of(
                    "time_unix_nanos",
                    row.frame(),
                    "node",
                    sender(row),
                    "failed",
                    finding.severity() == Severity.FAILURE,
                    "note",
                    Map.of("text", finding.text()))));
        }
        if (next > 0) {
            entries.add(mark(ue.procedures.get(next - 1)));
        }
        return entries;
    }

    private static Map<String, Object> frame(LadderRow row) {
        Map<String, Object> frame = Map.of(
                "link", "n2",
                "to", (row.uplink() ? row.link().amf() : row.link().gnb()).name(),
                "message", row.message(),
                "bytes", row.bytes(),
                "checks", row.detail(),
                "wrong", row.detail().contains("WRONG"),
                "fields",
                        Stream.of(row.detail().split("; ", -1))
                                .filter(part -> !part.isEmpty())
                                .map(part -> Map.of("name", part))
                                .toList());
        return Map.of("time_unix_nanos", row.frame(), "number", row.frame(), "node", sender(row), "frame", frame);
    }

    private static String sender(LadderRow row) {
        return (row.uplink() ? row.link().gnb() : row.link().amf()).name();
    }

    private static Map<String, Object> mark(Procedure procedure) {
        return Map.of(
                "step",
                Map.of(
                        "step",
                        JsonReport.name(procedure.kind) + " from frame " + procedure.frame,
                        "start_unix_nanos",
                        procedure.frame,
                        "ok",
                        procedure.outcome != Procedure.Outcome.FAILURE,
                        "reason",
                        "The capture shows that this procedure failed.",
                        "messages",
                        procedure.messages,
                        "bytes",
                        procedure.bytes,
                        "micros",
                        procedure.micros,
                        "warm",
                        true));
    }

    /** By the name that the page looks each up by. A node or link that the UE never used gives nothing away. */
    private static Map<String, Object> audits(Report report, UeReport ue, @Nullable Compromises given) {
        List<Link> links = Stream.concat(
                        ue.keys.stream().map(key -> key.link),
                        ue.ladder.stream().map(LadderRow::link))
                .distinct()
                .toList();
        Stream<Node> sources = ue.keys.stream().flatMap(key -> Stream.ofNullable(key.source));
        List<Compromises> all = new ArrayList<>(List.of(new Compromises(report, List.of(), List.of())));
        Stream.concat(links.stream().flatMap(link -> Stream.of(link.gnb(), link.amf())), sources)
                .distinct()
                .forEach(node -> all.add(new Compromises(report, List.of(node.name()), List.of())));
        links.forEach(link -> all.add(new Compromises(report, List.of(), List.of(link.name()))));
        if (given != null) {
            all.add(given);
        }
        Map<String, Object> audits = new LinkedHashMap<>();
        for (Compromises compromises : all) {
            UeAudit audit = new UeAudit(ue, compromises);
            audits.put(
                    String.join(",", compromises.given()),
                    Map.of(
                            "core",
                                    audit.core().stream()
                                            .limit(MOST_KEYS)
                                            .map(InspectPage::key)
                                            .toList(),
                            "chain",
                                    audit.chain().stream()
                                            .limit(MOST_KEYS)
                                            .map(key -> cellKey(key, audit, ue))
                                            .toList()));
        }
        return audits;
    }

    private static Map<String, Object> key(AuditedKey key) {
        return new LinkedHashMap<>(Map.of(
                "name",
                key.name(),
                "frame",
                key.frame(),
                "origin",
                key.origin(),
                "healed",
                key.healed(),
                "verdict",
                JsonReport.name(key.exposure()),
                "exposed",
                key.exposure() == Exposure.EXPOSED,
                "steps",
                key.exposure() == Exposure.EXPOSED ? List.of(key.reason()) : List.of(),
                "unknown_because",
                key.reason()));
    }

    private static Map<String, Object> cellKey(AuditedKey key, UeAudit audit, UeReport ue) {
        Map<String, Object> json = key(key);
        json.put("cell", key.node());
        audit.core().stream()
                .filter(core -> core.frame() <= key.frame())
                .forEach(core -> json.put("core", core.name()));
        // An N2 handover's key comes from the NH in its own request, and an Xn handover's from the path switch before.
        for (KeyOnN2 sent : ue.keys) {
            boolean pathSwitch = sent.message == NgapType.PATH_SWITCH_REQUEST_ACKNOWLEDGE;
            if (pathSwitch ? sent.frame < key.frame() : sent.frame == key.frame()) {
                json.put("ncc", sent.ncc);
            }
        }
        return json;
    }

    private static String name(UeReport ue) {
        return ue.supi == null ? "the UE from frame " + ue.firstFrame : ue.supi.toString();
    }

    private static JsonObject json(Map<String, Object> map) {
        return new Gson().toJsonTree(map).getAsJsonObject();
    }
}
