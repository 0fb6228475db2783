package io.akelab.lab.control.steps;

import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.internal.outside.OutsideCore;
import io.akelab.proto.Admin;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.LinkRequest;
import io.akelab.proto.control.NodeRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Values;
import io.akelab.runtime.node.MessageNames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The steps that inject and remove failures: faults in messages, cut links and stopped nodes. */
public final class FaultSteps {
    private static final int LARGEST_FORGERY = 64 * 1024;
    private static final Duration LINK_LIMIT = Duration.ofSeconds(20);
    private static final Set<String> REFUSABLE =
            Set.of("HandoverRequest", "PathSwitchRequest", "RegistrationRequest", "ServiceRequest");

    private final Fleet fleet;
    private final Topology topology;
    private final Set<String> messages = MessageNames.all();
    private final Set<Edge> cut = new HashSet<>();

    public FaultSteps(Fleet fleet) {
        this.fleet = fleet;
        topology = fleet.topology();
    }

    public CompletableFuture<StepResult> injectFault(InjectFaultRequest request) {
        check(request);
        boolean refusal = request.getAction() == FaultAction.FAULT_ACTION_REFUSE;
        List<String> armed = refusal ? nodes("to", request.getTo()) : nodes("from", request.getFrom());
        String peer = refusal ? request.getFrom() : request.getTo();
        if (topology.n2().isOutside(armed.get(0))) {
            OutsideCore.refuse(fleet, "arm a fault at " + armed.get(0));
        }
        if (topology.n2().isOutside(peer)
                && (request.getAction() == FaultAction.FAULT_ACTION_CORRUPT
                        || request.getAction() == FaultAction.FAULT_ACTION_FORGE)) {
            OutsideCore.refuse(fleet, "send " + peer + " a corrupted or forged message");
        }
        if (!peer.isEmpty()) {
            edges(armed, nodes(refusal ? "from" : "to", peer));
        }
        InjectFaultRequest fault = request.toBuilder()
                .setFrom(asPeer(request.getFrom()))
                .setTo(asPeer(request.getTo()))
                .build();
        return Loop.all(armed.stream()
                        .map(node -> order(node, Orders.of().setFault(fault)))
                        .toList())
                .thenApply(replies -> result("inject_fault", List.of()));
    }

    public CompletableFuture<StepResult> cutLink(LinkRequest request) {
        List<Edge> edges = edges(request);
        return orderEnds(edges, peer -> Orders.of().setCut(peer)).thenApply(replies -> {
            cut.addAll(edges);
            return result("cut_link", List.of());
        });
    }

    public CompletableFuture<StepResult> healLink(LinkRequest request) {
        List<Edge> edges = edges(request);
        return orderEnds(edges, peer -> Orders.of().setHeal(peer)).thenCompose(replies -> {
            edges.forEach(cut::remove);
            return awaitUp("heal_link", edges::contains);
        });
    }

    public CompletableFuture<StepResult> stopNode(NodeRequest request) {
        String node = Refusals.known(
                "node", "node", request.getNode(), topology.nodes().keySet());
        return order(node, Orders.of().setStop(Orders.PLAIN))
                .thenCompose(reply -> await(
                        "stop_node",
                        (census, edge) -> edge.framed() && edge.touches(node) && census.isConnected(edge)));
    }

    public CompletableFuture<StepResult> startNode(NodeRequest request) {
        String node = Refusals.known(
                "node", "node", request.getNode(), topology.nodes().keySet());
        return order(node, Orders.of().setStart(Orders.PLAIN))
                .thenCompose(reply -> awaitUp("start_node", edge -> edge.touches(node)));
    }

    private void check(InjectFaultRequest request) {
        FaultAction action = request.getAction();
        if (action == FaultAction.FAULT_ACTION_UNSPECIFIED || action == FaultAction.UNRECOGNIZED) {
            throw Refusals.invalid("action: expected drop, delay, duplicate, corrupt, refuse or forge");
        }
        if (action == FaultAction.FAULT_ACTION_FORGE) {
            checkForgery(request);
            return;
        }
        if (!request.getFrame().isEmpty()) {
            throw Refusals.invalid("frame: expected only with the action forge");
        }
        Set<String> allowed = action == FaultAction.FAULT_ACTION_REFUSE ? new TreeSet<>(REFUSABLE) : messages;
        if (!allowed.contains(Refusals.given("message", "message", request.getMessage()))) {
            String what = action == FaultAction.FAULT_ACTION_REFUSE ? "refusable message" : "message";
            throw Refusals.invalid("message: " + Names.unknown(what, request.getMessage(), allowed));
        }
        if (Values.duration("delay", request.getDelay()).isZero() == (action == FaultAction.FAULT_ACTION_DELAY)) {
            throw Refusals.invalid("delay: expected a duration above 0 with the action delay, and with no other");
        }
        if (request.hasCount() && request.getCount() == 0) {
            throw Refusals.invalid("count: expected at least 1");
        }
    }

