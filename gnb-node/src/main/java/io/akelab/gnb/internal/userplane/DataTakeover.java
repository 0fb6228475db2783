package io.akelab.gnb.internal.userplane;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;

/** The target waits for the last data that the source forwards, so that a further handover cannot reorder it. */
public final class DataTakeover extends GnbProcedure {
    public DataTakeover(UeContext ue) {
        super(ue, "data_takeover");
    }

    public void start() {
        take();
        awaitSource();
    }

    public void follow(GnbProcedure pathSwitch) {
        takeXnOver(pathSwitch);
        awaitSource();
    }

    private void awaitSource() {
        await(
                "EndMarker",
                TimerId.REORDERING,
                () -> abort(
                        Ies.Cause.CAUSE_NO_ANSWER,
                        "the source's status or end marker did not reach the target cell, so packets may be lost or out of order"));
    }

    @Override
    public void onDataProgress() {
        if (!ue.bearers.awaitsSource()) {
            succeed();
        }
    }

    /** A Security Mode Command that overtook a change of key would have the UE derive another. */
    @Override
    public Stage stage() {
        return ue.pending.newKey == null ? Stage.CELL_CONFIGURING : Stage.CELL_AWAITING_UE;
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        ue.bearers.stopWaiting();
        fail(cause, reason);
    }
}
