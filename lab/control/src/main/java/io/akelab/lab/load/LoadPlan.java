package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.proto.control.LoadRequest;
import io.akelab.runtime.config.Values;
import java.time.Duration;

/** A load's request, checked and with its defaults. */
record LoadPlan(int ues, double rate, boolean poisson, long seed, long warmUpNanos, long runNanos, int inFlight) {
    private static final double LEAST_RATE = 0.001;
    private static final double MOST_RATE = 1e8;

    static LoadPlan of(LoadRequest request) {
        double rate = request.getRate();
        if (!(rate == 0 || (rate >= LEAST_RATE && rate <= MOST_RATE))) {
            throw Refusals.invalid("rate: expected 0, or 0.001 to 100000000 procedures a second");
        }
        if (request.getOpenLoop() && rate == 0) {
            throw Refusals.invalid("open_loop: expected a rate as well");
        }
        Duration run =
                request.hasDuration() ? Values.duration("duration", request.getDuration()) : Duration.ofSeconds(10);
        if (run.isZero()) {
            throw Refusals.invalid("duration: expected more than 0");
        }
        return new LoadPlan(
                request.hasUes() ? Values.inRange("ues", request.getUes(), 1, LoadSubscribers.MOST) : 1000,
                rate,
                request.getOpenLoop(),
                request.getSeed(),
                Values.duration("warm_up", request.getWarmUp()).toNanos(),
                run.toNanos(),
                request.hasInFlight() ? Values.inRange("in_flight", request.getInFlight(), 1, 65_536) : 512);
    }
}
