package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.Admin;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Subscriptions;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Pairs of procedures that meet over NGAP, which lists sessions by their changes where protobuf sends them all. */
class StandardPairsTest {
    private static final List<Step> STEPS =
            List.copyOf(EnumSet.complementOf(EnumSet.of(Step.OLDER_SYSTEM, Step.NEWER_SYSTEM, Step.DOWNLINK_DATA)));

    /** Each pair is tried with this many timings. */
    private static final int ROUNDS = Integer.getInteger("akelab.rounds", 1);

    @ParameterizedTest
    @EnumSource(
            names = {
                "XN",
                "N2",
                "N2_REKEY",
                "OTHER_CORE",
                "OPEN_SESSION",
                "CLOSE_SESSION",
                "REAUTHENTICATE",
                "SERVICE_REQUEST"
            })
    void theUeTheCellAndTheCoreEndWithTheSameSessions(Step first) {
        for (int round = 0; round < ROUNDS; round++) {
            for (Step second : STEPS) {
                long seed = 1000L * round + (long) STEPS.size() * first.ordinal() + second.ordinal();
                List<String> ladder = new ArrayList<>();
                try {
                    meet(first, second, seed, ladder);
                } catch (CheckFailure | AssertionError e) {
                    throw new AssertionError(
                            first + " and " + second + " with seed " + seed + ": " + e.getMessage() + "\n"
                                    + String.join("\n", ladder),
                            e);
                }
            }
        }
    }

    private static void meet(Step first, Step second, long seed, List<String> ladder) {
        StagedLab staged = new StagedLab(lab(seed), seed, ladder::add);
        staged.register("gnb1");
        staged.run(staged.order(Step.OPEN_SESSION));
        staged.run(staged.order(Step.OPEN_SESSION));
        if (first.kind == Step.Kind.FROM_IDLE) {
            staged.run(staged.order(Step.RELEASE));
        }
        ladder.clear();

        Operator.Given one = staged.order(first);
        staged.lab.pass(new SplittableRandom(seed).nextLong(6 * MILLI));
        Operator.Given other = staged.order(second);
        one.await();
        if (other != null) {
            other.await();
        }
        staged.lab.settle(SECOND);

        assertThat(staged.notes()).doesNotContain("peer_remark", "link_closed", "integrity_failure");
        Admin.Context own = staged.own();
        if (own.getState() == UeState.UE_STATE_CONNECTED) {
            Admin.Context cell = staged.operator.inspect(
                    own.getCell(), Admin.Order.newBuilder().setRnti(own.getRnti()), true);
            Admin.Context core = staged.operator.inspect(
                    staged.lab.topology.cell(own.getCell()).amf(), Operator.about(staged.ue), true);
            assertThat(ids(cell)).isEqualTo(ids(own)).isEqualTo(ids(core));
            assertThat(cell.getKeys().getKGnb())
                    .isNotEmpty()
                    .isEqualTo(own.getKeys().getKGnb());
        }
    }

    /** Every other lab authenticates by EAP-AKA'. */
    private static LabSpec.Builder lab(long seed) {
        LabSpec.Builder spec = StagedLab.everyRoute();
        List<CellSpec> cells = spec.getCellsList().stream()
                .filter(cell -> cell.getRat().isEmpty())
                .toList();
        spec.clearCells().addAllCells(cells).getN2Builder().setEncoding("ngap");
        return spec.addSubscribers(RandomLab.subscriber(1, new ScheduleRandom(new SplittableRandom(1)))
                .setAuth(seed % 2 == 0 ? "" : Subscriptions.EAP_AKA_PRIME));
    }

    private static List<Integer> ids(Admin.Context context) {
        return context.getSessionsList().stream()
                .map(SessionView::getId)
                .sorted()
                .toList();
    }
}
