package io.akelab.inspect.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts how often each kind of procedure had each cost, so that a large capture's runs need not be kept. */
public final class CostTable {
    /** How often each value of one figure occurs. */
    private static final class Distribution {
        private final Map<Long, Long> counts = new HashMap<>();

        void add(long value, long times) {
            counts.merge(value, times, (old, more) -> old + more == 0 ? null : old + more);
        }

        long median(long total) {
            long seen = 0;
            for (Map.Entry<Long, Long> each : new TreeMap<>(counts).entrySet()) {
                seen += each.getValue();
                if (2 * seen >= total) {
                    return each.getKey();
                }
            }
            return 0;
        }
    }

    private static final class Runs {
        long started;
        long succeeded;
        final Distribution messages = new Distribution();
        final Distribution bytes = new Distribution();
        final Distribution micros = new Distribution();
    }

    private final Map<Procedure.Kind, Runs> byKind = new EnumMap<>(Procedure.Kind.class);

    public Procedure start(Procedure.Kind kind, long frame, long nanos) {
        byKind.computeIfAbsent(kind, unused -> new Runs()).started++;
        return new Procedure(kind, frame, nanos);
    }

    /** Adds a message to a run, which then has this outcome. A run may get further messages after it has succeeded. */
    public void add(Procedure run, long nanos, int octets, Procedure.Outcome outcome) {
        count(run, -1);
        run.add(nanos, octets);
        run.outcome = outcome;
        count(run, 1);
    }

    /** Ends a run with no message of its own. */
    public void succeed(Procedure run) {
        count(run, -1);
        run.outcome = Procedure.Outcome.SUCCESS;
        count(run, 1);
    }

    public List<Cost> costs() {
        List<Cost> costs = new ArrayList<>();
        byKind.forEach((kind, runs) -> costs.add(new Cost(
                kind,
                runs.succeeded,
                runs.started - runs.succeeded,
                runs.messages.median(runs.succeeded),
                runs.bytes.median(runs.succeeded),
                runs.micros.median(runs.succeeded))));
        return costs;
    }

    private void count(Procedure run, int times) {
        if (run.outcome == Procedure.Outcome.SUCCESS) {
            Runs runs = requireNonNull(byKind.get(run.kind));
            runs.succeeded += times;
            runs.messages.add(run.messages, times);
            runs.bytes.add(run.bytes, times);
            long unit = 1;
            while (run.micros / unit >= 10_000) {
                unit *= 10;
            }
            runs.micros.add((run.micros + unit / 2) / unit * unit, times);
        }
    }
}
