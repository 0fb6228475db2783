package io.akelab.ue.internal.context;

import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;

/**
 * A request that the UE repeats if an area update or a release comes before its answer, since the network may then have
 * missed it (TS 24.501 5.5.2.2.6, 6.4.1.6).
 */
public abstract class NasRequest extends NasProcedure {
    private final TimerId limit;
    private boolean reconnected;

    public NasRequest(Ue ue, String name, TimerId limit) {
        super(ue, name);
        this.limit = limit;
    }

    @Override
    public final Stage stage() {
        return Stage.UE_REQUESTING;
    }

    /** Whether the request is worth one more connection after this release. */
    final boolean outlivesRelease(boolean orderly) {
        boolean first = !reconnected;
        reconnected = true;
        return first && ue.mobility.registered && (orderly || !needsService());
    }

    /** False if the request can begin a connection by itself. */
    public abstract boolean needsService();

    /** Whether it closes this session. */
    public boolean closes(int session) {
        return false;
    }

    /** The answer may still come meanwhile. */
    final void standAside() {
        ue.mobility.procedure = null;
        ue.mobility.suspended = this;
        await(
                "its turn to ask again",
                limit,
                () -> abort(
                        Ies.Cause.CAUSE_NO_ANSWER, limit.key() + " expired before the UE could repeat its request"));
        ue.mobility.arbiter.offerFirst(Newcomer.RESUMPTION, this::resume, this::abort);
    }

    private void resume() {
        ue.mobility.suspended = null;
        if (!ended()) {
            start();
        }
    }
}
