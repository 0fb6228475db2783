package io.akelab.ue.internal.context;

import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Collisions;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Procedure;

/** A NAS procedure that the UE begins. One runs at a time. */
public abstract class NasProcedure extends Procedure {
    public final Ue ue;

    public NasProcedure(Ue ue, String name) {
        super(ue, name);
        this.ue = ue;
    }

    /** Takes the UE over, from any other procedure, and sends the first message. */
    public final void start() {
        NasProcedure previous = ue.mobility.procedure;
        ue.mobility.procedure = this;
        ue.mobility.stopTimer();
        if (previous != null) {
            previous.abort(Ies.Cause.CAUSE_OTHER_PROCEDURE, "it gave way to the UE's " + name().replace('_', ' '));
        }
        begin();
    }

    /** What {@link Collisions} goes by. */
    public Stage stage() {
        return Stage.UE_CONNECTING;
    }

    public abstract void begin();

    /** The UE has already acted on the message. */
    public abstract void onMessage(Nas.Message message);

    public void abort(Ies.Cause cause, String reason) {
        fail(cause, reason);
    }

    /** The network has not answered, so the two may disagree; a new connection settles that. */
    public final void timeOut(TimerId timer) {
        ue.rrc.drop(Ies.Cause.CAUSE_NO_ANSWER, timer.key() + " expired with no answer from the network");
    }

    @Override
    protected void describe(Admin.Reply.Builder reply) {
        if (ue.rrc.connection != null) {
            reply.setRnti(ue.rrc.connection.rnti);
        }
    }

    @Override
    protected final void onEnd(boolean success) {
        if (this.equals(ue.mobility.procedure)) {
            ue.mobility.procedure = null;
            ue.nas.suci = null;
            ue.mobility.next();
        }
    }
}
