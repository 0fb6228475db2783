package io.akelab.lab.internal.intercept;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.MessageSelector;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.MessageNames;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A selector that has been checked against the lab, with the links that it stands for. */
final class Selection {
    /** A name may begin with one of these, since RRC and NAS both have a SecurityModeCommand. */
    private static final String RRC = "rrc.";

    private static final String NAS = "nas.";

    private final MessageSelector selector;
    private final List<Hop> hops;

    /** Whether a NAS message also counts where it is only relayed. Otherwise one message would be taken on each hop. */
    private final boolean relayed;

    /** A selector that names a kind of link must reach them all. Any other stands for the links that the attacker can reach. */
    Selection(Topology topology, MessageSelector selector, Reach reach) {
        this.selector = selector;
        if (!selector.getFrom().isEmpty()) {
            Hop.checkEnd(topology, "from", selector.getFrom());
        }
        if (!selector.getTo().isEmpty()) {
            Hop.checkEnd(topology, "to", selector.getTo());
        }
        Set<String> known = MessageNames.all();
        known.add("OutOfSync");
        for (String message : selector.getMessagesList()) {
            if (!known.contains(bare(message))) {
                throw Refusals.invalid("message: " + Names.unknown("message", message, known));
            }
        }
        boolean anyLink = selector.getLink() == LinkKind.LINK_KIND_UNSPECIFIED;
        relayed = !anyLink || !selector.getFrom().isEmpty() || !selector.getTo().isEmpty();
        List<Hop> named = Hop.all(topology)
                .filter(hop -> anyLink || hop.kind() == selector.getLink())
                .filter(hop -> selector.getFrom().isEmpty() || hop.is(hop.from(), selector.getFrom()))
                .filter(hop -> selector.getTo().isEmpty() || hop.is(hop.to(), selector.getTo()))
                .toList();
        if (named.isEmpty()) {
            throw Refusals.notAllowed(
                    "the lab has no " + (anyLink ? "" : Names.of(selector.getLink()) + " ") + "link of its own"
                            + (selector.getFrom().isEmpty() ? "" : " from " + selector.getFrom())
                            + (selector.getTo().isEmpty() ? "" : " to " + selector.getTo()));
        }
        hops = reachable(named, reach, !anyLink);
    }

    private static List<Hop> reachable(List<Hop> named, Reach reach, boolean all) {
        List<Hop> open = new ArrayList<>();
        List<StatusRuntimeException> refusals = new ArrayList<>();
        for (Hop hop : named) {
            try {
                reach.check(hop);
                open.add(hop);
            } catch (StatusRuntimeException refusal) {
                refusals.add(refusal);
            }
        }
        if (!refusals.isEmpty() && (all || open.isEmpty())) {
            throw refusals.get(0);
        }
        return open;
    }

    /** Empty if it takes every subscriber's messages. */
    String ue() {
        return selector.getUe();
    }

    /** What this node has to hold back for it. */
    Optional<Admin.Selector> at(String node) {
        List<String> peers = hops.stream()
                .filter(hop -> hop.from().equals(node))
                .map(hop -> hop.shown(hop.to()))
                .distinct()
                .toList();
        return peers.isEmpty()
                ? Optional.empty()
                : Optional.of(Admin.Selector.newBuilder()
                        .addAllPeers(peers)
                        .addAllMessages(selector.getMessagesList().stream()
                                .map(Selection::bare)
                                .toList())
                        .setRelayed(relayed)
                        .build());
    }

    /** The link on which it takes this message; empty if it does not take it. */
    Optional<Hop> takes(String node, Admin.Held held, String ue) {
        List<String> names = selector.getMessagesList();
        boolean named = names.isEmpty()
                ? !held.getOnlyByName()
                : has(names, RRC, held.getMessage())
                        || (has(names, NAS, held.getCarries()) && (relayed || !held.getRelayed()));
        return named && (ue().isEmpty() || ue().equals(ue))
                ? hops.stream()
                        .filter(hop -> hop.from().equals(node) && hop.is(hop.to(), held.getTo()))
                        .findFirst()
                : Optional.empty();
    }

    private static boolean has(List<String> names, String layer, String name) {
        return names.contains(name) || names.contains(layer + name);
    }

    private static String bare(String name) {
        return name.startsWith(RRC) || name.startsWith(NAS) ? name.substring(name.indexOf('.') + 1) : name;
    }
}
