package io.akelab.gnb.internal.userplane;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;

/** Keeps a source's context after the handover, until the end markers show that no more data is on its way to it. */
public final class DataForwarding extends GnbProcedure {
    public DataForwarding(UeContext ue) {
        super(ue, "data_forwarding");
    }

    public void start() {
        take();
        await("EndMarker", TimerId.REORDERING, () -> {
            fail(
                    Ies.Cause.CAUSE_NO_ANSWER,
                    "an end marker did not reach the source cell, so it has stopped forwarding and packets may be lost");
            ue.vanish();
        });
    }

    @Override
    public boolean ueHasLeft() {
        return true;
    }

    @Override
    public void onDataProgress() {
        if (ue.bearers.drained()) {
            succeed();
            ue.vanish();
        }
    }
}
