package io.akelab.gnb.internal.context;

import io.akelab.proto.Ies;

/** Starts the procedures that a UE's context finds a need for. They build on the context, so it does not name them. */
public interface Procedures {
    /** Starts the most pressing piece of a free UE's {@link PendingWork}, if it has any. */
    void startPendingWork(UeContext ue);

    void requestRelease(UeContext ue, Ies.Cause cause, String reason);

    /** Keeps the context of a UE that has left, until the data on its way here has been passed on. */
    void forwardData(UeContext ue);
}
