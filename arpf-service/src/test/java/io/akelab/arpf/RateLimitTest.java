package io.akelab.arpf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    @Test
    void noSecondHoldsMoreThanTheLimit() {
        RateLimit limit = new RateLimit(2);
        assertThat(LongStream.of(0, 900, 950, 999, 1000, 1001, 1899, 1900)
                        .filter(millis -> limit.admits(millis * 1_000_000)))
                .containsExactly(0L, 900L, 1000L, 1900L);
    }

    @Test
    void zeroSetsNoLimit() {
        RateLimit limit = new RateLimit(0);
        assertThat(LongStream.range(0, 1000)).allMatch(limit::admits);
    }
}
