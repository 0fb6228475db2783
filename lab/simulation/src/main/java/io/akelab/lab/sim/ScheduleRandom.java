package io.akelab.lab.sim;

import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;

/** A schedule's random choices. */
record ScheduleRandom(SplittableRandom random) {
    boolean oneIn(int n) {
        return random.nextInt(n) == 0;
    }

    /** Both bounds included. */
    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Every order of magnitude is as likely, so that spans fall within a hop, a procedure and a timer alike. */
    long span(long leastNanos, long mostNanos) {
        return (long) (leastNanos * StrictMath.pow((double) mostNanos / leastNanos, random.nextDouble()));
    }

    String hex(int octets) {
        byte[] bytes = new byte[octets];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    static com.google.protobuf.Duration duration(long nanos) {
        return com.google.protobuf.Duration.newBuilder()
                .setSeconds(nanos / VirtualClock.SECOND)
                .setNanos((int) (nanos % VirtualClock.SECOND))
                .build();
    }
}
