package io.akelab.runtime.config;

import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RouteSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which AUSFs and ARPFs serve the SUCIs of each routing indicator (TS 33.501 6.12.2). */
final class Routes {
    private final Map<String, RouteSpec> byIndicator = new HashMap<>();
    private final Map<Role, List<String>> replicas;

    Routes(LabSpec lab, Map<Role, List<String>> replicas) {
        this.replicas = Map.copyOf(replicas);
        for (RouteSpec route : lab.getRoutesList()) {
            String path = "routes[" + byIndicator.size() + "]";
            checkReplicas(path + ".ausf", route.getAusfList(), Role.AUSF);
            checkReplicas(path + ".arpf", route.getArpfList(), Role.ARPF);
            String indicator = Values.routingIndicator(path + ".routing_indicator", route.getRoutingIndicator());
            if (byIndicator.put(indicator, route) != null) {
                throw new SpecException(
                        path + ".routing_indicator",
                        "expected one route for each indicator, but another has " + indicator + " too");
            }
        }
    }

    List<String> serving(Role role, String indicator) {
        RouteSpec route = byIndicator.getOrDefault(indicator, RouteSpec.getDefaultInstance());
        List<String> named = role == Role.AUSF ? route.getAusfList() : route.getArpfList();
        return named.isEmpty() ? replicas.getOrDefault(role, List.of()) : named;
    }

    private void checkReplicas(String path, List<String> names, Role role) {
        List<String> known = replicas.getOrDefault(role, List.of());
        for (String name : names) {
            if (!known.contains(name)) {
                throw new SpecException(path, Names.unknown(role.label() + " replica", name, known));
            }
        }
    }
}
