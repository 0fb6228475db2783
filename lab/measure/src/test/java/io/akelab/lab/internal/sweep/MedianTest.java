package io.akelab.lab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MedianTest {
    /** The ranks are those of the sign test. With the times 1 to n, a time is its own rank. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0",
        "5, 1, 5, 0.9375",
        "6, 1, 6, 0.9688",
        "10, 2, 9, 0.9785",
        "30, 10, 21, 0.9572",
        "100, 40, 61, 0.9648",
        "10000, 4902, 5099, 0.9512"
    })
    void theIntervalHasTheBinomialRanks(int n, int low, int high, double confidence) {
        Median median =
                Median.of(IntStream.range(0, n).mapToObj(i -> (double) (n - i)).toList());

        assertThat(median.value()).isEqualTo((n + 1) / 2.0);
        assertThat(median.low()).isEqualTo(low);
        assertThat(median.high()).isEqualTo(high);
        assertThat(median.confidence()).isCloseTo(confidence, within(1e-4));
    }
}
