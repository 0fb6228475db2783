package io.akelab.gnb;

import io.akelab.proto.Ies;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.security.Suite;

/** Decides which procedure serves each need of a UE's context. */
final class ProcedureStarter implements Procedures {
    @Override
    public void startPendingWork(UeContext ue) {
        Backlog backlog = ue.backlog;
        if (backlog.cancellation != null) {
            new HandoverCancellation(ue, backlog.cancellation).start();
        } else if (ue.bearers.awaitsSource()) {
            new DataTakeover(ue).start();
        } else if (backlog.newKey != null) {
            IntraCellHandover.afterPathSwitch(ue, backlog.newKey);
        } else if (needsNewKey(ue)) {
            changeKey(ue);
        } else if (backlog.sessions != null) {
            SessionResources.restore(ue, backlog.sessions);
        } else {
            ue.station.variants.onFree(ue);
        }
    }

    private static boolean needsNewKey(UeContext ue) {
        Suite wanted = ue.station.suiteFor(ue.capabilities);
        return (wanted != null && !wanted.equals(ue.keys().suite()))
                || ue.leg().srb.highestCount() >= ue.node.topology().policy().pdcpCountLimit()
                || ue.bearers.wornOut()
                || ue.bearers.shortOfIds();
    }

    /** An RNC cannot change a key by itself. The UE's next connection brings new ones. */
    private static void changeKey(UeContext ue) {
        if (ue.station.rat.chainsKeys()) {
            IntraCellHandover.refresh(ue, Responder.NONE);
        } else {
            ue.requestRelease(Ies.Cause.CAUSE_COUNT_EXHAUSTED, "CK and IK are worn out");
        }
    }

    @Override
    public void requestRelease(UeContext ue, Ies.Cause cause, String reason) {
        new ContextRelease(ue, cause).start(reason);
    }

    @Override
    public void forwardData(UeContext ue) {
        new Draining(ue).start();
    }
}
