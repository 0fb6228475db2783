package io.akelab.runtime.node;

import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;

/** Puts the causes of RAN and NAS messages into words. */
public final class Causes {
    private Causes() {}

    /** A peer's cause in a form that can be sent on. */
    public static Ies.Cause known(Ies.Cause cause) {
        return cause == Ies.Cause.UNRECOGNIZED ? Ies.Cause.CAUSE_UNSPECIFIED : cause;
    }

    public static String words(Ies.Cause cause) {
        return switch (cause) {
            case CAUSE_NO_RADIO_RESOURCES -> "the cell is full";
            case CAUSE_TARGET_NOT_ALLOWED -> "the target does not allow it";
            case CAUSE_UNKNOWN_TARGET -> "the core has no link to the target cell";
            case CAUSE_ALGORITHMS_NOT_SUPPORTED -> "the UE supports none of the cell's algorithms";
            case CAUSE_UNKNOWN_GUAMI -> "the cell has another AMF";
            case CAUSE_UNKNOWN_UE -> "the UE is unknown there";
            case CAUSE_OTHER_PROCEDURE -> "another procedure has the UE";
            case CAUSE_SESSION_NOT_ADMITTED -> "the cell admits none of the UE's sessions";
            case CAUSE_VARIANT_FAILURE -> "a variant has failed";
            case CAUSE_TRANSPORT_UNAVAILABLE -> "a link that it needs is down";
            default -> Names.of(cause).replace('_', ' ');
        };
    }

    public static String words(Nas.Cause cause) {
        return cause == Nas.Cause.UNRECOGNIZED
                ? "an unknown cause"
                : Names.of(cause).replace('_', ' ') + " (#" + cause.getNumber() + ")";
    }

    /** The same, with the number of a cause that the lab has no name for. */
    public static String words(Nas.Cause cause, int number) {
        return cause == Nas.Cause.UNRECOGNIZED ? "cause #" + number : words(cause);
    }
}