    private void checkForgery(InjectFaultRequest request) {
        if (!request.getMessage().isEmpty() || request.hasDelay() || request.hasCount()) {
            throw Refusals.invalid("the action forge takes from, to and frame, and no message, delay or count");
        }
        String frame = request.getFrame();
        if (frame.isEmpty()
                || frame.length() % 2 != 0
                || frame.length() > 2 * LARGEST_FORGERY
                || !frame.chars().allMatch(HexFormat::isHexDigit)) {
            throw Refusals.invalid("frame: expected 1 to " + LARGEST_FORGERY + " octets in hex");
        }
        Edge edge = edges(nodes("from", request.getFrom()), nodes("to", request.getTo()))
                .get(0);
        if (!edge.framed()) {
            throw Refusals.notAllowed(Census.describe(edge) + " carries gRPC calls, and no frames to forge");
        }
    }

    /** A link whose end is stopped, or that is cut, is not waited for. */
    private CompletableFuture<StepResult> awaitUp(String step, Predicate<Edge> concerned) {
        return await(
                step,
                (census, edge) -> concerned.test(edge)
                        && !cut.contains(edge)
                        && census.isUp(edge.from())
                        && census.isUp(edge.to())
                        && !census.isConnected(edge));
    }

    private CompletableFuture<StepResult> await(String step, BiPredicate<Census, Edge> pending) {
        Supplier<CompletableFuture<List<Edge>>> probe = () -> Census.take(fleet)
                .thenApply(census -> topology.edges().stream()
                        .filter(edge -> pending.test(census, edge))
                        .toList());
        return fleet.loop().poll(LINK_LIMIT, probe, List::isEmpty).thenApply(late -> result(step, late));
    }

    private static StepResult result(String step, List<Edge> late) {
        StepResult.Builder result = StepResult.newBuilder().setStep(step).setOk(late.isEmpty());
        if (!late.isEmpty()) {
            result.setCause("link_timeout")
                    .setReason(
                            Census.describe(late.get(0)) + " did not follow within " + LINK_LIMIT.toSeconds() + " s");
        }
        return result.build();
    }

    /**
     * Sends the order to both ends of a link. For a radio link only the UE simulators get it, since a gNB cannot tell
     * them apart.
     */
    private CompletableFuture<List<Admin.Reply>> orderEnds(
            List<Edge> edges, Function<String, Admin.Order.Builder> aboutPeer) {
        List<CompletableFuture<Admin.Reply>> replies = new ArrayList<>();
        for (Edge edge : edges) {
            replies.add(order(edge.from(), aboutPeer.apply(edge.to())));
            if (edge.kind() != LinkKind.LINK_KIND_RADIO && !topology.n2().isOutside(edge.to())) {
                replies.add(order(edge.to(), aboutPeer.apply(edge.from())));
            }
        }
        return Loop.all(replies);
    }

    private CompletableFuture<Admin.Reply> order(String node, Admin.Order.Builder order) {
        return fleet.node(node).query(order, Fleet.PATIENCE).thenApply(Refusals::accepted);
    }

    private List<Edge> edges(LinkRequest request) {
        if (request.getBetweenCount() != 2) {
            throw Refusals.invalid("between: expected the link's two ends, found " + request.getBetweenCount());
        }
        return edges(nodes("between", request.getBetween(0)), nodes("between", request.getBetween(1)));
    }

    private List<Edge> edges(List<String> these, List<String> those) {
        List<Edge> edges = topology.edges().stream()
                .filter(edge -> (these.contains(edge.from()) && those.contains(edge.to()))
                        || (those.contains(edge.from()) && these.contains(edge.to())))
                .toList();
        if (edges.isEmpty()) {
            throw Refusals.notAllowed("the lab has no link between " + these.get(0) + " and " + those.get(0));
        }
        return edges;
    }

    private List<String> nodes(String field, String name) {
        if (name.equals(Topology.UE)) {
            return topology.names(Role.UE_SIM);
        }
        List<String> known = new ArrayList<>(topology.nodes().keySet());
        known.add(0, Topology.UE);
        known.addAll(topology.n2().connect().keySet());
        return List.of(Refusals.known(field, "node", name, known));
    }

    private String asPeer(String name) {
        return topology.names(Role.UE_SIM).contains(name) ? Topology.UE : name;
    }
}
