package io.akelab.runtime.node;

import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.LinkView;
import io.akelab.proto.control.NodeView;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One node, as its host sees it: the host feeds it connections, frames, calls and orders, all on one thread. It
 * outlives its logic, which a user can stop and start.
 */
public final class NodeCore {
    /** The topic of the note that says that the node has stopped and lost its state. */
    public static final String STOPPED = "node_stopped";

    private static final Logger LOG = LoggerFactory.getLogger(NodeCore.class);

    private record Life(NodeContext context, NodeLogic logic, Map<String, Endpoint<?, ?>> endpoints) {}

    final String name;
    final Topology topology;
    final Platform platform;
    final Meters meters;
    final Faults faults;
    /** Null unless an active attacker has selected some of the node's messages. */
    @Nullable
    Interception interception;

    /** By outside AMF, why its link is down. */
    final Map<String, String> linkProblems = new HashMap<>();

    private final Events events;
    private final Function<NodeContext, NodeLogic> factory;
    private Consumer<RuntimeException> defects = defect -> {};
    private long serial;
    private boolean logsRoutine = true;
    // Gauges read it from another thread.
    private volatile @Nullable Life life;

    public NodeCore(
            Topology topology,
            String name,
            Platform platform,
            MeterRegistry registry,
            Function<NodeContext, NodeLogic> factory) {
        this.name = name;
        this.topology = topology;
        this.platform = platform;
        this.factory = factory;
        meters = new Meters(registry);
        faults = new Faults(meters);
        events = new Events(name, platform);
    }

    public Events events() {
        return events;
    }

    public boolean running() {
        return life != null;
    }

    public int contexts() {
        Life now = life;
        return now == null ? 0 : now.logic.contexts();
    }

    /** Also hands every exception that escapes the logic to this listener. */
    public void reportDefectsTo(Consumer<RuntimeException> listener) {
        defects = listener;
    }

    /** Keeps a node that is no part of the user's lab out of the log, unless something goes wrong. */
    public void logOnlyTrouble() {
        logsRoutine = false;
    }

    /** Finds every meter that the node can have, so that no procedure has to. */
    public void lookUpMeters() {
        ZeroSeries.register(meters, topology.node(name).role());
    }

    boolean logsRoutine() {
        return logsRoutine;
    }

    public void start() {
        if (life == null) {
            NodeContext context = new NodeContext(this);
            NodeLogic logic = factory.apply(context);
            Map<String, Endpoint<?, ?>> endpoints = new HashMap<>();
            logic.endpoints()
                    .forEach(endpoint -> endpoints.put(endpoint.method().getFullMethodName(), endpoint));
            life = new Life(context, logic, endpoints);
            context.run(logic::start);
        }
    }

    /** Ends the logic as a crash would: nothing more is sent, and all state is lost. */
    public void stop() {
        Life ending = life;
        if (ending != null) {
            life = null;
            events.nextInput();
            ending.context.note(null, STOPPED, name + " has stopped");
            ending.context.end();
        }
    }

    /** Whether the node would use a link to this peer now. */
    public boolean wants(String peer) {
        return life != null && !faults.isCut(peer);
    }

    /**
     * Takes a new connection; {@code dialledPeer} is null if the peer opened it.
     *
     * @return null if the node refuses it, in which case it has closed the wire
     */
    public @Nullable Link open(LinkKind kind, @Nullable String dialledPeer, Wire wire) {
        Life now = life;
        if (now == null || (dialledPeer != null && faults.isCut(dialledPeer))) {
            wire.close();
            return null;
        }
        Link link = new Link(now.context, kind, dialledPeer, wire);
        now.context.opened(link);
        now.context.schedule(now.context.nanos(TimerId.BACKHAUL_ANSWER), () -> {
            if (!link.established()) {
                link.close("the link's set-up did not finish");
            }
        });
        now.context.run(() -> now.logic.onConnected(link));
        return link;
    }

    /** Takes one frame, without its length prefix. */
    public void receive(Link link, byte[] data, int offset, int length) {
        Life now = life;
        if (now == null || link.closed()) {
            return;
        }
        events.nextInput();
        try {
            StandardEnd standard = link.standard();
            if (standard != null) {
                standard.receive(Arrays.copyOfRange(data, offset, offset + length), now.logic);
                return;
            }
            switch (link.kind()) {
                case LINK_KIND_RADIO ->
                    now.logic.onRadio(link, Rrc.Frame.parser().parseFrom(data, offset, length));
                case LINK_KIND_XN, LINK_KIND_X2 ->
                    now.logic.onXn(link, Xn.Pdu.parser().parseFrom(data, offset, length));
                case LINK_KIND_N2, LINK_KIND_S1, LINK_KIND_IU ->
                    now.logic.onN2(link, N2.Pdu.parser().parseFrom(data, offset, length));
                default -> now.logic.onN3(link, N3.Pdu.parser().parseFrom(data, offset, length));
            }
        } catch (InvalidProtocolBufferException malformed) {
            link.close("a frame of " + length + " bytes is not a valid message");
            closed(link);
        } catch (RuntimeException defect) {
            onDefect(defect);
        }
    }

    /** Keeps why a link does not come up, and logs that once. */
    public void onLinkProblem(String peer, String text) {
        if (!text.equals(linkProblems.put(peer, text))) {
            LOG.warn("{}: {}", name, text);
        }
    }

