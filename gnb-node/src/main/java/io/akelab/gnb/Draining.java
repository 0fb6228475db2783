package io.akelab.gnb;

import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;

/** Keeps a source's context after the handover, until the end markers show that no more data is on its way to it. */
final class Draining extends GnbProcedure {
    Draining(UeContext ue) {
        super(ue, "data_forwarding");
    }

    void start() {
        take();
        await("EndMarker", TimerId.REORDERING, () -> {
            fail(Ies.Cause.CAUSE_NO_ANSWER, "an end marker did not reach the source cell");
            ue.vanish();
        });
    }

    @Override
    boolean ueHasLeft() {
        return true;
    }

    @Override
    void onDataProgress() {
        if (ue.bearers.drained()) {
            succeed();
            ue.vanish();
        }
    }
}
