package io.akelab.inspect.internal.capture;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells which association a DATA chunk belongs to. One association may show under several pairs of addresses: a node
 * may be multi-homed, and a capture on all interfaces has each packet before and after NAT.
 */
final class AssociationTable {
    /** The ends of a packet. */
    record Route(Address from, int fromPort, Address to, int toPort) {
        Route reversed() {
            return new Route(to, toPort, from, fromPort);
        }
    }

    /** One side of an association. */
    record Sender(Association association, int side) {
        TsnWindow window() {
            return association.sent.get(side);
        }
    }

    private record Flow(Route route, int tag) {}

    private final Map<Flow, Sender> byFlow = new HashMap<>();
    private final Map<Route, Sender> latestByRoute = new HashMap<>();
    private final Map<Integer, Sender> byTag = new HashMap<>();

    Sender find(Route route, int tag, int tsn, int hash) {
        Flow flow = new Flow(route, tag);
        Sender sender = byFlow.get(flow);
        if (sender == null) {
            sender = match(route, tag, tsn, hash);
            sender.window().tag = tag;
            byFlow.put(flow, sender);
            byTag.put(tag, sender);
            latestByRoute.put(route, sender);
            latestByRoute.put(route.reversed(), new Sender(sender.association(), 1 - sender.side()));
        }
        return sender;
    }

    /** The sender of a packet with no DATA chunk, or null if it has sent none before. */
    @Nullable
    Sender known(Route route, int tag) {
        return byFlow.get(new Flow(route, tag));
    }

    private Sender match(Route route, int tag, int tsn, int hash) {
        Sender known = latestByRoute.get(route);
        if (known != null && (known.window().tag == null || known.window().tag == tag)) {
            return known;
        }
        Sender tagged = byTag.get(tag);
        return tagged != null && tag != 0 && tagged.window().continuesWith(tsn, hash)
                ? tagged
                : new Sender(new Association(route.from(), route.fromPort(), route.to(), route.toPort()), 0);
    }
}
