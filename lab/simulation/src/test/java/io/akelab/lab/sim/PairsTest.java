package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.collision.Collisions;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every pair of procedures, with the second ordered after each message of the first. No timer may expire, each order
 * ends with success or a cause from the table of collisions, and all parties agree afterwards.
 *
 * <p>{@code -Dakelab.seeds=N} runs every timing N times. {@code -Dakelab.pair="gnb1 XN RELEASE"} traces one pair.
 */
class PairsTest {
    private static final Set<String> CAUSES =
            Collisions.causes().stream().map(Names::of).collect(Collectors.toSet());
    private static final String TRACED = System.getProperty("akelab.pair", "");
    private static final int SEEDS = Integer.getInteger("akelab.seeds", 0);

    /** Which link is slow, so that the other links' messages overtake its own. */
    enum Timing {
        EVEN,
        SLOW_CORE_LINK,
        SLOW_RADIO_LINK
    }

    static Stream<Arguments> firsts() {
        return Stream.of("gnb1", "enb1", "rnc1")
                .flatMap(cell -> Stream.of(Step.values()).map(first -> Arguments.of(cell, first)))
                .filter(pair -> TRACED.isEmpty() || TRACED.startsWith(pair.get()[0] + " " + pair.get()[1] + " "))
                .filter(pair -> messagesOf((String) pair.get()[0], (Step) pair.get()[1]) >= 0);
    }

    @ParameterizedTest(name = "{1} in {0}")
    @MethodSource("firsts")
    void meetsEveryOtherProcedure(String cell, Step first) {
        int messages = messagesOf(cell, first);
        List<String> failures = new ArrayList<>();
        for (Step second : Step.values()) {
            if (!TRACED.isEmpty() && !TRACED.endsWith(" " + second)) {
                continue;
            }
            for (int round = 0; round < Math.max(1, SEEDS * Timing.values().length); round++) {
                // One round gives each pair one timing, and each procedure all of them.
                Timing timing = Timing.values()[(round + first.ordinal() + second.ordinal()) % Timing.values().length];
                StagedLab staged =
                        new StagedLab(lab(cell, timing), round, TRACED.isEmpty() ? null : System.out::println);
                int boundary = 0;
                try {
                    for (; boundary <= messages; boundary++) {
                        meet(staged, cell, first, second, boundary);
                    }
                } catch (CheckFailure | AssertionError broken) {
                    failures.add("%s %s %s after message %d, %s: %s"
                            .formatted(cell, first, second, boundary, timing, broken.getMessage()));
                    break;
                }
            }
        }
        assertThat(failures).isEmpty();
    }

    private static void meet(StagedLab staged, String cell, Step first, Step second, int boundary) {
        prepare(staged, cell, first);
        Operator.Given one = staged.order(first);
        staged.lab.await(() -> frames(staged) >= boundary, SECOND);
        Operator.Given other = staged.order(second);
        judge(first, second, one.await(), true);
        if (other != null) {
            judge(second, first, other.await(), false);
        }
        new StateCheck(staged.operator, true).requireAgreement();
        if (first.kind != Step.Kind.ENDING && second.kind != Step.Kind.ENDING) {
            assertThat(staged.notes()).doesNotContain("message_discarded", "integrity_failure", "radio_failure");
        }
    }

    /** Only a procedure that ends the connection makes another fail. The second may find the UE in no state for it. */
    private static void judge(Step step, Step other, Admin.Reply reply, boolean isFirst) {
        boolean mayFail = other.kind == Step.Kind.ENDING;
        if (reply.getStatus() != 0) {
            assertThat(!isFirst || mayFail)
                    .as("%s was refused: %s", step, reply.getReason())
                    .isTrue();
            assertThat(Status.fromCodeValue(reply.getStatus()).getCode())
                    .isIn(Status.Code.ABORTED, Status.Code.FAILED_PRECONDITION, Status.Code.NOT_FOUND);
        } else if (!Operator.succeeded(reply)
                && !(step.kind == Step.Kind.CANCELLED && reply.getCause().equals("handover_cancelled"))) {
            assertThat(mayFail && CAUSES.contains(reply.getCause()))
                    .as("%s failed with %s: %s", step, reply.getCause(), reply.getReason())
                    .isTrue();
        }
        if (reply.hasData() && !mayFail && other != Step.CLOSE_SESSION) {
            assertThat(reply.getData().getLost())
                    .as("packets that %s lost", step)
                    .isZero();
        }
    }

    /** The UE has two sessions, so that it keeps one whichever procedures run. */
    private static void prepare(StagedLab staged, String cell, Step first) {
        staged.register(cell);
        staged.run(staged.order(Step.OPEN_SESSION));
        staged.run(staged.order(Step.OPEN_SESSION));
        if (first.kind == Step.Kind.FROM_IDLE) {
            staged.run(staged.order(Step.RELEASE));
        }
        staged.events.clear();
    }

    /** Negative if the cell's system has no such procedure. */
    private static int messagesOf(String cell, Step step) {
        StagedLab staged = new StagedLab(lab(cell, Timing.EVEN), 0, null);
        prepare(staged, cell, step);
        if (staged.order(step) == null) {
            return -1;
        }
        staged.settle();
        return frames(staged);
    }

    private static int frames(StagedLab staged) {
        int frames = 0;
        for (Event event : staged.events) {
            frames += event.hasFrame() && !event.getFrame().getUserPlane() ? 1 : 0;
        }
        return frames;
    }

    private static LabSpec.Builder lab(String cell, Timing timing) {
        LabSpec.Builder spec = StagedLab.everyRoute();
        if (timing != Timing.EVEN) {
            String peer = timing == Timing.SLOW_RADIO_LINK
                    ? Topology.UE
                    : Map.of("gnb1", "amf1", "enb1", "mme1", "rnc1", "sgsn1").get(cell);
            spec.addLinksBuilder().addBetween(cell).addBetween(peer).setDelay(ScheduleRandom.duration(30 * MILLI));
        }
        return spec;
    }
}
