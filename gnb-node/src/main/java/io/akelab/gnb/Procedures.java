package io.akelab.gnb;

import io.akelab.proto.Ies;

/** Starts the procedures that a UE's context finds a need for. They build on the context, so it does not name them. */
interface Procedures {
    /** Starts the most pressing piece of a free UE's {@link Backlog}, if it has any. */
    void startPendingWork(UeContext ue);

    void requestRelease(UeContext ue, Ies.Cause cause, String reason);

    /** Keeps the context of a UE that has left, until the data on its way here has been passed on. */
    void forwardData(UeContext ue);
}
