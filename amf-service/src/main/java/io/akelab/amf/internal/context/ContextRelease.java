package io.akelab.amf.internal.context;

import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Procedure;

/** UE Context Release (TS 38.413 8.3.3). It runs on the association alone, so the UE may meanwhile have another. */
public final class ContextRelease extends Procedure {
    private final UeAssociation ran;
    private final Ies.Cause cause;

    ContextRelease(UeAssociation ran, Ies.Cause cause) {
        super(ran, "context_release");
        this.ran = ran;
        this.cause = cause;
    }

    public void start() {
        repeat(
                "UEContextReleaseComplete",
                TimerId.BACKHAUL_ANSWER,
                () -> ran.send(ran.pdu()
                        .setReleaseCommand(
                                N2.UEContextReleaseCommand.newBuilder().setCause(Causes.known(cause)))),
                () -> fail(Ies.Cause.CAUSE_NO_ANSWER, ran.link.peer() + " did not confirm the release"));
    }

    @Override
    protected void onEnd(boolean success) {
        if (success) {
            ran.drop(cause, "the core has released the UE's connection");
        } else {
            // The gNB may still serve the UE, and nothing else would tell it. The link's loss ends this too.
            node.schedule(node.nanos(TimerId.BACKHAUL_ANSWER), () -> ran.releaseAgain(cause));
        }
    }
}
