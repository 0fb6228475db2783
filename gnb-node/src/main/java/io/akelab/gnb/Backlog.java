package io.akelab.gnb;

import io.akelab.proto.Ies;
import io.akelab.crypto.Key;
import java.util.List;
import org.jspecify.annotations.Nullable;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.security.Suite;

/** What a gNB owes a UE or its AMF, and does as soon as no procedure has the UE, before any request that waits. */
final class Backlog {
    private final UeContext ue;

    /** Why an N2 handover was cancelled, until the AMF has acknowledged that. */
    Ies.@Nullable Cause cancellation;

    /** The sessions that the UE is to be reconfigured for. */
    @Nullable
    List<Ies.Session> sessions;

    /** The initial K_gNB of a new K_AMF, from a path switch, until the UE has taken it into use. */
    @Nullable
    Key newKey;

    Backlog(UeContext ue) {
        this.ue = ue;
    }

    /** Notes the core's list of sessions, if the bearers differ from those of it that the cell admits. */
    void require(List<Ies.Session> listed) {
        List<Ies.Session> wanted = ue.station.admitted(listed);
        if (!wanted.equals(ue.bearers.sessions())) {
            sessions = wanted;
        }
    }

    /** Starts the most pressing piece of work if the UE is free, and lets what waits go on as far as it may. */
    void run() {
        if (ue.procedure == null && ue.served) {
            startWork();
        }
        ue.arbiter.reconsider();
    }

    private void startWork() {
        if (cancellation != null) {
            new HandoverCancellation(ue, cancellation).start();
        } else if (ue.bearers.awaitsSource()) {
            new DataTakeover(ue).start();
        } else if (newKey != null) {
            IntraCellHandover.afterPathSwitch(ue, newKey);
        } else if (needsNewKey()) {
            changeKey();
        } else if (sessions != null) {
            SessionResources.restore(ue, sessions);
        } else {
            ue.station.variants.onFree(ue);
        }
    }

    /** An RNC cannot change a key by itself. The UE's next connection brings new ones. */
    private void changeKey() {
        if (ue.station.rat.chainsKeys()) {
            IntraCellHandover.refresh(ue, Responder.NONE);
        } else {
            ue.requestRelease(Ies.Cause.CAUSE_COUNT_EXHAUSTED, "CK and IK are worn out");
        }
    }

    private boolean needsNewKey() {
        Suite wanted = ue.station.suiteFor(ue.capabilities);
        return (wanted != null && !wanted.equals(ue.keys().suite()))
                || ue.leg().srb.highestCount() >= ue.node.topology().policy().pdcpCountLimit()
                || ue.bearers.wornOut()
                || ue.bearers.shortOfIds();
    }
}
