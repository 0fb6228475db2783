package io.akelab.lab.internal.prove.staging;

import io.akelab.audit.exposure.Audit;
import io.akelab.audit.exposure.Compromise;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.client.LabException;
import io.akelab.lab.internal.prove.staging.LabAnswer.Outcome;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks the audit of one recording about single secrets. */
final class KeyAudit {
    private final Audit audit;
    private final boolean hasData;
    private final Map<AuditRequest, AuditReport> reports = new HashMap<>();

    KeyAudit(Recording recording) {
        audit = new Audit(recording);
        hasData = recording.events().stream().anyMatch(event -> event.getFrame().getUserPlane());
    }

    /** {@code secret} is {@code supi}, or a key such as {@code k_gnb#2}. */
    Outcome secrecyOf(String secret, AuditRequest request) {
        AuditReport report = reports.computeIfAbsent(request, audit::run);
        Optional<AuditedKey> listed =
                keys(report).filter(key -> key.getName().equals(secret)).findFirst();
        if (listed.isPresent()) {
            return listed.get().getExposed() ? Outcome.BROKEN : unlessInDoubt(listed.stream());
        }
        // The report lists only the keys that protect traffic. Any doubt about those is a doubt about the rest too.
        boolean exposed = secret.equals("supi")
                ? !report.getSupiFrom().isEmpty()
                : !audit.minimalSets(secret, members(request)).isEmpty();
        return exposed ? Outcome.BROKEN : unlessInDoubt(keys(report));
    }

    Outcome secrecyOfDataUnder(String cellKey, AuditRequest request) {
        AuditedKey key = reports.computeIfAbsent(request, audit::run).getChainList().stream()
                .filter(each -> hasData && each.getName().equals(cellKey))
                .findFirst()
                .orElseThrow(() -> new LabException("the scenario sends no data under a cell key " + cellKey));
        if (key.getPackets() > 0) {
            return Outcome.BROKEN;
        }
        return key.getExposed() ? Outcome.UNKNOWN : unlessInDoubt(Stream.of(key));
    }

    private static Outcome unlessInDoubt(Stream<AuditedKey> keys) {
        return keys.anyMatch(key -> key.getVerdict().equals("unknown")) ? Outcome.UNKNOWN : Outcome.HOLDS;
    }

    private static Stream<AuditedKey> keys(AuditReport report) {
        return Stream.concat(report.getCoreList().stream(), report.getChainList().stream());
    }

    private static List<Compromise> members(AuditRequest request) {
        return Stream.of(
                        request.getNodesList().stream().map(Compromise::node),
                        request.getLinksList().stream().map(Compromise::link),
                        request.getKeysList().stream().map(Compromise::key))
                .flatMap(members -> members)
                .toList();
    }
}
