package io.akelab.upf;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;

/** The UPF's traffic, over all sessions. */
final class UsageMeters {
    /** The counters of one direction. */
    record Flow(Counter packets, Counter bytes) {
        void count(int size) {
            packets.increment();
            bytes.increment(size);
        }
    }

    final Flow uplink;
    final Flow downlink;
    final Counter limited;
    final Counter refused;

    UsageMeters(MeterRegistry registry) {
        uplink = flow(registry, "uplink");
        downlink = flow(registry, "downlink");
        refused = Counter.builder("akelab.user.refused.packets")
                .description("User packets that a variant refused")
                .register(registry);
        limited = Counter.builder("akelab.user.limited.packets")
                .description("User packets dropped for exceeding their session's bit rate")
                .register(registry);
    }

    private static Flow flow(MeterRegistry registry, String direction) {
        return new Flow(
                Counter.builder("akelab.user.packets")
                        .description("User packets served")
                        .tag("direction", direction)
                        .register(registry),
                Counter.builder("akelab.user")
                        .baseUnit("bytes")
                        .description("User octets served")
                        .tag("direction", direction)
                        .register(registry));
    }
}
