package io.akelab.gnb.internal.context;

import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a gNB owes a UE or its AMF, and does as soon as no procedure has the UE, before any request that waits. */
public final class PendingWork {
    private final UeContext ue;

    /** Why an N2 handover was cancelled, until the AMF has acknowledged that. */
    public Ies.@Nullable Cause cancellation;

    /** The sessions that the UE is to be reconfigured for. */
    public @Nullable List<Ies.Session> sessions;

    /** The initial K_gNB of a new K_AMF, from a path switch, until the UE has taken it into use. */
    public @Nullable Key newKey;

    PendingWork(UeContext ue) {
        this.ue = ue;
    }

    /** Notes the core's list of sessions, if the bearers differ from those of it that the cell admits. */
    public void require(List<Ies.Session> listed) {
        List<Ies.Session> wanted = ue.gnb.admitted(listed);
        if (!wanted.equals(ue.bearers.sessions())) {
            sessions = wanted;
        }
    }

    /** Starts the most pressing piece of work if the UE is free, and lets what waits go on as far as it may. */
    public void run() {
        if (ue.procedure == null && ue.served) {
            ue.gnb.procedures.startPendingWork(ue);
        }
        ue.arbiter.reconsider();
    }
}
