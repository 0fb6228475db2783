package io.akelab.gnb;

import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;

/** The target waits for the last data that the source forwards, so that a further handover cannot reorder it. */
final class DataTakeover extends GnbProcedure {
    DataTakeover(UeContext ue) {
        super(ue, "data_takeover");
    }

    void start() {
        take();
        awaitSource();
    }

    void follow(GnbProcedure pathSwitch) {
        takeXnOver(pathSwitch);
        awaitSource();
    }

    private void awaitSource() {
        await(
                "EndMarker",
                TimerId.REORDERING,
                () -> abort(
                        Ies.Cause.CAUSE_NO_ANSWER, "the source's status or end marker did not reach the target cell"));
    }

    @Override
    void onDataProgress() {
        if (!ue.bearers.awaitsSource()) {
            succeed();
        }
    }

    /** A Security Mode Command that overtook a change of key would have the UE derive another. */
    @Override
    Stage stage() {
        return ue.backlog.newKey == null ? Stage.CELL_CONFIGURING : Stage.CELL_AWAITING_UE;
    }

    @Override
    void abort(Ies.Cause cause, String reason) {
        ue.bearers.stopWaiting();
        fail(cause, reason);
    }
}
