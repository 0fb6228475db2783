package io.akelab.lab.local;

import java.util.logging.Level;

/** Sets how much is logged, before anything logs. */
public final class Logging {
    /** Held, because the JDK forgets the level of a logger that nobody refers to. */
    private static final java.util.logging.Logger GRPC = java.util.logging.Logger.getLogger("io.grpc");

    private Logging() {}

    /** {@code AKELAB_LOG} is a level of SLF4J; the default is {@code warn}. */
    public static void configure() {
        String level = System.getenv().getOrDefault("AKELAB_LOG", "");
        if (level.isEmpty()) {
            // gRPC prints a stack trace for each peer that goes away, which the lab reports in its own words.
            GRPC.setLevel(Level.OFF);
        } else {
            System.setProperty("org.slf4j.simpleLogger.log.io.akelab", level);
        }
    }
}
