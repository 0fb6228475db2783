package io.akelab.lab.control;

import io.akelab.lab.client.internal.BackgroundLoad;
import io.akelab.lab.control.events.EventHub;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.metrics.MetricLabels;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The metrics of the handovers that users order: how many, and what the latest of each kind into each cell cost. */
final class OrderedHandovers {
    private record Route(String kind, String cell) {}

    private record Cost(double seconds, int bytes, boolean warm, double unixSeconds) {}

    private final MeterRegistry registry;
    private final Counter failures;
    private final Map<Route, Series> series = new HashMap<>();

    OrderedHandovers(Topology topology, MeterRegistry registry) {
        this.registry = registry;
        failures = Counter.builder("akelab.ordered.handover.failures")
                .description("Handovers that a user ordered, and that failed")
                .register(registry);
        for (Cell cell : topology.cells().values()) {
            for (String kind : MetricLabels.handoverKinds(topology.cells().values(), List.of(cell))) {
                series.computeIfAbsent(new Route(kind, cell.name()), Series::new);
                // The handover step fills these two, for the background load as well.
                startAtZero("akelab.handover.bytes", "Octets of a handover step, with length prefixes", kind);
                startAtZero("akelab.handover.messages", "Messages of a handover step", kind);
            }
        }
    }

    /** Takes any step's result, and passes over those that are no handover, or are the background load's. */
    void record(StepResult result) {
        if (!result.getStep().equals("handover") || BackgroundLoad.UES.contains(result.getUe())) {
            return;
        }
        if (!result.getOk()) {
            failures.increment();
            return;
        }
        Series route = series.computeIfAbsent(new Route(result.getKind(), result.getCell()), Series::new);
        route.last =
                new Cost(result.getMicros() / 1e6, result.getBytes(), result.getWarm(), EventHub.unixNanos() / 1e9);
        route.count.increment();
    }

    private void startAtZero(String name, String description, String kind) {
        DistributionSummary.builder(name)
                .description(description)
                .tag("kind", kind)
                .register(registry);
    }

    private final class Series {
        private final Tags tags;
        private final Counter count;
        // Gauges read it from another thread.
        private volatile Cost last = new Cost(0, 0, false, 0);

        Series(Route route) {
            tags = Tags.of("kind", route.kind(), "cell", route.cell());
            count = Counter.builder("akelab.ordered.handovers")
                    .description("Successful handovers that a user ordered, by the cell that they led to")
                    .tags(tags)
                    .register(registry);
            gauge("seconds", "The latency of the latest ordered handover", () -> last.seconds());
            gauge("bytes", "The octets of the latest ordered handover, with length prefixes", () -> last.bytes());
            gauge("warm", "1 if the latest ordered handover's latency is free of warm-up", () -> last.warm() ? 1 : 0);
            gauge("timestamp.seconds", "When the latest ordered handover ended", () -> last.unixSeconds());
        }

        private void gauge(String name, String description, Supplier<Number> value) {
            Gauge.builder("akelab.last.handover." + name, value)
                    .description(description)
                    .tags(tags)
                    .register(registry);
        }
    }
}
