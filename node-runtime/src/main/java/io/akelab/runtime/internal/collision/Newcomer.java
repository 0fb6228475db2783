package io.akelab.runtime.internal.collision;

import io.akelab.proto.Ies;

/** What wants a UE while a procedure has it: the columns of {@link Collisions}. */
public enum Newcomer {
    DOWNLINK_NAS,
    /** A request for sessions, or a new key. */
    CONTEXT_CHANGE,
    /** A user's order, to whichever node. */
    ORDER,

    /** A request of the UE's, or work that the core owes it. */
    REQUEST,
    HANDOVER_REQUIRED,
    /** A Handover Required for a cell of another core. */
    RELOCATION_REQUIRED,
    PATH_SWITCH(Ies.Cause.CAUSE_REESTABLISHMENT),
    /** The cell releases a UE that seems to be inactive. */
    RELEASE(Ies.Cause.CAUSE_USER_INACTIVITY),
    DEREGISTRATION(Ies.Cause.CAUSE_DEREGISTERED),
    /** The UE has dropped its connection, and turns up on another. */
    NEW_CONNECTION(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST),

    REGISTRATION_ORDER,
    AREA_UPDATE,
    /** A procedure of the UE's that has stood aside. */
    RESUMPTION;

    private final Ies.Cause cause;

    Newcomer() {
        this(Ies.Cause.CAUSE_OTHER_PROCEDURE);
    }

    Newcomer(Ies.Cause cause) {
        this.cause = cause;
    }

    /** The cause with which a procedure fails that this one aborts. */
    public Ies.Cause cause() {
        return cause;
    }
}
