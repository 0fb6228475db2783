package io.akelab.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.runtime.node.MessageNames;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationTest {
    @Test
    void theQuickSetBreaksNothingAndCoversEveryFault() throws InterruptedException {
        Simulation.Result result = new Simulation(1, 500).run(2, (done, failures) -> {});
        assertThat(result.failures()).isEmpty();
        assertThat(result.tally().faults())
                .containsKeys("dropped", "delayed", "duplicated", "corrupted", "node stopped");
        assertThat(result.tally().agreements()).isGreaterThan(20 * result.schedules());
    }

    @Test
    void aSeedReplaysLineForLine() {
        for (long seed = 1; seed <= 10; seed++) {
            assertThat(ladder(seed)).isEqualTo(ladder(seed)).isNotEqualTo(ladder(seed + 1));
        }
    }

    @Test
    void faultsAimAtMessagesThatExist() {
        assertThat(MessageNames.all()).containsAll(Activity.RECOVERY);
        for (Activity activity : Activity.values()) {
            assertThat(MessageNames.all()).containsAll(activity.messages);
        }
    }

    private static List<String> ladder(long seed) {
        List<String> lines = new ArrayList<>();
        Simulation.replay(seed, lines::add);
        return lines;
    }
}
