package io.akelab.lab.internal.outside;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Refusals;

/** The lab gives an outside core no orders. */
public final class OutsideCore {
    private OutsideCore() {}

    /** Throws if the lab has an outside core. {@code action} completes "the lab cannot". */
    public static void refuse(Fleet fleet, String action) {
        if (fleet.topology().n2().hasOutsideCore()) {
            throw Refusals.notAllowed("the lab cannot " + action + ", since its core is somebody else's (n2.connect)");
        }
    }
}
