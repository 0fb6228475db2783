package io.akelab.lab.control.fleet;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Plmn;
import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.grpc.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Every node of the lab, as the control service reaches it. */
public final class Fleet implements AutoCloseable {
    /** Hears what the nodes report of their own accord. */
    public interface Listener {
        default void attached(NodeLink node) {}

        default void lost(NodeLink node) {}

        default void event(Event event) {}

        /** The node holds a message back for an active attacker. */
        default void held(NodeLink node, Admin.Held message) {}
    }

    /** How long a node may take over an order that needs no work. */
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Topology topology;
    private final Loop loop;
    private final Map<String, NodeLink> links = new LinkedHashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final List<NodeLink> simulators;
    private final WarmUpPacer warming = new WarmUpPacer(this);
    private volatile boolean open = true;

    public Fleet(Topology topology, Loop loop) {
        this.topology = topology;
        this.loop = loop;
        Listener all = new Broadcast();
        topology.nodes().keySet().forEach(name -> links.put(name, new NodeLink(topology, name, loop, all)));
        simulators = nodes(Role.UE_SIM);
        listeners.add(warming);
    }

    /** Listeners come before {@link #start}. */
    public void listen(Listener listener) {
        listeners.add(listener);
    }

    public void start() {
        links.values().forEach(NodeLink::start);
    }

    /** From now on, has each node's JVM warm up while the lab is idle. Any thread may call this. */
    public void warmUp() {
        loop.execute(warming::begin);
    }

    /** Whether the node has finished a warm-up. */
    public boolean hasWarmed(NodeLink node) {
        return warming.hasWarmed(node);
    }

    /** Has these nodes warm up before the others. */
    public void warmUpFirst(List<NodeLink> nodes) {
        warming.prefer(nodes);
    }

    /** Whether some node has yet to finish its warm-up. */
    public boolean isWarmingUp() {
        return warming.isUnderWay();
    }

    /** Keeps the warm-up out of the way until this work has ended. */
    public void pauseWarmUp(CompletableFuture<?> work) {
        warming.pauseDuring(work);
    }

    public Topology topology() {
        return topology;
    }

    public Loop loop() {
        return loop;
    }

    public NodeLink node(String name) {
        return requireNonNull(links.get(name), name);
    }

    public List<NodeLink> nodes(Role role) {
        return topology.names(role).stream().map(this::node).toList();
    }

    /** The UE simulator that holds a SUPI's SIM. */
    public NodeLink simulator(String supi) {
        return simulators.get(Math.floorMod(supi.hashCode(), simulators.size()));
    }

    /** Asks the first ARPF that is up about the store, which they all share. */
    public CompletableFuture<Admin.Reply> askArpf(Admin.Order.Builder order) {
        return askFirst(topology.subscriberStores().stream().map(this::node).iterator(), order);
    }

    /** Asks the first that is up among the ARPFs of one home network. */
    public CompletableFuture<Admin.Reply> askArpf(Plmn home, Admin.Order.Builder order) {
        return topology.n2().hasOutsideCore()
                ? askArpf(order)
                : askFirst(
                        topology.names(Role.ARPF, home).stream().map(this::node).iterator(), order);
    }

    private CompletableFuture<Admin.Reply> askFirst(Iterator<NodeLink> replicas, Admin.Order.Builder order) {
        return replicas.next()
                .ask(order)
                .thenCompose(reply -> Refusals.code(reply) == Status.Code.UNAVAILABLE && replicas.hasNext()
                        ? askFirst(replicas, order)
                        : CompletableFuture.completedFuture(reply));
    }

    /** Every node's reply, in the topology's order. */
    public CompletableFuture<List<Admin.Reply>> queryAll(Admin.Order.Builder order, Duration patience) {
        return Loop.all(
                links.values().stream().map(link -> link.query(order, patience)).toList());
    }

    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
        links.values().forEach(NodeLink::close);
    }

    private final class Broadcast implements Listener {
        @Override
        public void attached(NodeLink node) {
            listeners.forEach(listener -> listener.attached(node));
        }

        @Override
        public void lost(NodeLink node) {
            listeners.forEach(listener -> listener.lost(node));
        }

        @Override
        public void event(Event event) {
            listeners.forEach(listener -> listener.event(event));
        }

        @Override
        public void held(NodeLink node, Admin.Held message) {
            listeners.forEach(listener -> listener.held(node, message));
        }
    }
}
