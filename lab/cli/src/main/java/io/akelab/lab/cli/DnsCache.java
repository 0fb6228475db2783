package io.akelab.lab.cli;

import java.security.Security;

/** Keeps the JVM from remembering look-ups for long: a peer that was down comes back, perhaps at a new address. */
final class DnsCache {
    private static final String TTL = "networkaddress.cache.ttl";

    private DnsCache() {}

    /**
     * Must run before the first look-up. It sets the security properties, because the JDK's {@code java.security} has a
     * value of its own for failures, which wins over a {@code -Dsun.net.inetaddr} flag. Here such a flag is obeyed.
     */
    static void shorten() {
        String seconds = System.getProperty("sun.net.inetaddr.ttl", "1");
        Security.setProperty(TTL, seconds);
        Security.setProperty(
                "networkaddress.cache.negative.ttl", System.getProperty("sun.net.inetaddr.negative.ttl", "0"));
        // gRPC has a cache of its own, and reads the same name as a system property.
        System.getProperties().putIfAbsent(TTL, seconds);
    }
}
