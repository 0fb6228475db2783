package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.control.LoadReport;
import io.akelab.runtime.config.Names;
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

    void record(String procedure, Admin.Reply reply, long nanos) {
        Row row = rows.computeIfAbsent(procedure, unused -> new Row());
        if (Population.succeeded(reply)) {
            row.latencies.record(nanos);
        } else {
            row.failed++;
            failures.merge(reply.getStatus() == 0 ? reply.getCause() : Names.of(Refusals.code(reply)), 1L, Long::sum);
        }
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
