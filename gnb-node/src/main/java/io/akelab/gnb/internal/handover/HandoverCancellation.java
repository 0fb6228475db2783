package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.TimerId;

/** Handover Cancellation (TS 38.413 8.4.5). The next attempt waits for it, so that the two cannot be confused. */
public final class HandoverCancellation extends GnbProcedure {
    private final Ies.Cause cause;

    public HandoverCancellation(UeContext ue, Ies.Cause cause) {
        super(ue, "handover_cancellation");
        this.cause = cause;
    }

    /** Cancels as soon as the UE is free. */
    public static void owe(UeContext ue, Ies.Cause cause) {
        ue.pending.cancellation = cause;
        ue.pending.run();
    }

    public void start() {
        take();
        repeat(
                "HandoverCancelAcknowledge",
                TimerId.BACKHAUL_ANSWER,
                () -> ue.send(
                        ue.n2().setHandoverCancel(N2.HandoverCancel.newBuilder().setCause(cause))),
                () -> giveUp(Ies.Cause.CAUSE_NO_ANSWER, "the core did not acknowledge the cancellation"));
    }

    @Override
    public boolean onN2(N2.Pdu pdu) {
        if (pdu.hasCancelAcknowledge()) {
            ue.pending.cancellation = null;
            succeed();
        }
        return pdu.hasCancelAcknowledge();
    }
}
