package io.akelab.gnb;

import io.akelab.gnb.internal.connection.ContextRelease;
import io.akelab.gnb.internal.context.PendingWork;
import io.akelab.gnb.internal.context.Procedures;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.HandoverCancellation;
import io.akelab.gnb.internal.handover.IntraCellHandover;
import io.akelab.gnb.internal.userplane.DataForwarding;
import io.akelab.gnb.internal.userplane.DataTakeover;
import io.akelab.gnb.internal.userplane.SessionResources;
import io.akelab.proto.Ies;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.security.Suite;

/** Decides which procedure serves each need of a UE's context. */
final class ProcedureStarter implements Procedures {
    @Override
    public void startPendingWork(UeContext ue) {
        PendingWork pending = ue.pending;
        if (pending.cancellation != null) {
            new HandoverCancellation(ue, pending.cancellation).start();
        } else if (ue.bearers.awaitsSource()) {
            new DataTakeover(ue).start();
        } else if (pending.newKey != null) {
            IntraCellHandover.afterPathSwitch(ue, pending.newKey);
        } else if (needsNewKey(ue)) {
            changeKey(ue);
        } else if (pending.sessions != null) {
            SessionResources.restore(ue, pending.sessions);
        } else {
            ue.gnb.variants.onFree(ue);
        }
    }

    private static boolean needsNewKey(UeContext ue) {
        Suite wanted = ue.gnb.suiteFor(ue.capabilities);
        return (wanted != null && !wanted.equals(ue.keys().suite()))
                || ue.connection().srb.highestCount()
                        >= ue.node.topology().policy().pdcpCountLimit()
                || ue.bearers.wornOut()
                || ue.bearers.shortOfIds();
    }

    /** An RNC cannot change a key by itself. The UE's next connection brings new ones. */
    private static void changeKey(UeContext ue) {
        if (ue.gnb.rat.chainsKeys()) {
            IntraCellHandover.refresh(ue, Responder.NONE);
        } else {
            ue.requestRelease(
                    Ies.Cause.CAUSE_COUNT_EXHAUSTED,
                    "the COUNT under CK and IK is near its limit, so the UE has to connect again for new keys");
        }
    }

    @Override
    public void requestRelease(UeContext ue, Ies.Cause cause, String reason) {
        new ContextRelease(ue, cause).start(reason);
    }

    @Override
    public void forwardData(UeContext ue) {
        new DataForwarding(ue).start();
    }
}
