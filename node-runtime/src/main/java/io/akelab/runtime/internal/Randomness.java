package io.akelab.runtime.internal;

import io.akelab.runtime.config.Topology;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Random;
import java.util.UUID;
import java.util.random.RandomGenerator;

/** Where a lab's RANDs, nonces, identifiers and keys come from. */
public final class Randomness {
    private Randomness() {}

    /**
     * The system's secure source, unless the lab has a seed. Each user of a seed has a stream of its own, from algorithms
     * that every JDK has to keep. Any thread may draw from either.
     */
    public static RandomGenerator of(Topology topology, String user) {
        if (topology.seed().isEmpty()) {
            return new SecureRandom();
        }
        byte[] name = (topology.seed().getAsLong() + "/" + user).getBytes(StandardCharsets.UTF_8);
        return new Random(UUID.nameUUIDFromBytes(name).getLeastSignificantBits());
    }
}
