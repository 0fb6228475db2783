package io.akelab.runtime.node;

import io.akelab.proto.Core;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that a node's logic can reach, from one start of the node until it stops. Its timers and calls end then too. */
public final class NodeContext {
    private static final Logger LOG = LoggerFactory.getLogger(NodeContext.class);

    private final NodeCore core;
    private final long startUnixNanos;
    private final CoreCalls calls = new CoreCalls(this);
    private final Set<Link> open = new LinkedHashSet<>();
    private final Map<String, Link> byPeer = new HashMap<>();
    private final long[] timerNanos;
    private boolean alive = true;

    NodeContext(NodeCore core) {
        this.core = core;
        startUnixNanos = core.platform.unixNanos();
        timerNanos = Arrays.stream(TimerId.values())
                .mapToLong(id -> core.topology.timer(id).toNanos())
                .toArray();
    }

    public String name() {
        return core.name;
    }

    public Topology topology() {
        return core.topology;
    }

    public Events events() {
        return core.events();
    }

    public Meters meters() {
        return core.meters;
    }

    public CoreCalls calls() {
        return calls;
    }

    public RandomGenerator random() {
        return core.platform.random();
    }

    public byte[] randomBytes(int length) {
        byte[] bytes = new byte[length];
        random().nextBytes(bytes);
        return bytes;
    }

    public long nanoTime() {
        return core.platform.nanoTime();
    }

    public long unixNanos() {
        return core.platform.unixNanos();
    }

    /** This node's start time, by which a peer detects a restart. */
    public Core.Recovery recovery() {
        return Core.Recovery.newBuilder().setStartUnixNanos(startUnixNanos).build();
    }

    public long nanos(TimerId timer) {
        return timerNanos[timer.ordinal()];
    }

    public Platform.Timer schedule(long delayNanos, Runnable task) {
        return core.platform.schedule(delayNanos, () -> run(task));
    }

    /** Runs a task on the node's thread. Any thread may call this. */
    public void execute(Runnable task) {
        core.platform.execute(() -> run(task));
    }

    /** Runs slow, pure work off the node's thread. */
    public <T> void offload(Supplier<T> work, Consumer<T> then) {
        core.platform.offload(work, result -> run(() -> then.accept(result)));
    }

    /** The established link to a node, if it is up. */
    public @Nullable Link link(String peer) {
        return byPeer.get(peer);
    }

    /** The links of one kind that are up. */
    public List<Link> links(LinkKind kind) {
        return open.stream().filter(link -> link.kind() == kind && link.isUp()).toList();
    }

    /** Whether a user has ordered this node to refuse the request that it has just received. */
    public boolean toldToRefuse(String from, String message) {
        return faults().takeRefusal(from, message);
    }

    /** A number that nothing else in this node has had. */
    public long serial() {
        return core.nextSerial();
    }

    public void note(@Nullable Subject about, String topic, String text) {
        meters().noted(topic);
        events().note(about, topic, text);
        if (LOG.isDebugEnabled() && core.logsRoutine()) {
            LOG.debug("{}: {}", name(), text);
        }
    }

    void warn(String topic, String text) {
        // The host may close a link between two inputs.
        events().nextInput();
        meters().noted(topic);
        events().note(null, topic, text);
        LOG.warn("{}: {}", name(), text);
    }

    void linkProblem(String peer, String text) {
        core.onLinkProblem(peer, text);
    }

    /** Runs a piece of logic, and catches its exceptions so that the node keeps running. */
    void run(Runnable logic) {
        if (alive) {
            events().nextInput();
            try {
                logic.run();
            } catch (RuntimeException defect) {
                core.onDefect(defect);
            }
        }
    }

    public Role role() {
        return topology().node(name()).role();
    }

    Platform platform() {
        return core.platform;
    }

    @Nullable
    Interception interception() {
        return core.interception;
    }

    Faults faults() {
        return core.faults;
    }

    void opened(Link link) {
        open.add(link);
    }

    void established(Link link) {
        core.linkProblems.remove(link.peer());
        if (!link.peer().equals(Topology.UE)) {
            // The peer has come back before its old connection was seen to close.
            Link older = byPeer.get(link.peer());
            if (older != null) {
                core.closed(older);
            }
            byPeer.put(link.peer(), link);
        }
        if (core.logsRoutine()) {
            LOG.info("{}: {} link with {} is up", name(), Names.of(link.kind()), link.peer());
        }
    }

    void closed(Link link) {
        open.remove(link);
        byPeer.remove(link.peer(), link);
    }

    List<Link> openLinks() {
        return List.copyOf(open);
    }

    void end() {
        alive = false;
        openLinks().forEach(Link::shut);
    }
}
