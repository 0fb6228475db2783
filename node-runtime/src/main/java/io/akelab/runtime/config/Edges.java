package io.akelab.runtime.config;

import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.LinkSpec;
import io.akelab.proto.control.LinkTransport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Works out which nodes are linked, and applies the lab's link rules. */
final class Edges {
    private final LabSpec lab;
    private final Map<String, Node> nodes;
    private final List<Edge> edges = new ArrayList<>();

    private Edges(LabSpec lab, Map<String, Node> nodes) {
        this.lab = lab;
        this.nodes = nodes;
    }

    static List<Edge> of(LabSpec lab, Map<String, Node> nodes, Networks networks, Collection<Cell> cells) {
        Edges all = new Edges(lab, nodes);
        all.mesh(LinkKind.LINK_KIND_RADIO, Role.UE_SIM::equals, Role::isCell);
        for (Cell cell : cells) {
            cell.xn().stream()
                    .filter(peer -> cell.name().compareTo(peer) < 0)
                    .forEach(peer -> all.add(cell.directLink(), cell.name(), peer));
            all.add(cell.coreLink(), cell.name(), cell.amf());
        }
        all.mesh(LinkKind.LINK_KIND_N3, Role::isCell, Role.UPF::equals);
        all.mesh(LinkKind.LINK_KIND_N11, Role::isCore, Role.UPF::equals);
        all.mesh(LinkKind.LINK_KIND_N11, Role.UPF::equals, Role::isCore);
        all.mesh(LinkKind.LINK_KIND_N12, Role.AMF, Role.AUSF);
        if (lab.getPolicy().hasHomeControl()) {
            all.mesh(LinkKind.LINK_KIND_N8, Role.AMF, Role.ARPF);
        }
        all.mesh(LinkKind.LINK_KIND_N13, Role.AUSF, Role.ARPF);
        all.edges.removeIf(edge -> edge.kind() == LinkKind.LINK_KIND_N13
                && !networks.of(edge.from()).equals(networks.of(edge.to())));
        all.mesh(LinkKind.LINK_KIND_N14, Role.AMF, Role.AMF);
        all.mesh(LinkKind.LINK_KIND_S6A, Role.MME, Role.ARPF);
        all.mesh(LinkKind.LINK_KIND_GR, Role.SGSN, Role.ARPF);
        all.mesh(LinkKind.LINK_KIND_S10, Role.MME, Role.MME);
        all.mesh(LinkKind.LINK_KIND_N26, Role.AMF, Role.MME);
        all.mesh(LinkKind.LINK_KIND_N26, Role.MME, Role.AMF);
        all.mesh(LinkKind.LINK_KIND_S3, Role.MME, Role.SGSN);
        all.mesh(LinkKind.LINK_KIND_S3, Role.SGSN, Role.MME);
        for (int i = 0; i < lab.getLinksCount(); i++) {
            all.check("links[" + i + "]", lab.getLinks(i));
        }
        return List.copyOf(all.edges);
    }

    private void mesh(LinkKind kind, Role dialler, Role acceptor) {
        mesh(kind, dialler::equals, acceptor::equals);
    }

    private void mesh(LinkKind kind, Predicate<Role> dialler, Predicate<Role> acceptor) {
        for (Node from : nodes.values()) {
            for (Node to : nodes.values()) {
                if (dialler.test(from.role()) && acceptor.test(to.role()) && !from.equals(to)) {
                    add(kind, from.name(), to.name());
                }
            }
        }
    }

    private void add(LinkKind kind, String from, String to) {
        Duration delay = Duration.ZERO;
        Duration jitter = Duration.ZERO;
        boolean tls = false;
        for (int i = 0; i < lab.getLinksCount(); i++) {
            LinkSpec rule = lab.getLinks(i);
            if (matches(rule, kind, from, to)) {
                delay = rule.hasDelay() ? Values.duration("links[" + i + "].delay", rule.getDelay()) : delay;
                jitter = rule.hasJitter() ? Values.duration("links[" + i + "].jitter", rule.getJitter()) : jitter;
                tls = usesTls("links[" + i + "].transport", rule, kind, tls);
            }
        }
        edges.add(new Edge(kind, from, to, delay, jitter, tls));
    }

    private static boolean usesTls(String path, LinkSpec rule, LinkKind kind, boolean otherwise) {
        boolean tls = rule.getTransport() == LinkTransport.LINK_TRANSPORT_TLS;
        if (tls && kind == LinkKind.LINK_KIND_RADIO) {
            throw new SpecException(path, "expected plain for the radio link, which PDCP protects");
        }
        return rule.getTransport() == LinkTransport.LINK_TRANSPORT_UNSPECIFIED ? otherwise : tls;
    }

    private boolean matches(LinkSpec rule, LinkKind kind, String from, String to) {
        boolean kindMatches = rule.getKind() == LinkKind.LINK_KIND_UNSPECIFIED
                ? kind != LinkKind.LINK_KIND_RADIO
                        || rule.getBetweenList().stream().anyMatch(this::isUeSim)
                : rule.getKind() == kind;
        return kindMatches
                && rule.getBetweenList().stream()
                        .allMatch(end ->
                                end.equals(from) || end.equals(to) || (end.equals(Topology.UE) && isUeSim(from)));
    }

    private boolean isUeSim(String name) {
        Node node = nodes.get(name);
        return node == null ? name.equals(Topology.UE) : node.role() == Role.UE_SIM;
    }

    private void check(String path, LinkSpec rule) {
        if (rule.getBetweenCount() > 2) {
            throw new SpecException(path + ".between", "expected one node or two, found " + rule.getBetweenCount());
        }
        for (int i = 0; i < rule.getBetweenCount(); i++) {
            if (!nodes.containsKey(rule.getBetween(i)) && !isUeSim(rule.getBetween(i))) {
                throw new SpecException(
                        path + ".between[" + i + "]", Names.unknown("node", rule.getBetween(i), nodes.keySet()));
            }
        }
        if (edges.stream().noneMatch(edge -> matches(rule, edge.kind(), edge.from(), edge.to()))) {
            throw new SpecException(path, "expected a rule for some link, but this lab has no such link");
        }
    }
}
