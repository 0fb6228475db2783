package io.akelab.lab.experiment;

import io.akelab.lab.console.frames.Opened;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.StepResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where two runs part: the first events of a step that only one of them has, or the first key that an audit judges
 * differently.
 *
 * @param row the row of the contrast that it lies in
 * @param where the end of the sentence "They part ..."
 */
record Parting(int row, String where, Side left, Side right) {
    private static final int MOST_LINES = 3;

    /** What one run has that the other lacks, in words, and the events that it was read from. */
    record Side(List<String> lines, List<Opened> events) {}

    private record Sketched(EventSketch sketch, Opened event) {}

    /** Nodes work at the same time, so the order of two runs' events may differ. Only an event that one lacks counts. */
    static Optional<Parting> atMessage(int row, Run.SeenStep left, Run.SeenStep right) {
        List<Sketched> onlyLeft = without(sketches(left), sketches(right));
        List<Sketched> onlyRight = without(sketches(right), sketches(left));
        if (onlyLeft.isEmpty() && onlyRight.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                new Parting(row, "in step " + (row + 1), side(onlyLeft, onlyRight), side(onlyRight, onlyLeft)));
    }

    static Optional<Parting> atKey(int row, StepResult left, StepResult right) {
        List<AuditedKey> ours = left.getAudit().getChainList();
        List<AuditedKey> theirs = right.getAudit().getChainList();
        for (int i = 0; i < Math.min(ours.size(), theirs.size()); i++) {
            if (!ours.get(i).getVerdict().equals(theirs.get(i).getVerdict())) {
                return Optional.of(new Parting(
                        row,
                        "at the key " + ours.get(i).getName(),
                        side(left.getAudit(), right.getAudit(), i),
                        side(right.getAudit(), left.getAudit(), i)));
            }
        }
        return Optional.empty();
    }

    /** The key's verdict, and the way to it from where the other run has nothing. */
    private static Side side(AuditReport own, AuditReport other, int index) {
        AuditedKey key = own.getChain(index);
        List<String> lines = new ArrayList<>();
        lines.add("the key of " + key.getCell() + " (" + key.getOrigin() + ") is " + key.getVerdict());
        if (key.getExposed()
                && own.getCoreCount() > 0
                && other.getCoreList().stream().noneMatch(AuditedKey::getExposed)) {
            lines.addAll(own.getCore(0).getStepsList());
        }
        lines.addAll(key.getStepsList());
        if (!key.getUnknownBecause().isEmpty()) {
            lines.add(key.getUnknownBecause());
        }
        return new Side(lines, List.of());
    }

    private static Side side(List<Sketched> own, List<Sketched> others) {
        List<String> lines = own.stream()
                .map(each -> each.sketch.beside(others.stream()
                        .map(Sketched::sketch)
                        .filter(other -> other.name().equals(each.sketch.name()))
                        .findFirst()
                        .orElse(null)))
                .distinct()
                .limit(MOST_LINES)
                .toList();
        return new Side(
                lines.isEmpty() ? List.of("nothing that the other run lacks") : lines,
                own.stream().map(Sketched::event).toList());
    }

    /** The packets of a stream are alike, and their number depends on timing, so each kind counts once. */
    private static List<Sketched> sketches(Run.SeenStep step) {
        List<Sketched> all = new ArrayList<>();
        Set<EventSketch> packets = new HashSet<>();
        for (Opened opened : step.events()) {
            EventSketch.of(opened)
                    .filter(sketch -> !opened.event().getFrame().getUserPlane() || packets.add(sketch))
                    .ifPresent(sketch -> all.add(new Sketched(sketch, opened)));
        }
        return all;
    }

    private static List<Sketched> without(List<Sketched> own, List<Sketched> others) {
        List<EventSketch> unmatched =
                new ArrayList<>(others.stream().map(Sketched::sketch).toList());
        List<Sketched> left = new ArrayList<>();
        for (Sketched each : own) {
            if (!unmatched.remove(each.sketch)) {
                left.add(each);
            }
        }
        return left;
    }
}
