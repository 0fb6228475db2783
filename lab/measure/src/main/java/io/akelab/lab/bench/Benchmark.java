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
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * Measures a lab, and in the same run what the machine could do at best.
 *
 * @param rounds handovers of each kind that are timed one at a time, after {@code warmUp} that are not
 * @param duration of each of the two loads, after a warm-up of half as long
 * @param session each UE has a PDU session
 */
public record Benchmark(int rounds, int warmUp, int ues, int inFlight, Duration duration, boolean session) {
    private static final int CURVE_ROUNDS = 1_000;

    public BenchResult run(LabClient client, PrintWriter err) {
        boolean processes = heaps(client).size() > 1;
        err.println("Timing " + Table.number(rounds) + " handovers of each kind, one at a time");
        MeasureResult latency = client.control()
                .measure(MeasureRequest.newBuilder()
                        .setWarmUp(warmUp)
                        .setRounds(rounds)
                        .setSession(session)
                        .build());
        err.println("Timing a bare relay of the same hops");
        Map<RelayNode.Route, Relay.Timing> floor = floor(processes);

        err.println("Xn handovers with " + Table.number(ues) + " UEs");
        long heapBefore = liveHeap(client);
        LoadReport handovers = load(client, "xn", err);
        double heapPerUe = (double) (liveHeap(client) - heapBefore) / ues;
        err.println("Registrations");
        LoadReport registrations = load(client, "register", err);
        return new BenchResult(
                this, Hardware.here(), processes, latency, floor, handovers, registrations, curveCeiling(), heapPerUe);
    }

    private Map<RelayNode.Route, Relay.Timing> floor(boolean processes) {
        Map<RelayNode.Route, Relay.Timing> floor = new EnumMap<>(RelayNode.Route.class);
        try (Relay relay = Relay.start(processes)) {
            for (RelayNode.Route route : RelayNode.Route.values()) {
                relay.time(route, Math.max(1, warmUp));
                floor.put(route, relay.time(route, rounds));
            }
        } catch (IOException e) {
            throw new LabException("the relay failed: " + e.getMessage(), e);
        }
        return floor;
    }

    private LoadReport load(LabClient client, String procedure, PrintWriter err) {
        LoadRequest request = LoadRequest.newBuilder()
                .setUes(ues)
                .setInFlight(inFlight)
                .putMix(procedure, 1)
                .setDuration(Values.duration(duration))
                .setWarmUp(Values.duration(duration.dividedBy(2)))
                .setSession(session)
                .build();
        LoadReport report = LoadRun.run(client, request, err);
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return report;
    }

    private static long liveHeap(LabClient client) {
        return heaps(client).stream().mapToLong(Long::longValue).sum();
    }

    /** The live heap of each process. Nodes that share a JVM share its heap. */
    private static Collection<Long> heaps(LabClient client) {
        List<NodeView> nodes = client.query()
                .getTopology(GetTopologyRequest.newBuilder().setCollect(true).build())
                .getNodesList();
        Map<String, Long> heaps = new HashMap<>();
        nodes.forEach(node -> heaps.merge(
                URI.create(node.getMetricsUrl()).getHost() + "/" + node.getPid(), node.getHeapBytes(), Math::min));
        return heaps.values();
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
