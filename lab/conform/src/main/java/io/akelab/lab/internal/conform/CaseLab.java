package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Supi;
import io.akelab.lab.local.PortBlocks;
import io.akelab.lab.nodes.Nodes;
import io.akelab.proto.Ies;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.Transport;
import io.grpc.ManagedChannel;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The small lab in which one case runs, on free ports of loopback. It has the user's PLMN, algorithms, home-network keys,
 * variants and home control. Addresses, delays, TLS, timers and limits are left out, as no case is about them.
 */
final class CaseLab implements AutoCloseable {
    /** How long the tester waits for something that has to come. */
    static final Duration PATIENCE = Duration.ofSeconds(20);

    static final String GNB = "gnb";
    /** Of two cells, the one whose name sorts first opens the Xn link. With this name that is the tester. */
    static final String NEIGHBOUR = "another-gnb";

    static final String AMF = "amf1";
    static final String UPF = "upf1";
    static final String AUSF = "ausf";
    static final String ARPF = "arpf";

    private static final Logger LOG = LoggerFactory.getLogger(CaseLab.class);

    final SecureRandom random = new SecureRandom();
    final Topology topology;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Map<String, Key> keys;
    private final LabSpec placed;

    /** Every key that the tester generates is added to {@code keys}, for the report. */
    CaseLab(LabSpec lab, CellSpec cell, Map<String, Key> keys) {
        this(reduced(lab, cell), keys);
    }

    private CaseLab(LabSpec lab, Map<String, Key> keys) {
        this.keys = keys;
        placed = own(new PortBlocks(false)).assign(lab);
        topology = Topology.of(placed);
    }

    private static LabSpec reduced(LabSpec lab, CellSpec cell) {
        LabSpec.Builder reduced = LabSpec.newBuilder()
                .setPlmn(lab.getPlmn())
                .setSecurity(lab.getSecurity())
                .setVariants(lab.getVariants())
                .addAllHomeKeys(lab.getHomeKeysList())
                .addCells(cell.toBuilder().setName(GNB).addXn(NEIGHBOUR))
                .addCells(CellSpec.newBuilder().setName(NEIGHBOUR).setPci((cell.getPci() + 1) % Kdf5g.MAX_PCI));
        if (lab.getPolicy().hasHomeControl()) {
            reduced.getPolicyBuilder().setHomeControl(lab.getPolicy().getHomeControl());
        }
        // A node must not give up on the tester before the tester would give up on it.
        for (TimerId timer : TimerId.values()) {
            if (timer.defaultLength().compareTo(PATIENCE) < 0) {
                reduced.putTimers(timer.key(), length(PATIENCE));
            }
        }
        return reduced.build();
    }

    /** Another lab, whose AMF has this list of integrity algorithms. */
    CaseLab withIntegrity(List<Nia> order) {
        LabSpec.Builder changed = placed.toBuilder().clearAddresses();
        changed.getSecurityBuilder()
                .clearNia()
                .clearNiaOrder()
                .addAllNiaOrder(order.stream().map(Nia::id).toList());
        return own(new CaseLab(changed.build(), keys));
    }

    /** Another lab, with this timer. */
    CaseLab with(TimerId timer, Duration length) {
        return own(new CaseLab(
                placed.toBuilder()
                        .clearAddresses()
                        .putTimers(timer.key(), length(length))
                        .build(),
                keys));
    }

    private static com.google.protobuf.Duration length(Duration length) {
        return com.google.protobuf.Duration.newBuilder()
                .setSeconds(length.getSeconds())
                .setNanos(length.getNano())
                .build();
    }

    /** Starts a real node. */
    void start(String node) {
        own(Nodes.start(placed, node, ""));
    }

    InetSocketAddress address(String node, Port port) {
        return topology.node(node).bindAddress(port);
    }

    /** A gRPC channel to a node, on which the tester goes by the name {@code caller}. */
    ManagedChannel channel(String caller, String node, Port port) {
        ManagedChannel channel = Transport.grpcChannel(caller, topology.node(node), port, Transport.nextLoop())
                .build();
        parts.push(channel::shutdownNow);
        return channel;
    }

    /** Has the part closed when this lab is, and returns it. */
    <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    ByteString octets(int length) {
        byte[] octets = new byte[length];
        random.nextBytes(octets);
        return ByteString.copyFrom(octets);
    }

    Key newKey(String name, int length) {
        Key key = Key.of(octets(length).toByteArray());
        keys.put(name, key);
        return key;
    }

    /** The tester's one subscriber. */
    Supi supi() {
        return Supi.parse(Subscriptions.numberedSupi(topology.plmn(), "", 33_501));
    }

    Ies.Suci.Builder suci() {
        return Ies.Suci.newBuilder()
                .setPlmn(ByteString.copyFrom(topology.plmn().toBytes()))
                .setRoutingIndicator("0");
    }

    /** The next item of a queue that another thread fills. */
    static <T> T take(BlockingQueue<T> queue, String what) {
        try {
            T item = queue.poll(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            if (item == null) {
                throw Finding.unknown("no " + what + " came");
            }
            return item;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void close() {
        close(parts);
    }

    static void close(Deque<AutoCloseable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("could not shut down cleanly: {}", e.toString());
            }
        }
    }
}
