package io.akelab.lab.internal.intercept;

import io.akelab.crypto.Direction;
import io.akelab.crypto.Rat;
import io.akelab.lab.control.fleet.Census;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One direction of a link between two of the lab's own nodes. The ends are nodes' names, a UE simulator's too. */
record Hop(Topology topology, Edge edge, String from, String to) {
    /** Both directions of every link that an attacker can reach. */
    static Stream<Hop> all(Topology topology) {
        return topology.edges().stream()
                .filter(edge -> !topology.n2().isStandard(edge))
                .flatMap(edge -> Stream.of(
                        new Hop(topology, edge, edge.from(), edge.to()),
                        new Hop(topology, edge, edge.to(), edge.from())));
    }

    /** {@code ue} stands for the first UE simulator. */
    static Hop between(Topology topology, String from, String to) {
        checkEnd(topology, "from", from);
        checkEnd(topology, "to", to);
        return all(topology)
                .filter(hop -> hop.is(hop.from, from) && hop.is(hop.to, to))
                .findFirst()
                .orElseThrow(
                        () -> Refusals.notAllowed("the lab has no link of its own between " + from + " and " + to));
    }

    static void checkEnd(Topology topology, String field, String name) {
        List<String> known = new ArrayList<>(topology.nodes().keySet());
        known.add(0, Topology.UE);
        Refusals.known(field, "node", name, known);
    }

    /** Whether one of its ends goes by this name. */
    boolean is(String end, String name) {
        return end.equals(name) || shown(end).equals(name);
    }

    /** The name by which the other end knows this one. */
    String shown(String end) {
        return role(end) == Role.UE_SIM ? Topology.UE : end;
    }

    LinkKind kind() {
        return edge.kind();
    }

    boolean isRadio() {
        return kind() == LinkKind.LINK_KIND_RADIO;
    }

    /** Whether a compromise of this name is of its link: the link's kind, or its two ends. */
    boolean isNamed(String link) {
        return Names.of(kind()).equalsIgnoreCase(link) || link.equals(from + "-" + to) || link.equals(to + "-" + from);
    }

    Rat rat() {
        return role(role(from) == Role.UE_SIM ? to : from).rat();
    }

    /** That of the RRC and NAS messages on it. */
    int direction() {
        return role(from) == Role.UE_SIM || (role(from).isCell() && !isRadio()) || !edge.framed()
                ? Direction.UPLINK
                : Direction.DOWNLINK;
    }

    @Override
    public String toString() {
        return Census.describe(edge);
    }

    private Role role(String node) {
        return topology.node(node).role();
    }
}
