package io.akelab.lab.deploy;

import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Allows, at both of its ends, each connection that a lab makes. */
final class NetworkPolicies {
    private static final String PROMETHEUS = "prometheus";

    private record Flow(String from, String to, int port) {}

    private final List<Flow> flows = new ArrayList<>();

    private NetworkPolicies(Topology topology) {
        for (Node node : topology.nodes().values()) {
            flows.add(new Flow(Topology.CONTROL, node.name(), node.port(Port.ADMIN)));
            flows.add(new Flow(PROMETHEUS, node.name(), node.port(Port.METRICS)));
        }
        for (Edge edge : topology.edges()) {
            flows.add(new Flow(edge.from(), edge.to(), ContainerLab.port(Port.of(edge.kind()))));
        }
        topology.names(Role.ARPF).forEach(arpf -> flows.add(new Flow(arpf, ContainerLab.POSTGRES, 5432)));
        flows.add(new Flow(PROMETHEUS, Topology.CONTROL, ContainerLab.CONTROL_PORT + 1));
        flows.add(new Flow("grafana", PROMETHEUS, 9090));
    }

    static String of(Topology topology) {
        return Template.of("k8s/network-policies.yaml")
                .with("policies", new NetworkPolicies(topology).documents(""))
                .fill();
    }

    /** Policies add up, so an overlay needs only those for its further connections, under names with a suffix. */
    static String beyond(Topology base, Topology extended, String suffix) {
        NetworkPolicies policies = new NetworkPolicies(extended);
        policies.flows.removeAll(new NetworkPolicies(base).flows);
        return policies.documents(suffix);
    }

    private String documents(String suffix) {
        List<String> pods = flows.stream()
                .flatMap(flow -> Stream.of(flow.from, flow.to))
                .distinct()
                .toList();
        return Template.documents(pods, pod -> policy(pod, suffix));
    }

    private String policy(String pod, String suffix) {
        return Template.of("k8s/policy.yaml")
                .with("name", pod)
                .with("suffix", suffix)
                .with("ingress", rules("ingress", "from", flow -> flow.to.equals(pod), Flow::from))
                .with("egress", rules("egress", "to", flow -> flow.from.equals(pod), Flow::to))
                .fill();
    }

    private String rules(String section, String direction, Predicate<Flow> concerns, Function<Flow, String> peer) {
        Map<Integer, String> peersByPort = flows.stream()
                .filter(concerns)
                .collect(Collectors.groupingBy(
                        Flow::port, TreeMap::new, Collectors.mapping(peer, Collectors.joining(", "))));
        StringBuilder rules = new StringBuilder(peersByPort.isEmpty() ? "" : section + ":\n");
        peersByPort.forEach((port, peers) -> rules.append(Template.of("k8s/rule.yaml")
                .with("port", port)
                .with("direction", direction)
                .with("peers", peers)
                .fill()
                .indent(2)));
        return rules.toString();
    }
}
