package io.akelab.gnb.internal.connection;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;

/** Keeps the context of a UE that has gone out of reach, for as long as it may re-establish. */
public final class RadioLinkFailure extends GnbProcedure {
    public RadioLinkFailure(UeContext ue) {
        super(ue, "radio_link_failure");
    }

    public void start() {
        take(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the radio link went down");
        ue.bearers.pause();
        await(
                "re-establishment",
                TimerId.UE_ARRIVAL,
                () -> giveUp(
                        Ies.Cause.CAUSE_RADIO_CONNECTION_LOST,
                        "the UE did not come back after the radio link went down"));
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        if (cause == Ies.Cause.CAUSE_REESTABLISHMENT) {
            succeed();
        } else {
            fail(cause, reason);
        }
    }

    @Override
    public boolean reachesUe() {
        return false;
    }
}
