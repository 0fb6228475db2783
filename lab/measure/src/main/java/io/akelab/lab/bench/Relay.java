package io.akelab.lab.bench;

import io.akelab.lab.client.LabException;
import io.akelab.lab.local.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.HdrHistogram.Histogram;

/** The floor under a handover: the same chain of TCP hops on loopback, with nothing on them. */
public final class Relay implements AutoCloseable {
    /** Of one run of rounds. */
    public record Timing(double p50Micros, double p99Micros, double perSecond) {}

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
        Histogram nanos = new Histogram(3);
        source.onFinished(nanos::recordValue);
        long start = System.nanoTime();
        for (int round = 0; round < rounds; round++) {
            source.begin(route);
            while (nanos.getTotalCount() == round) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("interrupted");
                }
                if (!source.turn()) {
                    throw new LabException("a party of the relay ended early");
                }
            }
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Timing(nanos.getValueAtPercentile(50) / 1e3, nanos.getValueAtPercentile(99) / 1e3, rounds / seconds);
    }

    @Override
    public void close() throws IOException {
        children.forEach(child -> child.destroyForcibly().onExit().join());
        source.close();
    }
}
