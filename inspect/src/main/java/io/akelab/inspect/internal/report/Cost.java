package io.akelab.inspect.internal.report;

import java.util.List;
import java.util.function.ToLongFunction;

/** The medians of the successful runs of one kind of procedure. */
public record Cost(Procedure.Kind kind, int succeeded, int others, long messages, long bytes, long micros) {
    static Cost of(Procedure.Kind kind, List<Procedure> runs) {
        List<Procedure> good = runs.stream()
                .filter(run -> run.outcome == Procedure.Outcome.SUCCESS)
                .toList();
        return new Cost(
                kind,
                good.size(),
                runs.size() - good.size(),
                median(good, run -> run.messages),
                median(good, run -> run.bytes),
                median(good, run -> run.micros));
    }

    private static long median(List<Procedure> runs, ToLongFunction<Procedure> figure) {
        long[] sorted = runs.stream().mapToLong(figure).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }
}
