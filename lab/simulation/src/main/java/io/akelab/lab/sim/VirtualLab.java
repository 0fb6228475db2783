package io.akelab.lab.sim;

import static java.util.Objects.requireNonNull;

import io.akelab.arpf.SubscriberSpecs;
import io.akelab.arpf.store.MemorySubscriberStore;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.lab.nodes.Nodes;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.Outcome;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Transition;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Events;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Platform;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every node of a lab on one thread, with its real logic and a virtual clock and network. One seed decides all. */
final class VirtualLab implements Events.Watcher {
    private static final MeterRegistry NO_METRICS = new SimpleMeterRegistry();

    static {
        NO_METRICS.config().meterFilter(MeterFilter.deny());
    }

    private record Run(String node, long id) {}

    final Topology topology;
    final VirtualClock clock = new VirtualClock();

    final List<SubscriberSpec> subscribers;
    /** The subscribers, and then any emergency handset. */
    final List<SubscriberSpec> ues;

    final VirtualNetwork network;
    private final Map<String, NodeCore> nodes = new LinkedHashMap<>();
    private final Map<Run, Transition> openProcedures = new LinkedHashMap<>();
    private final @Nullable Ladder ladder;
    private Consumer<Event> listener = event -> {};
    private boolean showKeys;
    private @Nullable CheckFailure broken;
    private long lastActivity;

    /** The subscribers of {@code spec} must be in normal form. */
    VirtualLab(LabSpec spec, SplittableRandom random, long latencyNanos, @Nullable Consumer<String> trace) {
        topology = Topology.of(spec);
        subscribers = spec.getSubscribersList();
        ues = new ArrayList<>(subscribers);
        ladder = trace == null ? null : new Ladder(trace, clock);
        network = new VirtualNetwork(clock, random.split(), latencyNanos, this::node);
        SubscriberStore store = new MemorySubscriberStore();
        store.add(subscribers.stream().map(SubscriberSpecs::read).toList(), false)
                .join();

        for (Node node : topology.nodes().values()) {
            Platform platform = new VirtualPlatform(node.name(), clock, network, random.split());
            NodeCore core =
                    new NodeCore(topology, node.name(), platform, NO_METRICS, Nodes.logic(spec, node.role(), store));
            core.events().set(this, true);
            core.reportDefectsTo(defect -> fail("defect", node.name() + " threw " + describe(defect)));
            nodes.put(node.name(), core);
        }
    }

    /** Starts the nodes, and waits for their links. */
    void start() {
        nodes.values().forEach(NodeCore::start);
        topology.edges().stream().filter(Edge::framed).forEach(network::dial);
        pass(VirtualClock.SECOND);
    }

    /** Also hands every event to this listener, with keys and payloads if asked. */
    void listen(Consumer<Event> newListener, boolean withKeys) {
        listener = newListener;
        showKeys = withKeys;
    }

    /** Adds a handset with no USIM that claims the first subscriber's IMSI. */
    void addHandset() {
        SubscriberSpec claimed = subscribers.get(0);
        ues.add(SubscriberSpec.newBuilder()
                .setName(claimed.getName() + "-sos")
                .setSupi(Aliases.handsetOf(claimed.getSupi()))
                .build());
    }

    boolean hasOlderSystems() {
        return !topology.names(Role.MME).isEmpty();
    }

    Map<String, String> roles() {
        return topology.nodes().values().stream()
                .collect(Collectors.toMap(Node::name, node -> node.role().label()));
    }

    NodeCore node(String name) {
        return requireNonNull(nodes.get(name), name);
    }

    void pass(long nanos) {
        await(() -> false, nanos);
    }

    /** Lets time pass until the condition holds, and says whether it does. Throws once anything is {@link CheckFailure}. */
    boolean await(BooleanSupplier condition, long limitNanos) {
        boolean held = clock.runUntil(() -> broken != null || condition.getAsBoolean(), limitNanos);
        if (broken != null) {
            throw broken;
        }
        return held;
    }

    /** Waits until no procedure is open, nothing is on its way, and no node has reported anything for a while. */
    void settle(long silenceNanos) {
        long limit = clock.now() + 600 * VirtualClock.SECOND;
        do {
            if (!await(() -> openProcedures.isEmpty() && network.idle(), limit - clock.now()) || clock.now() >= limit) {
                throw new CheckFailure("unsettled", "after ten minutes " + describeOpenProcedures());
            }
            pass(silenceNanos);
        } while (!openProcedures.isEmpty() || clock.now() - lastActivity < silenceNanos);
    }

    /** Ends the schedule at the next wait. Unlike an exception, it is safe inside a node's callback. */
    void fail(String check, String text) {
        if (broken == null) {
            broken = new CheckFailure(check, text);
        }
    }

    void trace(String node, Supplier<String> text) {
        if (ladder != null) {
            ladder.line(node, text.get());
        }
    }

    @Override
    public boolean wantsProof() {
        return true;
    }

    @Override
    public void accept(Events.Pending pending) {
        Event event = pending.build(showKeys);
        lastActivity = clock.now();
        if (ladder != null) {
            ladder.event(event);
        }
        if (event.hasTransition()) {
            follow(new Run(event.getNode(), event.getTransition().getId()), event.getTransition());
        } else if (event.getNote().getTopic().equals(NodeCore.STOPPED)) {
            openProcedures.keySet().removeIf(run -> run.node.equals(event.getNode()));
        }
        listener.accept(event);
    }

    private void follow(Run run, Transition transition) {
        if (transition.getOutcome() == Outcome.OUTCOME_UNSPECIFIED) {
            openProcedures.put(run, transition);
        } else {
            openProcedures.remove(run);
        }
    }

    private String describeOpenProcedures() {
        StringJoiner text = new StringJoiner("; ").setEmptyValue("the nodes are still at work");
        openProcedures.forEach(
                (run, state) -> text.add(run.node + " " + state.getProcedure() + " awaits " + state.getState()));
        return text.toString();
    }

    static String describe(RuntimeException defect) {
        List<String> frames = Arrays.stream(defect.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("io.akelab"))
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .limit(5)
                .toList();
        return defect + " at " + frames;
    }
}
