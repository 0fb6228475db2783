package io.akelab.runtime.internal.collision;

/** How far the procedure that has a UE has got: the rows of {@link Collisions}. */
public enum Stage {
    /** The cell sets the connection or its security up, changes the bearers, or clears up after a handover. */
    CELL_CONFIGURING,
    /** The UE is changing its key within the cell, arriving, or out of reach. */
    CELL_AWAITING_UE,
    /** The same, for an intra-cell handover that a user has ordered. */
    CELL_INTRA_HANDOVER,
    CELL_PREPARING_XN,
    /** A variant may put a NAS message into the command, and a later one must not overtake it. */
    CELL_PREPARING_VARIED_XN,
    /** The cell has asked its core for a handover to a cell of the same core. */
    CELL_PREPARING_N2,
    CELL_PREPARING_RELOCATION,
    /** The UE has its command, and is no longer in the cell. */
    CELL_UE_LEFT,
    CELL_RELEASING,

    CORE_PAGING,
    /** A registration or a Service Request, until the cell has set the context up. */
    CORE_CONNECTING,
    /** The core awaits the UE's answer to a NAS message that changes no key in use. */
    CORE_NAS_EXCHANGE,
    CORE_SECURITY_MODE,
    /** The cell has been sent a new key, and has not said whether it used it. */
    CORE_REKEYING,
    CORE_SESSION,
    /** The procedure needs the cell next, and can just as well have the target of a handover. */
    CORE_PAUSED,
    CORE_SWITCHING_PATH,
    CORE_HANDOVER,

    /** The UE registers or asks for service. */
    UE_CONNECTING,
    UE_UPDATING_AREA,
    /** The UE has asked for a session, for its release, or to be deregistered. */
    UE_REQUESTING,
    UE_BETWEEN_CELLS,
    /** The UE has lost service, and waits to try again. */
    UE_RECOVERING
}
