package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.control.LoadReport;
import io.akelab.runtime.config.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The outcomes of a load, by procedure and by cause. */
final class Tally {
    private static final class Row {
        final Latencies latencies = new Latencies();
        long failed;
    }

    private final Map<String, Row> rows = new HashMap<>();
    private final Map<String, Long> failures = new HashMap<>();

    private final long[] ran = new long[Walk.Move.values().length];
    private final long[] replaced = new long[Walk.Move.values().length];

    void record(String procedure, Admin.Reply reply, long nanos) {
        Row row = rows.computeIfAbsent(procedure, unused -> new Row());
        if (Population.succeeded(reply)) {
            row.latencies.record(nanos);
        } else {
            row.failed++;
            failures.merge(reply.getStatus() == 0 ? reply.getCause() : Names.of(Refusals.code(reply)), 1L, Long::sum);
        }
    }

    /** Counts a procedure that has ended, under what the walk had drawn for it. */
    @SuppressWarnings("EnumOrdinal") // The arrays are made for this enum.
    void drawn(Walk.Move move, boolean wasReplaced) {
        (wasReplaced ? replaced : ran)[move.ordinal()]++;
    }

    @SuppressWarnings("EnumOrdinal")
    void writeMixTo(LoadReport.Builder report, Map<Walk.Move, Double> shares) {
        double total = (double)
                Math.max(1, Arrays.stream(ran).sum() + Arrays.stream(replaced).sum());
        shares.forEach((move, wanted) -> report.addMixBuilder()
                .setProcedure(move.key)
                .setWanted(wanted)
                .setRan((double) ran[move.ordinal()] / total)
                .setReplaced(replaced[move.ordinal()]));
    }

    void writeTo(LoadReport.Builder report, double seconds) {
        new TreeMap<>(rows).forEach((procedure, row) -> {
            report.addRowsBuilder()
                    .setProcedure(procedure)
                    .setCompleted(row.latencies.count())
                    .setFailed(row.failed)
                    .setPerSecond(row.latencies.count() / seconds)
                    .setLatency(row.latencies.summary());
            report.setCompleted(report.getCompleted() + row.latencies.count())
                    .setFailed(report.getFailed() + row.failed);
        });
        report.setSeconds(seconds).setPerSecond(report.getCompleted() / seconds).putAllFailures(failures);
    }
}
