package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.runtime.config.Values;
import java.time.Duration;

/** A measurement's request, checked and with its defaults. */
record MeasurePlan(int warmUp, int rounds, long limitNanos, boolean samples, boolean counts) {
    private static final int MOST_ROUNDS = 10_000_000;
    private static final int MOST_SAMPLES = 100_000;
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(20);

    /** A client that means no deadline sets one beyond this. */
    private static final Duration FAR = Duration.ofDays(30);

    static MeasurePlan of(MeasureRequest request) {
        long limitNanos = request.hasRounds() ? Long.MAX_VALUE : DEFAULT_LIMIT.toNanos();
        if (request.hasTimeLimit()) {
            limitNanos = Values.duration("time_limit", request.getTimeLimit()).toNanos();
            if (limitNanos == 0) {
                throw Refusals.invalid("time_limit: expected more than 0");
            }
        }
        return new MeasurePlan(
                request.hasWarmUp() ? Values.inRange("warm_up", request.getWarmUp(), 0, MOST_ROUNDS) : 200,
                request.hasRounds()
                        ? Values.inRange(
                                "rounds", request.getRounds(), 1, request.getSamples() ? MOST_SAMPLES : MOST_ROUNDS)
                        : 500,
                limitNanos,
                request.getSamples(),
                !request.getTimesOnly());
    }

    /** The request, with a limit that leaves room for the last rounds and the answer within {@code available}. */
    static MeasureRequest within(MeasureRequest request, Duration available) {
        Duration room = available.multipliedBy(3).dividedBy(4);
        boolean binds = room.toMillis() > 0 && available.compareTo(FAR) < 0 && room.toNanos() < of(request).limitNanos;
        return binds ? request.toBuilder().setTimeLimit(Values.duration(room)).build() : request;
    }

    long warmUpNanos() {
        return limitNanos / 3;
    }
}
