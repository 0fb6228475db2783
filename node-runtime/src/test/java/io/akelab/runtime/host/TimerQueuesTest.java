package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.runtime.node.Platform;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TimerQueuesTest {
    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final List<String> fired = new ArrayList<>();
    private long now;
    private final TimerQueues timers = new TimerQueues(channel.eventLoop(), () -> now);

    TimerQueuesTest() {
        channel.freezeTime();
    }

    @Test
    void eachTimerFiresOnceAtItsTimeUnlessCancelled() {
        Random random = new Random(7);
        Map<String, Long> due = new HashMap<>();
        Map<String, Platform.Timer> running = new LinkedHashMap<>();
        for (int step = 0; step < 3000; step++) {
            String name = "t" + step;
            long length = List.of(1L, 5L, 40L, 1L + random.nextInt(90)).get(random.nextInt(4));
            due.put(name, now + length);
            running.put(name, timers.schedule(length, () -> fired.add(name)));
            String victim = "t" + (step - random.nextInt(20));
            if (random.nextBoolean() && running.containsKey(victim)) {
                running.get(victim).cancel();
                due.remove(victim);
            }
            pass(1);
            assertThat(fired)
                    .containsExactlyInAnyOrderElementsOf(due.keySet().stream()
                            .filter(each -> due.get(each) == now)
                            .toList());
            fired.forEach(due::remove);
            fired.clear();
        }
    }

    @Test
    void aTimerMayCancelTheNextAndStartAnother() {
        List<Platform.Timer> second = new ArrayList<>();
        timers.schedule(10, () -> {
            second.get(0).cancel();
            timers.schedule(10, () -> fired.add("third"));
        });
        second.add(timers.schedule(10, () -> fired.add("second")));
        pass(10);
        assertThat(fired).isEmpty();
        pass(10);
        assertThat(fired).containsExactly("third");
    }

    private void pass(long nanos) {
        now += nanos;
        channel.advanceTimeBy(nanos, TimeUnit.NANOSECONDS);
        channel.runScheduledPendingTasks();
    }
}
