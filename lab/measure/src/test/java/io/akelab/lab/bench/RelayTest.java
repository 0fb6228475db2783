package io.akelab.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelayTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyRoundComesBackAndNoProcessStays(boolean processes) throws IOException {
        try (Relay relay = Relay.start(processes)) {
            for (RelayNode.Route route : RelayNode.Route.values()) {
                Relay.Timing timing = relay.time(route, 50);
                assertThat(timing.p50Micros()).isPositive().isLessThanOrEqualTo(timing.p99Micros());
            }
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
    }
}
