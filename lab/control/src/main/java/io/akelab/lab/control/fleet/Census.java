package io.akelab.lab.control.fleet;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Plmn;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LinkView;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.TopologyView;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Variants;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Which nodes and links are up, as the nodes have just said. */
public final class Census {
    /** A full collection of a large heap is slow. */
    private static final Duration PATIENCE_TO_COLLECT = Duration.ofSeconds(90);

    private final Topology topology;
    private final Map<String, NodeView> nodes = new LinkedHashMap<>();

    private Census(Topology topology, List<Admin.Reply> replies) {
        this.topology = topology;
        Iterator<Admin.Reply> reply = replies.iterator();
        topology.nodes().values().forEach(node -> nodes.put(node.name(), describe(node, reply.next())));
    }

    public static CompletableFuture<Census> take(Fleet fleet) {
        return take(fleet, false);
    }

    /** With {@code collect}, each node collects its garbage first. */
    public static CompletableFuture<Census> take(Fleet fleet, boolean collect) {
        return fleet.queryAll(
                        Orders.of().setStatus(Admin.Status.newBuilder().setCollect(collect)),
                        collect ? PATIENCE_TO_COLLECT : Fleet.PATIENCE)
                .thenApply(replies -> new Census(fleet.topology(), replies));
    }

    private NodeView describe(Node node, Admin.Reply reply) {
        String host = node.host().contains(":") ? "[" + node.host() + "]" : node.host();
        NodeView.Builder view = reply.getNode().toBuilder()
                .setName(node.name())
                .setRole(node.role().label())
                .setMetricsUrl("http://" + host + ":" + node.port(Port.METRICS) + "/metrics");
        if (!reply.hasNode()) {
            topology.edges().stream()
                    .filter(edge -> edge.from().equals(node.name()))
                    .forEach(edge -> view.addLinksBuilder().setKind(edge.kind()).setPeer(edge.to()));
        }
        return view.build();
    }

    /** Why a link to an outside AMF is down, if one is. */
    public Optional<String> problem() {
        return nodes.values().stream()
                .flatMap(node -> node.getLinksList().stream())
                .map(LinkView::getProblem)
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    /** Of an outside peer the lab knows only its links, so that counts as up. */
    public boolean isUp(String node) {
        return topology.n2().isOutside(node) || requireNonNull(nodes.get(node)).getUp();
    }

    /** A gRPC channel stays connected to a node that is stopped, so both ends count as well. */
    public boolean isUp(Edge edge) {
        return isUp(edge.from()) && isUp(edge.to()) && isConnected(edge);
    }

    /** Whether the node that dials the link takes it to be open. */
    public boolean isConnected(Edge edge) {
        return requireNonNull(nodes.get(edge.from())).getLinksList().stream()
                .anyMatch(link -> link.getUp() && link.getPeer().equals(edge.to()));
    }

    /** The nodes that are down or, if none is, the links, in words. */
    public List<String> missing() {
        List<String> down = nodes.keySet().stream().filter(node -> !isUp(node)).toList();
        return down.isEmpty()
                ? topology.edges().stream()
                        .filter(edge -> !isUp(edge))
                        .map(Census::describe)
                        .toList()
                : down;
    }

    public static String describe(Edge edge) {
        return "the " + Names.of(edge.kind()) + " link from " + edge.from() + " to " + edge.to();
    }

    public static List<String> variants(Topology topology) {
        return topology.labels().stream().map(Variants.Label::toString).toList();
    }

    public TopologyView.Builder view() {
        TopologyView.Builder view = TopologyView.newBuilder()
                .setPlmn(describe(topology.plmn()))
                .addAllHomeNetworks(topology.homeNetworks().stream()
                        .skip(1)
                        .map(Census::describe)
                        .toList())
                .setSecurity(topology.algorithms().describe())
                .addAllVariants(variants(topology))
                .addAllRoutes(topology.variantRoutes())
                .setReady(missing().isEmpty());
        topology.cells().values().forEach(cell -> view.addCells(describe(cell)));
        for (NodeView node : nodes.values()) {
            view.addNodesBuilder()
                    .mergeFrom(node)
                    .getLinksBuilderList()
                    .forEach(link -> link.setUp(link.getUp() && isUp(link.getPeer())));
        }
        return view.addAllNodes(outsidePeers());
    }

    private List<NodeView> outsidePeers() {
        Map<String, NodeView.Builder> peers = new LinkedHashMap<>();
        for (NodeView node : nodes.values()) {
            for (LinkView link : node.getLinksList()) {
                if (link.getOutside()) {
                    Role role = topology.n2().hasOutsideCore() ? Role.AMF : Role.GNB;
                    NodeView.Builder peer = peers.computeIfAbsent(
                            link.getPeer(),
                            name -> NodeView.newBuilder()
                                    .setName(name)
                                    .setRole(role.label())
                                    .setOutside(true));
                    peer.setUp(peer.getUp() || link.getUp());
                }
            }
        }
        return peers.values().stream().map(NodeView.Builder::build).toList();
    }

    private static PlmnSpec describe(Plmn network) {
        return PlmnSpec.newBuilder().setMcc(network.mcc()).setMnc(network.mnc()).build();
    }

    private CellSpec describe(Cell cell) {
        CellSpec.Builder spec = CellSpec.newBuilder()
                .setName(cell.name())
                .setPci(cell.pci())
                .setArfcn(cell.arfcn())
                .setBehaviour(topology.behaviourOf(cell.name()))
                .setTac(cell.tac())
                .setSecurity(topology.algorithms(cell.name()).describe())
                .addAllDnns(topology.admittedDnns(cell.name()))
                .setRat(cell.rat().key());
        switch (cell.rat()) {
            case NR -> spec.setAmf(cell.amf()).addAllXn(cell.xn());
            case LTE -> spec.setMme(cell.amf()).addAllX2(cell.xn());
            case UMTS -> spec.setSgsn(cell.amf());
        }
        if (!cell.plmn().equals(topology.plmn())) {
            spec.setPlmn(describe(cell.plmn()));
        }
        if (cell.capacity() != Integer.MAX_VALUE) {
            spec.setCapacity(cell.capacity());
        }
        return spec.build();
    }
}
