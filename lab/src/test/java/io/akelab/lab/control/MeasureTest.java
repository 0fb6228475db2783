package io.akelab.lab.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.cli.Main;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.ByteSplit;
import io.akelab.proto.control.ControlGrpc.ControlBlockingStub;
import io.akelab.proto.control.KindMeasurement;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.akelab.proto.control.LoadRow;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.MixShare;
import io.akelab.runtime.config.Values;
import io.grpc.Context;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Measurements and loads: how long they take, and whether their figures are fair. */
class MeasureTest {
    private static final String SLOW = "links: [{delay: 2ms}]";
    private static final MeasureRequest ENDLESS = MeasureRequest.newBuilder()
            .addKinds("xn_vertical")
            .addKinds("n2")
            .setWarmUp(0)
            .setRounds(1_000_000)
            .build();

    @Test
    @WithLab
    void bothKindsOfXnCostTheSameAndTheBytesAreSplit(ControlBlockingStub control) {
        List<KindMeasurement> kinds = control.measure(
                        MeasureRequest.newBuilder().setWarmUp(0).setRounds(1).build())
                .getKindsList();

        assertThat(kinds.get(0).getBytes()).isEqualTo(kinds.get(1).getBytes());
        assertThat(kinds.get(0).getByteSplit()).isEqualTo(kinds.get(1).getByteSplit());
        // Xn carries K_NG-RAN* and an NH, and N2 an NH. Each has two RRC messages; a NAS container has a MAC on four
        // hops.
        assertThat(kinds).extracting(kind -> kind.getByteSplit().getKeys()).containsExactly(64, 64, 32, 32);
        assertThat(kinds).extracting(kind -> kind.getByteSplit().getMacs()).containsExactly(8, 8, 8, 24);
        assertThat(kinds).allSatisfy(kind -> {
            ByteSplit split = kind.getByteSplit();
            assertThat(split.getKeys()
                            + split.getMacs()
                            + split.getIdentifiers()
                            + split.getParameters()
                            + split.getFraming())
                    .isEqualTo(kind.getBytes());
            assertThat(split.getFraming())
                    .as("a length, a tag and a length for each message")
                    .isGreaterThan(3 * kind.getMessages());
        });
    }

    @Test
    @WithLab("{cells: [{name: gnb1}, {name: enb1, rat: lte}], links: [{delay: 1ms}]}")
    void aUeThatReturnsTo5gIsFollowedThroughItsChangeOfKey(ControlBlockingStub control) {
        MeasureResult result = control.measure(MeasureRequest.newBuilder()
                .addKinds("n26_to_lte")
                .setWarmUp(0)
                .setRounds(10)
                .build());

        assertThat(result.getKinds(0).getLatency().getCount()).isEqualTo(10);
    }

    @Test
    @WithLab(SLOW)
    void aTimeLimitOrADeadlineEndsAMeasurementWithItsFigures(ControlBlockingStub control) {
        MeasureResult limited = control.measure(ENDLESS.toBuilder()
                .setTimeLimit(Values.duration(Duration.ofMillis(1)))
                .build());
        MeasureResult beforeDeadline =
                control.withDeadlineAfter(6, TimeUnit.SECONDS).measure(ENDLESS);

        for (MeasureResult result : List.of(limited, beforeDeadline)) {
            assertThat(result.getTimeLimited()).isTrue();
            assertThat(result.getKindsList())
                    .hasSize(2)
                    .allMatch(kind -> kind.getBytes() > 0 && kind.getLatency().getCount() > 0);
        }
    }

    @Test
    @WithLab(SLOW)
    void theFiguresSoFarComeWithAnEstimateAndCancellingFreesTheLab(ControlBlockingStub control) {
        try (Context.CancellableContext call = Context.current().withCancellation()) {
            call.run(() -> {
                Iterator<MeasureResult> reports = control.measureWithProgress(ENDLESS);
                MeasureResult report = reports.next();
                while (report.getKinds(1).getLatency().getCount() == 0) {
                    report = reports.next();
                }
                assertThat(report.getPhase()).isEqualTo("run");
                assertThat(report.getProgress()).isStrictlyBetween(0.0, 1.0);
                assertThat(report.getSecondsLeft())
                        .as("two million handovers of 10 ms or more")
                        .isGreaterThan(19_000);
            });
        }

        assertThat(control.measure(ENDLESS.toBuilder().setRounds(2).build()).getTimeLimited())
                .isFalse();
    }

    @Test
    @WithLab(SLOW)
    void anInterruptedBenchPrintsWhatItHas(TestLab lab) throws InterruptedException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Thread bench = new Thread(() -> Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                "bench",
                "--json",
                "--warm-up",
                "0",
                "--time-limit",
                "8s",
                "--lab",
                lab.address().toString()));
        bench.start();
        while (bench.isAlive() && !err.toString().contains(" s left")) {
            Thread.sleep(10);
        }
        bench.interrupt();
        bench.join();

        JsonObject result = JsonParser.parseString(out.toString()).getAsJsonObject();
        assertThat(err.toString()).contains(" s left", "figures so far");
        assertThat(result.get("complete").getAsBoolean()).isFalse();
        assertThat(result.getAsJsonObject("latency")
                        .getAsJsonObject("xn_horizontal")
                        .get("count")
                        .getAsInt())
                .isPositive();
        assertThat(result.has("handovers_per_second")).isFalse();
    }

    @Test
    @WithLab
    void aLoadKeepsToItsWeightsThoughOneCellHasNoXn(ControlBlockingStub control) {
        LoadReport report = last(control.load(LoadRequest.newBuilder()
                .setUes(50)
                .putMix("xn", 1)
                .putMix("n2", 1)
                .setDuration(Values.duration(Duration.ofSeconds(1)))
                .build()));

        double n2 = report.getRowsList().stream()
                .filter(row -> row.getProcedure().equals("n2"))
                .mapToDouble(LoadRow::getCompleted)
                .sum();
        double fiveDeviations = 2.5 / Math.sqrt((double) report.getCompleted());
        assertThat(n2 / (double) report.getCompleted()).isCloseTo(0.5, within(fiveDeviations));
        assertThat(report.getMixList()).extracting(MixShare::getReplaced).containsExactly(0L, 0L);
        assertThat(report.getMix(1).getRan()).isEqualTo(n2 / (double) report.getCompleted());
    }

    @Test
    @WithLab("cells: [{name: a}, {name: b}, {name: c, rat: lte, x2: [d]}, {name: d, rat: lte}]")
    void aMixThatNoCellsAllowSaysWhatWasReplaced(TestLab lab) {
        Cli load =
                Cli.run("load", "--ues", 4, "--mix", "xn=1,n2_rekey=1", "--duration", "500ms", "--lab", lab.address());

        assertThat(load.err()).contains("n2_rekey was drawn", "another ran in its place");
        assertThat(load.out()).contains("The mix that ran: xn ", "(weight 50.0%)");
    }

    private static LoadReport last(Iterator<LoadReport> reports) {
        LoadReport last = reports.next();
        while (reports.hasNext()) {
            last = reports.next();
        }
        return last;
    }
}
