package io.akelab.lab.internal.intercept;

import io.akelab.crypto.Key;
import io.akelab.lab.control.events.Recent;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.control.Attacker;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one attacker has been given: the nodes and links that it has compromised, and its keys. It decides which links that opens. */
final class Reach {
    private static final int KEY_OCTETS = 32;
    private static final int MOST_GIVEN_KEYS = 64;
    private static final int MOST_LEARNT_KEYS = 4096;

    final AttackerKeys keys = new AttackerKeys();
    private final Topology topology;
    private final Set<String> nodes = new LinkedHashSet<>();
    private final List<String> links;
    private final Map<Key, Boolean> learnt = new Recent<>(MOST_LEARNT_KEYS);

    /** The fingerprints of the latest keys that its client has given it. */
    private final Set<String> given = new LinkedHashSet<>();

    Reach(Topology topology, List<String> compromisedNodes, List<String> compromisedLinks) {
        this.topology = topology;
        checkAllowed(topology);
        for (String node : compromisedNodes) {
            Hop.checkEnd(topology, "nodes", node);
            nodes.addAll(node.equals(Topology.UE) ? topology.names(Role.UE_SIM) : List.of(node));
        }
        for (String link : compromisedLinks) {
            if (Hop.all(topology).noneMatch(hop -> hop.isNamed(link))) {
                throw Refusals.of(
                        Status.Code.NOT_FOUND,
                        "links: "
                                + Names.unknown(
                                        "link",
                                        link,
                                        Hop.all(topology)
                                                .map(hop -> Names.of(hop.kind()))
                                                .distinct()
                                                .toList()));
            }
        }
        links = List.copyOf(compromisedLinks);
        if (!nodes.isEmpty()) {
            checkShowsKeys("a compromised node gives keys away");
        }
    }

    static void checkAllowed(Topology topology) {
        if (!topology.allowsInterception()) {
            throw Refusals.of(
                    Status.Code.PERMISSION_DENIED,
                    "this lab allows no attacker on its links (access.intercept is false)");
        }
    }

    /** Throws unless the attacker can read and write this link. */
    void check(Hop hop) {
        if (!hop.isRadio()) {
            checkShowsKeys(hop + " carries keys");
        }
        if (hop.edge().tls()
                && !holds(hop.from())
                && !holds(hop.to())
                && links.stream().noneMatch(hop::isNamed)) {
            throw Refusals.notAllowed(
                    hop
                            + " uses TLS; the attacker needs a compromise of that link under 'links', or of one of its ends under 'nodes'");
        }
    }

    boolean holds(String node) {
        return nodes.contains(node);
    }

    boolean holdsNodes() {
        return !nodes.isEmpty();
    }

    /** Takes a key from a compromised node, and says whether it is new. Only one that {@code opens} messages is tried on them. */
    boolean learn(Key key, boolean opens) {
        if (opens) {
            keys.add(key);
        }
        return learnt.put(key, true) == null;
    }

    /** Takes a key from the client. */
    void give(String field, String hex) {
        Key key = Key.of(Values.hex(field, hex, KEY_OCTETS));
        keys.add(key);
        given.add(key.fingerprint());
        if (given.size() > MOST_GIVEN_KEYS) {
            given.remove(given.iterator().next());
        }
    }

    /** What a recording keeps of this beside each message, for the audit. */
    Attacker mark() {
        return Attacker.newBuilder()
                .addAllNodes(nodes)
                .addAllKeyFingerprints(given)
                .build();
    }

    private void checkShowsKeys(String why) {
        if (!topology.access().showsKeys()) {
            throw Refusals.of(
                    Status.Code.PERMISSION_DENIED,
                    why + ", and this lab does not show keys (access.show_keys is false)");
        }
    }
}
