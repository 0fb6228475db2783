package io.akelab.ue.internal.context;

import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Procedure;
import org.jspecify.annotations.Nullable;

/** A procedure in which the UE is between connections. */
public abstract class RrcProcedure extends Procedure {
    public final Ue ue;

    /** The cell whose loss ends the procedure. */
    public final HeardCell radio;

    @Nullable
    Long contentionId;

    public RrcProcedure(Ue ue, String name, HeardCell radio) {
        super(ue, name);
        this.ue = ue;
        this.radio = radio;
    }

    /** Sends a request on SRB0; the answer comes to {@link #onAccess}. */
    public final void access(Rrc.Message.Builder request) {
        ue.rrc.procedure = this;
        long id = node.random().nextLong();
        contentionId = id;
        ue.simulator.accesses.put(id, this);
        radio.send(Rrc.Frame.newBuilder().setContentionId(id).setSrb0(request), ue);
    }

    /** With no answer in time, the UE goes idle. */
    public final void access(Rrc.Message.Builder request, String awaited, TimerId limit) {
        access(request);
        await(
                awaited,
                limit,
                () -> ue.rrc.drop(
                        Ies.Cause.CAUSE_NO_ANSWER,
                        limit.key() + " expired with no " + awaited + " from " + radio.cell));
    }

    public void onAccess(Rrc.Frame frame) {}

    public void onCellFound() {}

    public final void onReject(Rrc.RRCReject reject) {
        ue.rrc.drop(reject.getCause(), radio.cell + " refused the connection: " + Causes.words(reject.getCause()));
    }

    @Override
    protected final void onEnd(boolean success) {
        if (contentionId != null) {
            ue.simulator.accesses.remove(contentionId.longValue());
        }
        ue.rrc.procedure = null;
    }
}
