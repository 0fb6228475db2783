package io.akelab.inspect.internal.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * The result of inspecting a capture.
 *
 * @param notes what the capture lacks or what could not be read, in sentences
 * @param findings those that belong to no UE
 * @param costs of the whole capture
 */
public record Report(
        long frames,
        long messages,
        long retransmitted,
        List<String> notes,
        List<Link> links,
        List<UeReport> ues,
        List<Finding> findings,
        List<Cost> costs) {
    /** Whether no check has failed. Some may not have been made; see {@link #checks}. */
    public boolean ok() {
        return ues.stream().allMatch(UeReport::ok)
                && findings.stream().noneMatch(each -> each.severity() == Severity.FAILURE);
    }

    /** Whether everything in the capture could be checked, and nothing is missing from it. */
    public boolean complete() {
        Stream<Finding> all = Stream.concat(findings.stream(), ues.stream().flatMap(ue -> ue.findings.stream()));
        return notes.isEmpty()
                && checks(Verdict.UNCHECKED) == 0
                && all.noneMatch(each -> each.severity() == Severity.UNCHECKED);
    }

    public long checks(Verdict verdict) {
        return ues.stream().mapToLong(ue -> ue.checks(verdict)).sum();
    }

    /** The gNBs, and then the AMFs. */
    public List<Node> nodes() {
        return Stream.concat(links.stream().map(Link::gnb), links.stream().map(Link::amf))
                .distinct()
                .toList();
    }
}
