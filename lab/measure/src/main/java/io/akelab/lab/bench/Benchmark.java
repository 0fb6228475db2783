package io.akelab.lab.bench;

import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.SuciScheme;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.LoadReport;
import io.akelab.proto.control.LoadRequest;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.NodeView;
import io.akelab.runtime.config.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures a lab, and in the same run what the machine could do at best.
 *
 * @param rounds handovers of each kind that are timed one at a time, after {@code warmUp} that are not
 * @param duration of each of the two loads, after a warm-up of half as long
 * @param session each UE has a PDU session
 */
public record Benchmark(int rounds, int warmUp, int ues, int inFlight, Duration duration, boolean session) {
    private static final int CURVE_ROUNDS = 1_000;
    private static final int WARM_UP_PASSES = 4;

    /** On a slow machine, more would wait at the ARPF until their calls time out. */
    private static final int MOST_REGISTRATIONS = 512;

    private static final Duration REST = Duration.ofMillis(250);

    /** Makes every round, however long that takes. */
    public BenchResult run(LabClient client, PrintWriter err) {
        return run(client, err, null);
    }

    /**
     * If the thread is interrupted, this gives the figures so far, and it stays interrupted.
     *
     * @param timeLimit ends the handovers that are timed one at a time, even if rounds are left
     */
    public BenchResult run(LabClient client, PrintWriter err, @Nullable Duration timeLimit) {
        boolean processes = heaps(client).size() > 1;
        MeasureResult latency = MeasureResult.getDefaultInstance();
        Map<RelayNode.Route, Relay.Timing> floor = Map.of();
        LoadReport handovers = LoadReport.getDefaultInstance();
        LoadReport registrations = LoadReport.getDefaultInstance();
        double heapPerUe = Double.NaN;
        double ceiling = Double.NaN;
        try {
            begin(
                    err,
                    "Timing " + (timeLimit == null ? "" : "up to ") + Table.number(rounds)
                            + " handovers of each kind, one at a time");
            MeasureRequest.Builder request = MeasureRequest.newBuilder()
                    .setWarmUp(warmUp)
                    .setRounds(rounds)
                    .setSession(session);
            if (timeLimit != null) {
                request.setTimeLimit(Values.duration(timeLimit));
            }
            latency = MeasureRun.run(client, request.build(), err);

            begin(err, "Timing a bare relay of the same hops");
            floor = floor(processes);

            begin(err, "Xn handovers with " + Table.number(ues) + " UEs");
            long heapBefore = liveHeap(client);
            handovers = load(client, "xn", inFlight, err);
            heapPerUe = (double) (liveHeap(client) - heapBefore) / ues;

            begin(err, "Registrations");
            registrations = load(client, "register", Math.min(inFlight, MOST_REGISTRATIONS), err);

            begin(err, "Timing X25519");
            ceiling = curveCeiling();
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
        return new BenchResult(
                this, Hardware.here(), processes, latency, floor, handovers, registrations, ceiling, heapPerUe);
    }

    private static void begin(PrintWriter err, String part) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        err.println(part);
    }

    private Map<RelayNode.Route, Relay.Timing> floor(boolean processes) {
        Map<RelayNode.Route, Relay.Timing> floor = new EnumMap<>(RelayNode.Route.class);
        try (Relay relay = Relay.start(processes)) {
            floor.putAll(relay.timeInTurns(warmUp, rounds));
        } catch (IOException e) {
            throw new LabException("the relay failed: " + e.getMessage(), e);
        }
        return floor;
    }

    /** Under a load a compiler gets a tenth of a core and falls far behind, so the warm-up stops for it to catch up. */
    private LoadReport load(LabClient client, String procedure, int atOnce, PrintWriter err) {
        LoadRequest.Builder request = LoadRequest.newBuilder()
                .setUes(ues)
                .setInFlight(atOnce)
                .putMix(procedure, 1)
                .setWarmUp(Values.duration(duration.dividedBy(4)))
                .setSession(session);
        for (int pass = 0; pass < WARM_UP_PASSES; pass++) {
            LoadRun.run(
                    client,
                    request.setDuration(Values.duration(Duration.ofMillis(1))).build(),
                    err);
            awaitCompilers(client);
        }
        return LoadRun.run(
                client, request.setDuration(Values.duration(duration)).build(), err);
    }

    /** Waits until the nodes are idle. A lab with other work never is, so the wait is at most two runs long. */
    private void awaitCompilers(LabClient client) {
        long end = System.nanoTime() + 2 * duration.toNanos();
        long used = cpuMillis(client);
        long before;
        do {
            before = used;
            LockSupport.parkNanos(Math.min(REST.toNanos(), duration.toNanos() / 4));
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            }
            used = cpuMillis(client);
        } while (used - before > REST.toMillis() / 2 && System.nanoTime() - end < 0);
    }

    private static long cpuMillis(LabClient client) {
        return byProcess(client, GetTopologyRequest.newBuilder(), NodeView::getCpuMillis).stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static long liveHeap(LabClient client) {
        return heaps(client).stream().mapToLong(Long::longValue).sum();
    }

    private static Collection<Long> heaps(LabClient client) {
        return byProcess(client, GetTopologyRequest.newBuilder().setCollect(true), NodeView::getHeapBytes);
    }

    /** A figure for each process. Nodes that share a JVM share the figure. */
    private static Collection<Long> byProcess(
            LabClient client, GetTopologyRequest.Builder request, ToLongFunction<NodeView> figure) {
        Map<String, Long> figures = new HashMap<>();
        for (NodeView node : client.query().getTopology(request.build()).getNodesList()) {
            figures.merge(
                    URI.create(node.getMetricsUrl()).getHost() + "/" + node.getPid(),
                    figure.applyAsLong(node),
                    Math::min);
        }
        return figures.values();
    }

    /** Registrations a second if every core did nothing but conceal and reveal SUCIs: three X25519 operations each. */
    private static double curveCeiling() {
        SecureRandom random = new SecureRandom();
        Key home = Key.of(Ecies.newPrivateKey(SuciScheme.PROFILE_A, random));
        Key ephemeral = Key.of(Ecies.newPrivateKey(SuciScheme.PROFILE_A, random));
        byte[] homePublic = Ecies.publicKey(SuciScheme.PROFILE_A, home);
        long best = Long.MAX_VALUE;
        for (int pass = 0; pass < 4; pass++) {
            long start = System.nanoTime();
            for (int i = 0; i < CURVE_ROUNDS; i++) {
                byte[] suci = Ecies.conceal(SuciScheme.PROFILE_A, "0000000001", homePublic, ephemeral);
                if (Ecies.reveal(SuciScheme.PROFILE_A, suci, home).isEmpty()) {
                    throw new IllegalStateException("a SUCI did not open");
                }
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        return Runtime.getRuntime().availableProcessors() * CURVE_ROUNDS * 1e9 / (double) best;
    }
}
