package io.akelab.gnb.internal.context;

import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Collisions;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Procedure;
import org.jspecify.annotations.Nullable;

/** A procedure that has a UE's context to itself. What it does not expect, it ignores. */
public abstract class GnbProcedure extends Procedure {
    public final UeContext ue;
    public final CellState gnb;

    /** This gNB's id for the attempt on Xn, and the gNB at its other end. */
    public int xnId;

    public @Nullable String xnPeer;

    public GnbProcedure(UeContext ue, String name) {
        super(ue, name);
        this.ue = ue;
        gnb = ue.gnb;
    }

    /** Takes the context. A procedure that still has it is done with, or is aborted for this reason. */
    public final void take(Ies.Cause cause, String reason) {
        GnbProcedure previous = ue.procedure;
        ue.procedure = this;
        if (previous != null) {
            previous.abort(cause, reason);
        }
    }

    /** Takes the context over from a procedure that has done its part, or from none. */
    public final void take() {
        GnbProcedure previous = ue.procedure;
        ue.procedure = this;
        if (previous != null) {
            previous.succeed();
        }
    }

    /** Makes Xn messages from this peer, under a fresh id, come to this procedure. */
    public final void openXn(String peer) {
        if (xnPeer != null) {
            gnb.attempts.remove(xnId);
        }
        xnPeer = peer;
        xnId = gnb.ids.next(gnb.attempts);
        gnb.attempts.put(xnId, this);
    }

    /** Takes the context over together with its Xn id, since the source's status may be yet to come. */
    public final void takeXnOver(GnbProcedure previous) {
        xnId = previous.xnId;
        xnPeer = previous.xnPeer;
        take();
        if (xnPeer != null) {
            gnb.attempts.put(xnId, this);
        }
    }

    /** Whether the UE is listening on the context's connection. */
    public boolean reachesUe() {
        return !ueHasLeft();
    }

    /** Whether the UE is at, or on its way to, another gNB; the loss of its radio link here then means nothing. */
    public boolean ueHasLeft() {
        return false;
    }

    /** What {@link Collisions} goes by. */
    public Stage stage() {
        return ueHasLeft() ? Stage.CELL_UE_LEFT : reachesUe() ? Stage.CELL_CONFIGURING : Stage.CELL_AWAITING_UE;
    }

    public void onRrc(RadioConnection connection, Rrc.Message message) {}

    public void onIntegrityFailure(RadioConnection connection) {}

    public void onXn(Xn.Pdu pdu) {
        if (pdu.hasStatusTransfer()) {
            ue.bearers.onStatus(pdu.getStatusTransfer().getBearersList());
        }
    }

    public void onXnDown() {}

    /** An end marker or a source's status has come. */
    public void onDataProgress() {}

    /** Lets a newcomer go first, where {@link Collisions} has this procedure yield. */
    public void standAside() {
        throw new IllegalStateException(name() + " cannot stand aside");
    }

    /** False if the message is not for this procedure. */
    public boolean onN2(N2.Pdu pdu) {
        return false;
    }

    /** Something else needs the context, or it is being released. */
    public void abort(Ies.Cause cause, String reason) {
        fail(cause, reason);
    }

    /** Fails, and has the UE released. */
    public final void giveUp(Ies.Cause cause, String reason) {
        ue.requestRelease(cause, reason);
    }

    /** Waits for the UE's answer to an RRC message. */
    public final void awaitUe(String message) {
        await(
                message,
                TimerId.T300,
                () -> giveUp(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "no " + message + " came from the UE"));
    }

    @Override
    protected void onEnd(boolean success) {
        if (xnPeer != null) {
            gnb.attempts.remove(xnId);
        }
        if (this.equals(ue.procedure)) {
            ue.procedure = null;
            ue.pending.run();
        }
    }
}
