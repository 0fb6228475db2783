package io.akelab.inspect.internal.capture;

import java.util.List;

/** An SCTP association. Its two ends are side 0 and side 1. Bare NGAP has one association with no addresses. */
public final class Association {
    private final List<Address> hosts;
    private final List<Integer> ports;
    /** What each side has sent. */
    final List<TsnWindow> sent = List.of(new TsnWindow(), new TsnWindow());

    boolean carriesNgap;

    Association(Address first, int firstPort, Address second, int secondPort) {
        hosts = List.of(first, second);
        ports = List.of(firstPort, secondPort);
    }

    /** The first IP address seen of that side; empty if the capture has none. */
    public String host(int side) {
        return hosts.get(side).toString();
    }

    public int port(int side) {
        return ports.get(side);
    }
}
