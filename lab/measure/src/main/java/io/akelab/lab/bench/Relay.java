package io.akelab.lab.bench;

import io.akelab.lab.client.LabException;
import io.akelab.lab.local.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.HdrHistogram.Histogram;

/** The floor under a handover: the same chain of TCP hops on loopback, with nothing on them. */
public final class Relay implements AutoCloseable {
    /** Of one run of rounds. */
    public record Timing(double p50Micros, double p99Micros, double perSecond) {}

    private static final int TURN = 250;

    private final RelayNode source = new RelayNode(List.of());
    private final List<Process> children = new ArrayList<>();

    private Relay() throws IOException {}

    /** With {@code processes} each party but the source is in a JVM of its own, and not on a thread */
    public static Relay start(boolean processes) throws IOException {
        Relay relay = new Relay();
        try {
            List<Integer> ports = new ArrayList<>(List.of(relay.source.port()));
            while (ports.size() < RelayNode.PARTIES) {
                ports.add(processes ? relay.startProcess(ports) : startThread(ports));
            }
            relay.source.acceptLaterParties();
            return relay;
        } catch (IOException | RuntimeException e) {
            relay.close();
            throw e;
        }
    }

    private int startProcess(List<Integer> ports) throws IOException {
        Process child =
                Jvm.start(RelayNode.class, ports.stream().map(String::valueOf).toList());
        children.add(child);
        BufferedReader lines = child.inputReader();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.matches("[0-9]+")) {
                return Integer.parseInt(line);
            }
        }
        throw new LabException("a process of the relay did not start");
    }

    private static int startThread(List<Integer> ports) throws IOException {
        RelayNode node = new RelayNode(ports);
        Thread thread = new Thread(node::serve, "akelab-relay");
        thread.setDaemon(true);
        thread.start();
        return node.port();
    }

    /** One round at a time. */
    public Timing time(RelayNode.Route route, int rounds) throws IOException {
        Rounds timed = new Rounds();
        run(route, rounds, timed);
        return timed.timing();
    }

    /** The routes take turns, as the lab's kinds do, so that none is timed while the compiler is busy with it. */
    Map<RelayNode.Route, Timing> timeInTurns(int warmUp, int rounds) throws IOException {
        inTurns(warmUp);
        Map<RelayNode.Route, Timing> timings = new EnumMap<>(RelayNode.Route.class);
        inTurns(rounds).forEach((route, timed) -> timings.put(route, timed.timing()));
        return timings;
    }

    private Map<RelayNode.Route, Rounds> inTurns(int rounds) throws IOException {
        Map<RelayNode.Route, Rounds> timed = new EnumMap<>(RelayNode.Route.class);
        for (int made = 0; made < rounds; made += TURN) {
            for (RelayNode.Route route : RelayNode.Route.values()) {
                run(route, Math.min(TURN, rounds - made), timed.computeIfAbsent(route, first -> new Rounds()));
            }
        }
        return timed;
    }

    private void run(RelayNode.Route route, int rounds, Rounds timed) throws IOException {
        long start = System.nanoTime();
        try {
            source.run(route, rounds, timed.nanos::recordValue);
        } catch (ClosedByInterruptException e) {
            throw new CancellationException("interrupted");
        }
        timed.elapsedNanos += System.nanoTime() - start;
    }

    private static final class Rounds {
        final Histogram nanos = new Histogram(3);
        long elapsedNanos;

        Timing timing() {
            return new Timing(
                    (double) nanos.getValueAtPercentile(50) / 1e3,
                    (double) nanos.getValueAtPercentile(99) / 1e3,
                    (double) nanos.getTotalCount() * 1e9 / (double) elapsedNanos);
        }
    }

    @Override
    public void close() throws IOException {
        children.forEach(child -> child.destroyForcibly().onExit().join());
        source.close();
    }
}
