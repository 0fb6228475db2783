package io.akelab.runtime.config;

import io.akelab.proto.control.PolicySpec;
import java.time.Duration;

/** The operator's choices; {@code PolicySpec} explains each. Zero turns {@code homeControl} and {@code suciPerSecond} off. */
public record Policy(
        int rekeyAfterSkippedNh,
        long nasCountLimit,
        long pdcpCountLimit,
        int maxPendingRegistrations,
        Duration homeControl,
        int suciPerSecond,
        boolean prepareReestablishment,
        boolean keepMappedContext) {
    /** Each leaves room below the wrap for the procedure that changes the key. */
    private static final int LAST_NAS_COUNT = (1 << 24) - 256;

    private static final long LAST_PDCP_COUNT = (1L << 32) - (1 << 18);
    /** A registration alone takes a few COUNTs; a lower limit would re-key for ever. */
    private static final int LEAST_COUNT_LIMIT = 8;

    /** With every other choice at its default. */
    public Policy(int rekeyAfterSkippedNh, long nasCountLimit, long pdcpCountLimit, int maxPendingRegistrations) {
        this(
                rekeyAfterSkippedNh,
                nasCountLimit,
                pdcpCountLimit,
                maxPendingRegistrations,
                Duration.ZERO,
                0,
                false,
                false);
    }

    static Policy read(PolicySpec spec) {
        Duration homeControl = Values.duration("policy.home_control", spec.getHomeControl());
        if (spec.hasHomeControl() && homeControl.toSeconds() < 1) {
            throw new SpecException(
                    "policy.home_control",
                    "expected at least 1s, so that an authentication can be followed by its registration");
        }
        long pdcp = spec.hasPdcpCountLimit() ? Integer.toUnsignedLong(spec.getPdcpCountLimit()) : LAST_PDCP_COUNT;
        if (pdcp < LEAST_COUNT_LIMIT || pdcp > LAST_PDCP_COUNT) {
            throw new SpecException(
                    "policy.pdcp_count_limit",
                    "expected " + LEAST_COUNT_LIMIT + " to " + LAST_PDCP_COUNT + ", found " + pdcp);
        }
        return new Policy(
                spec.hasRekeyAfterSkippedNh()
                        ? Values.inRange("policy.rekey_after_skipped_nh", spec.getRekeyAfterSkippedNh(), 0, 1000)
                        : 5,
                spec.hasNasCountLimit()
                        ? Values.inRange(
                                "policy.nas_count_limit", spec.getNasCountLimit(), LEAST_COUNT_LIMIT, LAST_NAS_COUNT)
                        : LAST_NAS_COUNT,
                pdcp,
                spec.hasMaxPendingRegistrations()
                        ? Values.inRange(
                                "policy.max_pending_registrations",
                                spec.getMaxPendingRegistrations(),
                                0,
                                Integer.MAX_VALUE)
                        : 4096,
                homeControl,
                spec.hasSuciPerSecond()
                        ? Values.inRange("policy.suci_per_second", spec.getSuciPerSecond(), 1, 1_000_000)
                        : 0,
                spec.getPrepareReestablishment(),
                spec.getKeepMappedContext());
    }
}
