package io.akelab.inspect.internal.report;

import org.jspecify.annotations.Nullable;

/** One end of N2. */
public final class Node {
    private final String name;
    private final String address;
    private String ownName = "";

    public Node(String name, String address) {
        this.name = name;
        this.address = address;
    }

    /** Such as {@code gnb1} or {@code amf1}, in the order of the nodes' first messages. */
    public String name() {
        return name;
    }

    /** Its IP address, or empty if the capture has none. */
    public String address() {
        return address;
    }

    /** The name that it gave in NG Setup, or empty. */
    public String ownName() {
        return ownName;
    }

    public void callsItself(@Nullable String announced) {
        ownName = announced == null ? ownName : announced;
    }
}
