package io.akelab.lab.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.audit.Recordings;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.runtime.config.Values;
import io.grpc.Context;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A load or a measurement takes nothing from the recordings of other UEs, and adds nothing to them. */
class RecordingUnderLoadTest {
    @Test
    @WithLab
    void aRecordingOutlastsAMeasurement(TestLab lab) {
        order(lab, "record ue1", "register ue1 --cell gnb1", "handover ue1 --to gnb2");
        List<Event> before = Recordings.fetch(lab.client(), "ue1").events();

        lab.control()
                .measure(MeasureRequest.newBuilder().setWarmUp(0).setRounds(20).build());

        assertThat(Recordings.fetch(lab.client(), "ue1").events()).isEqualTo(before);
        order(lab, "handover ue1 --to gnb3");
        assertThat(lab.control()
                        .audit(AuditRequest.newBuilder()
                                .setUe("ue1")
                                .addNodes("gnb1")
                                .build())
                        .getExposedList())
                .containsExactly(true, true, false);
    }

    @Test
    @WithLab
    void stepsUnderALoadAreRecordedAsTheyAreWithoutOne(TestLab lab) {
        List<String> alone = recordedTour(lab, "ue1");

        underLoad(lab.client(), () -> assertThat(recordedTour(lab, "ue2")).containsExactlyInAnyOrderElementsOf(alone));
    }

    @Test
    @WithLab("timers: {t3512: 1s}")
    void whatAUeDoesUnorderedUnderALoadIsRecordedToo(TestLab lab) {
        underLoad(lab.client(), () -> {
            // An idle UE registers again when T3512 expires, under identifiers that the lab has yet to learn.
            order(lab, "register ue1 --cell gnb1", "record ue1", "release ue1");
            while (Collections.frequency(messages(lab), "RRCRelease") < 2) {
                LockSupport.parkNanos(300_000_000);
            }
        });

        assertThat(Recordings.fetch(lab.client(), "ue1").events()).noneMatch(Event::hasDropped);
        assertThat(messages(lab))
                .containsSubsequence(
                        "RRCRelease",
                        "RRCSetupRequest",
                        "RRCSetup",
                        "RRCSetupComplete",
                        "InitialUEMessage",
                        "UEContextReleaseCommand",
                        "RRCRelease");
    }

    private static List<String> messages(TestLab lab) {
        return Recordings.fetch(lab.client(), "ue1").events().stream()
                .map(event -> event.getFrame().getMessage())
                .toList();
    }

    /** What kind of event each node reported, and of which message or key. */
    private static List<String> recordedTour(TestLab lab, String ue) {
        order(
                lab,
                Stream.of("record %s", "register %s --cell gnb1", "handover %s --to gnb2", "handover %s --to gnb4")
                        .map(line -> line.formatted(ue))
                        .toArray(String[]::new));
        return Recordings.fetch(lab.client(), ue).events().stream()
                .map(event -> String.join(
                        " ",
                        event.getNode(),
                        event.getFrame().getMessage(),
                        event.getDerivation().getKey(),
                        event.getClaim().getKey(),
                        event.getProtection().getLayer(),
                        String.valueOf(event.getDropped())))
                .toList();
    }

    private static void underLoad(LabClient client, Runnable work) {
        try (Context.CancellableContext call = Context.current().withCancellation()) {
            call.run(() -> {
                Iterator<LoadReport> load = client.control()
                        .load(LoadRequest.newBuilder()
                                .setUes(20)
                                .setRate(300)
                                .setDuration(Values.duration(Duration.ofMinutes(2)))
                                .build());
                while (load.next().getCompleted() == 0) {
                    assertThat(load).hasNext();
                }
            });
            work.run();
        }
    }

    private static void order(TestLab lab, String... lines) {
        for (String line : lines) {
            Cli.run((Object[]) (line + " --lab " + lab.address()).split(" ", -1))
                    .succeeded();
        }
    }
}
