package io.akelab.lab.internal.sweep;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import io.akelab.lab.local.LocalLab;
import io.akelab.lab.text.Progress;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkSpec;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.runtime.config.Values;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Measures the points of a sweep. All their labs run side by side, idle but for the one whose turn it is. Each round
 * times one handover at every point, in a new order, so that the machine's drift meets them all alike.
 */
final class SweepRun implements AutoCloseable {
    private static final int MOST_LABS = 64;
    private static final int MOST_LABS_OF_PROCESSES = 8;
    private static final int ENDLESS = 10_000_000;
    private static final Duration TOKEN_DELAY = Duration.ofNanos(1_000);

    /** A measurement spends this part of its time limit on its warm-up. */
    private static final int LIMIT_PER_WARM_UP = 3;

    private record Running(LocalLab lab, LabClient client) implements AutoCloseable {
        static Running start(LabSpec spec, boolean processes) {
            LocalLab lab = LocalLab.start(spec, processes);
            try {
                return new Running(lab, lab.connect());
            } catch (RuntimeException e) {
                lab.close();
                throw e;
            }
        }

        @Override
        public void close() {
            client.close();
            lab.close();
        }
    }

    private final List<Point> points;
    private final boolean processes;
    private final Progress progress;
    private final Map<LabSpec, List<Point>> pointsOfLab = new LinkedHashMap<>();
    private final Map<LabSpec, Running> labs = new LinkedHashMap<>();

    SweepRun(List<Point> points, boolean processes, PrintWriter err) {
        this.points = points;
        this.processes = processes;
        progress = new Progress(err);
        points.forEach(point ->
                pointsOfLab.computeIfAbsent(point.lab, lab -> new ArrayList<>()).add(point));
        int most = processes ? MOST_LABS_OF_PROCESSES : MOST_LABS;
        if (pointsOfLab.size() > most) {
            throw new InputException("the sweep needs " + pointsOfLab.size() + " labs at once, and at most " + most
                    + " can run" + (processes ? " with --processes" : "") + "; vary fewer values");
        }
    }

    /** If the thread is interrupted, the points keep the times so far, and it stays interrupted. */
    void run(Duration warmUp, int repeat) {
        try {
            for (LabSpec spec : pointsOfLab.keySet()) {
                progress.show("start", (double) labs.size() / pointsOfLab.size(), "");
                labs.put(spec, Running.start(spec, processes));
            }
            if (!warmUp.isZero() && processes) {
                warmUpProcesses(warmUp);
            } else if (!warmUp.isZero()) {
                warmUpThisJvm(warmUp);
            }
            time(repeat);
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
    }

    /** The labs share this JVM's code, so copies with next to no delay compile it for them, and far sooner. */
    private void warmUpThisJvm(Duration time) {
        Map<LabSpec, List<Point>> copies = new LinkedHashMap<>();
        points.forEach(point -> copies.computeIfAbsent(withTokenDelays(point.lab), lab -> new ArrayList<>())
                .add(point));
        int done = 0;
        for (Map.Entry<LabSpec, List<Point>> copy : copies.entrySet()) {
            progress.show("warm-up", (double) done++ / copies.size(), "");
            try (Running running = Running.start(copy.getKey(), false)) {
                warmUp(running, copy.getValue(), time.dividedBy(copies.size()));
            }
        }
    }

    private void warmUpProcesses(Duration time) {
        int done = 0;
        for (Map.Entry<LabSpec, Running> each : labs.entrySet()) {
            LocalLab lab = each.getValue().lab();
            lab.warmUp();
            do {
                progress.show("warm-up", (double) done / labs.size(), "");
                pause();
            } while (lab.isWarmingUp());
            warmUp(each.getValue(), pointsOfLab.getOrDefault(each.getKey(), List.of()), time);
            done++;
        }
    }

    private static void warmUp(Running running, List<Point> itsPoints, Duration time) {
        MeasureRequest.Builder request = MeasureRequest.newBuilder()
                .setWarmUp(ENDLESS)
                .setRounds(1)
                .setTimeLimit(
                        Values.duration(time.multipliedBy(LIMIT_PER_WARM_UP).plusNanos(1)));
        itsPoints.forEach(point -> request.addKinds(point.curve.kind()));
        at(itsPoints.get(0), () -> running.client().control().measure(request.build()));
    }

    private static LabSpec withTokenDelays(LabSpec lab) {
        LabSpec.Builder copy = lab.toBuilder();
        for (LinkSpec.Builder link : copy.getLinksBuilderList()) {
            if (!Values.duration("delay", link.getDelay())
                    .plus(Values.duration("jitter", link.getJitter()))
                    .isZero()) {
                link.setDelay(Values.duration(TOKEN_DELAY)).clearJitter();
            }
        }
        return copy.build();
    }

    private void time(int repeat) {
        List<Point> order = new ArrayList<>(points);
        Random shuffling = new Random(0);
        long done = 0;
        for (int round = 0; round < repeat; round++) {
            Collections.shuffle(order, shuffling);
            for (Point point : order) {
                progress.show("run", (double) done++ / repeat / order.size(), "round " + (round + 1) + " of " + repeat);
                MeasureRequest request = MeasureRequest.newBuilder()
                        .addKinds(point.curve.kind())
                        .setWarmUp(0)
                        .setRounds(1)
                        .setSamples(true)
                        .setTimesOnly(round > 0)
                        .build();
                LabClient client = Objects.requireNonNull(labs.get(point.lab)).client();
                point.add(at(point, () -> client.control().measure(request)).getKinds(0));
            }
        }
    }

    private static <T> T at(Point point, Supplier<T> call) {
        try {
            return call.get();
        } catch (StatusRuntimeException e) {
            throw new LabException(
                    "with " + point.place() + ": " + e.getStatus().getDescription(), e);
        }
    }

    private static void pause() {
        try {
            Thread.sleep(200);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void close() {
        progress.close();
        labs.values().forEach(Running::close);
    }
}