    /** Takes the end of a connection. */
    public void closed(Link link) {
        Life now = life;
        if (now == null || link.closed()) {
            return;
        }
        events.nextInput();
        link.shut();
        now.context.closed(link);
        if (link.established()) {
            if (logsRoutine) {
                LOG.info("{}: {} link with {} is down", name, Names.of(link.kind()), link.peer());
            }
            now.context.note(
                    null, "link_down", "the " + Names.of(link.kind()) + " link with " + link.peer() + " is down");
            now.context.run(() -> now.logic.onLinkDown(link));
        }
    }

    /** Takes a call from another core function. A duplicating fault may make it answer twice. */
    public void serve(MethodDescriptor<?, ?> method, String caller, Object request, Answer<Object> answer) {
        Life now = life;
        Endpoint<?, ?> endpoint = now == null ? null : now.endpoints.get(method.getFullMethodName());
        if (now == null || endpoint == null || faults.isCut(caller)) {
            answer.accept(null, Status.UNAVAILABLE.withDescription(name + " cannot be reached"));
        } else {
            now.context.run(() -> now.context.calls().serve(endpoint, caller, request, null, answer));
        }
    }

    /** Holds the selected messages back for an active attacker, and reports each. With no selector, all that is held passes. */
    public void intercept(Admin.Interception selection, Consumer<Admin.Held> reporter) {
        Interception current = interception == null ? new Interception(this) : interception;
        current.select(selection, reporter);
        interception = selection.getSelectorsCount() == 0 ? null : current;
        if (interception == null) {
            current.passAll();
        }
    }

    /** Takes an order of the control service. */
    public void order(Admin.Order order, Responder responder) {
        events.nextInput();
        switch (order.getOrderCase()) {
            case STATUS -> responder.reply(status(order.getStatus()));
            case STOP -> stop();
            case START -> start();
            case DECIDE -> {
                if (interception != null) {
                    interception.decide(order.getDecide());
                }
            }
            case CUT -> cut(order.getCut());
            case HEAL -> faults.setCut(order.getHeal(), false);
            case FAULT -> {
                if (order.getFault().getAction() == FaultAction.FAULT_ACTION_FORGE) {
                    forge(order.getFault(), responder);
                    return;
                }
                if (!faults.arm(order.getFault())) {
                    responder.refuse(
                            Status.Code.RESOURCE_EXHAUSTED,
                            name + " has too many faults armed; let some of them strike first");
                    return;
                }
            }
            default -> {
                orderLogic(order, responder);
                return;
            }
        }
        if (!order.hasStatus()) {
            responder.ok();
        }
    }

    private void orderLogic(Admin.Order order, Responder responder) {
        Life now = life;
        if (now == null) {
            responder.refuse(Status.Code.UNAVAILABLE, name + " is stopped; start it with start_node");
            return;
        }
        try {
            if (order.hasInject()) {
                Injections.inject(now.context, now.endpoints.values(), order.getInject(), responder);
            } else {
                now.logic.onOrder(order, responder);
            }
        } catch (RuntimeException defect) {
            onDefect(defect);
            responder.refuse(Status.Code.INTERNAL, name + " failed: " + defect);
        }
    }

    private void forge(InjectFaultRequest request, Responder responder) {
        Life now = life;
        List<Link> links = now == null
                ? List.of()
                : now.context.openLinks().stream()
                        .filter(link ->
                                link.isUp() && !link.isOutside() && link.peer().equals(request.getTo()))
                        .toList();
        if (links.isEmpty()) {
            responder.refuse(Status.Code.UNAVAILABLE, "the link from " + name + " to " + request.getTo() + " is down");
        } else {
            links.forEach(link -> link.inject(HexFormat.of().parseHex(request.getFrame())));
            responder.ok();
        }
    }

    private void cut(String peer) {
        faults.setCut(peer, true);
        Life now = life;
        if (now != null) {
            now.context.openLinks().stream()
                    .filter(link -> link.peer().equals(peer))
                    .forEach(this::closed);
        }
    }

    private Admin.Reply.Builder status(Admin.Status asked) {
        Admin.Reply.Builder reply = Admin.Reply.newBuilder().setNode(view());
        Life now = life;
        if (now != null) {
            now.logic.describe(asked, reply);
        }
        return reply;
    }

    private NodeView view() {
        Life now = life;
        NodeView.Builder view =
                NodeView.newBuilder().setName(name).setUp(now != null).setContexts(contexts());
        for (Edge edge : topology.edges()) {
            if (edge.from().equals(name)) {
                boolean up = now != null
                        && !faults.isCut(edge.to())
                        && (edge.framed() ? now.context.link(edge.to()) != null : platform.reaches(edge.to()));
                view.addLinks(LinkView.newBuilder()
                        .setKind(edge.kind())
                        .setPeer(edge.to())
                        .setUp(up)
                        .setOutside(topology.n2().isOutside(edge.to()))
                        .setProblem(linkProblems.getOrDefault(edge.to(), "")));
            }
        }
        if (now != null) {
            now.context.openLinks().stream()
                    .filter(link -> link.isUp() && link.isOutside() && !link.dialled())
                    .forEach(link -> view.addLinksBuilder()
                            .setKind(link.kind())
                            .setPeer(link.peer())
                            .setUp(true)
                            .setOutside(true));
        }
        return view.build();
    }

    long nextSerial() {
        return ++serial;
    }

    void onDefect(RuntimeException defect) {
        LOG.error("{}: internal error; the node carries on", name, defect);
        meters.noted("internal_error");
        defects.accept(defect);
    }
}
