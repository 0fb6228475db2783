package io.akelab.lab.control.events;

import io.akelab.proto.control.Frame;

/** What injected faults, attackers and lost links do to a frame. */
public final class Fates {
    private Fates() {}

    /** How often the frame went onto the wire, which is how the nodes' metrics count it. */
    public static int copies(Frame frame) {
        return switch (frame.getFate()) {
            case "dropped", "link down", "injected" -> 0;
            case "duplicated" -> 2;
            default -> 1;
        };
    }
}
