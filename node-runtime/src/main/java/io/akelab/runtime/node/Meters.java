package io.akelab.runtime.node;

import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** A node's metrics. No label names a UE, or holds text from a peer. */
public final class Meters {
    /** From 25 µs to 30 s in steps of about 1.5, so that 100 µs resolves as well as 100 ms. */
    private static final Duration[] BUCKETS = IntStream.of(
                    25,
                    50,
                    75,
                    100,
                    125,
                    150,
                    200,
                    250,
                    300,
                    400,
                    500,
                    750,
                    1_000,
                    1_500,
                    2_000,
                    3_000,
                    5_000,
                    7_500,
                    10_000,
                    15_000,
                    20_000,
                    30_000,
                    50_000,
                    75_000,
                    100_000,
                    150_000,
                    250_000,
                    500_000,
                    1_000_000,
                    2_500_000,
                    5_000_000,
                    10_000_000,
                    30_000_000)
            .mapToObj(micros -> Duration.ofNanos(micros * 1000L))
            .toArray(Duration[]::new);

    record Traffic(Counter frames, Counter bytes) {}

    record Successes(Counter count, Timer duration) {}

    private final MeterRegistry registry;
    private final Map<String, Counter> notes = new HashMap<>();
    private final Map<LinkKind, Map<String, Traffic>> traffic = new EnumMap<>(LinkKind.class);
    private final Map<String, Map<String, Successes>> successes = new HashMap<>();

    Meters(MeterRegistry registry) {
        this.registry = registry;
    }

    /** For meters that only one kind of node has. */
    public MeterRegistry registry() {
        return registry;
    }

    /** Registers, at zero, every series that a node of this role can have. Any thread may call this. */
    public static void startAtZero(MeterRegistry registry, Role role) {
        ZeroSeries.register(new Meters(registry), role);
    }

    void sent(LinkKind link, Outgoing message) {
        Traffic counters = traffic(link, message.name());
        counters.frames.increment();
        counters.bytes.increment(message.bytes(link));
    }

    void succeeded(String procedure, String kind, long nanos) {
        Successes meters = successes(procedure, kind);
        meters.count.increment();
        meters.duration.record(nanos, TimeUnit.NANOSECONDS);
    }

    void failed(String procedure, String kind, String cause) {
        failures(procedure, kind, cause).increment();
    }

    void noted(String topic) {
        notes(topic).increment();
    }

    void faulted(String fate) {
        faults(fate).increment();
    }

    Traffic traffic(LinkKind link, String message) {
        Map<String, Traffic> byName = traffic.computeIfAbsent(link, unused -> new HashMap<>());
        Traffic counters = byName.get(message);
        if (counters == null) {
            Tags tags = Tags.of("link", Names.of(link), "message", message);
            counters = new Traffic(
                    Counter.builder("akelab.frames")
                            .description("Messages sent")
                            .tags(tags)
                            .register(registry),
                    Counter.builder("akelab.frame")
                            .baseUnit("bytes")
                            .description("Protocol octets sent, with length prefixes")
                            .tags(tags)
                            .register(registry));
            byName.put(message, counters);
        }
        return counters;
    }

    Successes successes(String procedure, String kind) {
        Map<String, Successes> byKind = successes.computeIfAbsent(procedure, unused -> new HashMap<>());
        Successes meters = byKind.get(kind);
        if (meters == null) {
            meters = new Successes(
                    outcomes(procedure, kind, "success", ""),
                    Timer.builder("akelab.procedure.duration")
                            .description("How long this node's side of a successful procedure took")
                            .tags("procedure", procedure, "kind", kind)
                            .serviceLevelObjectives(BUCKETS)
                            .register(registry));
            byKind.put(kind, meters);
        }
        return meters;
    }

    Counter failures(String procedure, String kind, String cause) {
        return outcomes(procedure, kind, "failure", cause);
    }

    Counter notes(String topic) {
        return notes.computeIfAbsent(
                topic,
                unused -> Counter.builder("akelab.notes")
                        .description("Resynchronisations, discarded messages, lost links and the like")
                        .tag("topic", topic)
                        .register(registry));
    }

    Counter faults(String fate) {
        return Counter.builder("akelab.faults")
                .description("Messages that an injected fault caught")
                .tag("fate", fate)
                .register(registry);
    }

    private Counter outcomes(String procedure, String kind, String outcome, String cause) {
        return Counter.builder("akelab.procedures")
                .description("Procedures that ended at this node")
                .tags("procedure", procedure, "kind", kind, "outcome", outcome, "cause", cause)
                .register(registry);
    }
}
