package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.SubscriberSpec;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever arrives on a link in the middle of real procedures may fail them, but never a node. */
class ArbitraryBytesTest {
    private static final int SEEDS = Integer.getInteger("akelab.seeds", 60);

    @ParameterizedTest
    @EnumSource(names = {"LINK_KIND_RADIO", "LINK_KIND_XN", "LINK_KIND_N2", "LINK_KIND_N3"})
    void noFrameMakesANodeThrowOrLeavesAnOrderOpen(LinkKind link) {
        Map<String, Long> broken = new TreeMap<>();
        AtomicInteger spoilt = new AtomicInteger();
        for (long seed = 0; seed < SEEDS; seed++) {
            try {
                run(link, new ScheduleRandom(new SplittableRandom(seed)), spoilt);
            } catch (CheckFailure failure) {
                broken.putIfAbsent(failure.getMessage(), seed);
            }
        }
        assertThat(broken).isEmpty();
        assertThat(spoilt).hasValueGreaterThan(SEEDS);
    }

    private static void run(LinkKind link, ScheduleRandom dice, AtomicInteger spoilt) {
        LabSpec.Builder spec = RandomLab.draw(dice).toBuilder();
        // Under the null algorithms a spoilt message passes its integrity check, and reaches the logic behind it.
        if (!dice.oneIn(3)) {
            spec.getSecurityBuilder().setNea(0).setNia(0);
        }
        VirtualLab lab = new VirtualLab(spec.build(), dice.random().split(), MILLI, null);
        Operator operator = new Operator(lab);
        lab.start();
        operator.insertSims();
        FrameFuzzer mangler = new FrameFuzzer(dice);
        lab.network.alterFrames((kind, frame) -> {
            if (kind != link || !dice.oneIn(link == LinkKind.LINK_KIND_N3 ? 3 : 10)) {
                return frame;
            }
            spoilt.incrementAndGet();
            return mangler.spoil(kind, frame);
        });
        Commands commands = new Commands(operator, dice);
        SubscriberSpec ue = lab.subscribers.get(0);
        for (int step = 0; step < 40; step++) {
            commands.begin(commands.choose(ue), ue);
            lab.pass(dice.span(20 * MILLI, 20 * SECOND));
        }
        lab.network.alterFrames((kind, frame) -> frame);
        operator.awaitAll();
    }
}
