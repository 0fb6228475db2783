package io.akelab.lab.experiment;

import io.akelab.lab.text.StepText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two runs side by side, step beside step, and where they part. */
record Contrast(Run left, Run right, List<Row> rows, List<Parting> partings) {
    /** A step of both runs, or of only one. */
    record Row(Run.@Nullable SeenStep left, Run.@Nullable SeenStep right) {
        /** The order; or only its type and UE, where the two runs' orders differ. */
        String order() {
            Run.SeenStep any = Stream.of(left, right)
                    .filter(step -> step != null)
                    .findFirst()
                    .orElseThrow();
            String ofUe = (any.type() + " " + any.outcome().step().ue()).strip();
            return !ordersDiffer() ? orderOf(any) : orderOf(any).startsWith(ofUe) ? ofUe : any.type();
        }

        String leftText() {
            return text(left);
        }

        String rightText() {
            return text(right);
        }

        boolean differs() {
            return left != null
                    && right != null
                    && !StepSummary.of(left.result()).equals(StepSummary.of(right.result()));
        }

        private boolean ordersDiffer() {
            return left != null && right != null && !orderOf(left).equals(orderOf(right));
        }

        private String text(Run.@Nullable SeenStep step) {
            if (step == null) {
                return "-";
            }
            String rest = ordersDiffer()
                    ? orderOf(step).substring(order().length()).strip().replaceAll("^\\((.*)\\)$", "$1")
                    : "";
            return (rest.isEmpty() ? "" : rest + ": ") + StepSummary.of(step.result());
        }
    }

    static Contrast of(Run left, Run right) {
        List<Row> rows = align(shown(left), shown(right));
        List<Integer> differingFirst = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparing(index -> !rows.get(index).differs()))
                .toList();
        Optional<Parting> message = Optional.empty();
        Optional<Parting> key = Optional.empty();
        for (int index : differingFirst) {
            Run.SeenStep ours = rows.get(index).left;
            Run.SeenStep theirs = rows.get(index).right;
            if (ours != null && theirs != null) {
                // Labs can differ in ways that change no result, which matters only if nothing else differs.
                if (rows.get(index).differs() || key.isEmpty()) {
                    message = message.or(() -> Parting.atMessage(index, ours, theirs));
                }
                key = key.or(() -> Parting.atKey(index, ours.result(), theirs.result()));
            }
        }
        return new Contrast(
                left, right, rows, Stream.concat(message.stream(), key.stream()).toList());
    }

    private static List<Run.SeenStep> shown(Run run) {
        return run.steps().stream()
                .filter(step -> !step.type().equals("record"))
                .toList();
    }

    /** Pairs as many steps as it can in their order. Equal orders count for more than orders of one type. */
    private static List<Row> align(List<Run.SeenStep> left, List<Run.SeenStep> right) {
        int[][] best = new int[left.size() + 1][right.size() + 1];
        for (int i = left.size() - 1; i >= 0; i--) {
            for (int j = right.size() - 1; j >= 0; j--) {
                int paired = likeness(left.get(i), right.get(j)) + best[i + 1][j + 1];
                best[i][j] = Math.max(paired, Math.max(best[i + 1][j], best[i][j + 1]));
            }
        }
        List<Row> rows = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < left.size() || j < right.size()) {
            int likeness = i < left.size() && j < right.size() ? likeness(left.get(i), right.get(j)) : 0;
            if (likeness > 0 && best[i][j] == likeness + best[i + 1][j + 1]) {
                rows.add(new Row(left.get(i++), right.get(j++)));
            } else if (i < left.size() && best[i][j] == best[i + 1][j]) {
                rows.add(new Row(left.get(i++), null));
            } else {
                rows.add(new Row(null, right.get(j++)));
            }
        }
        return rows;
    }

    private static int likeness(Run.SeenStep left, Run.SeenStep right) {
        if (orderOf(left).equals(orderOf(right))) {
            return 3;
        }
        return left.type().equals(right.type())
                        && left.outcome()
                                .step()
                                .ue()
                                .equals(right.outcome().step().ue())
                ? 2
                : 0;
    }

    private static String orderOf(Run.SeenStep step) {
        return StepText.order(step.outcome().step());
    }
}
