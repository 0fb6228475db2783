package io.akelab.gnb.internal.connection;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;

/** UE Context Release at the gNB's request (TS 38.413 8.3.2), and at the AMF's command (8.3.3). */
public final class ContextRelease extends GnbProcedure {
    private final Ies.Cause cause;
    private final boolean reachesUe;

    public ContextRelease(UeContext ue, Ies.Cause cause) {
        super(ue, "context_release");
        this.cause = cause;
        reachesUe =
                cause != Ies.Cause.CAUSE_RADIO_CONNECTION_LOST && (ue.procedure == null || ue.procedure.reachesUe());
    }

    public static void obey(UeContext ue, Ies.Cause cause) {
        ue.release(cause, "the core released the UE: " + Causes.words(cause));
        complete(ue);
    }

    public static void complete(UeContext ue) {
        ue.send(ue.n2().setReleaseComplete(N2.UEContextReleaseComplete.getDefaultInstance()));
    }

    public void start(String reason) {
        ue.served = false;
        take(cause, reason);
        repeat(
                "UEContextReleaseCommand",
                TimerId.BACKHAUL_ANSWER,
                () -> ue.send(ue.n2()
                        .setReleaseRequest(
                                N2.UEContextReleaseRequest.newBuilder().setCause(cause))),
                () -> ue.release(Ies.Cause.CAUSE_NO_ANSWER, "the core did not answer the request to release the UE"));
        ue.arbiter.reconsider();
    }

    /** Whichever way the AMF answers, the context goes, which is what was asked. */
    @Override
    public void abort(Ies.Cause why, String reason) {
        if (why == Ies.Cause.CAUSE_NO_ANSWER) {
            fail(why, reason);
        } else {
            succeed();
        }
    }

    @Override
    public boolean reachesUe() {
        return reachesUe;
    }

    @Override
    public Stage stage() {
        return Stage.CELL_RELEASING;
    }
}
