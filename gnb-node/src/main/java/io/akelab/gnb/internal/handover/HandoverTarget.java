package io.akelab.gnb.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.PreparedTarget;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.Suite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The target's side of a handover. It succeeds only when the UE's message verifies under the new key. */
abstract class HandoverTarget extends GnbProcedure implements PreparedTarget {
    /** Null unless the UE may yet arrive by re-establishing its connection. */
    private Ies.@Nullable ReestablishmentToken token;

    private @Nullable Suite sourceSuite;

    HandoverTarget(UeContext ue, String kind) {
        super(ue, "handover_target");
        kind(kind);
    }

    /** Why the cell refuses a Handover Request, or null. */
    static Ies.@Nullable Cause refusal(
            CellState gnb, String from, boolean wellFormed, @Nullable Suite suite, List<Ies.Session> sessions) {
        if (gnb.node.toldToRefuse(from, "HandoverRequest")) {
            return Ies.Cause.CAUSE_TARGET_NOT_ALLOWED;
        }
        if (!wellFormed) {
            return Ies.Cause.CAUSE_PROTOCOL_ERROR;
        }
        if (!sessions.isEmpty() && gnb.admitted(sessions).isEmpty()) {
            return Ies.Cause.CAUSE_SESSION_NOT_ADMITTED;
        }
        return suite == null ? Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED : gnb.refusal();
    }

    /** Sets a connection up under the new key, and returns the command that sends the UE to it. */
    final Rrc.RRCReconfiguration.Builder prepare(
            AsKeys keys, Ies.Algorithms sourceAlgorithms, List<Ies.Bearer> bearers) {
        take();
        ue.moveTo(RadioConnection.prepared(ue, keys));
        ue.bearers.expect(bearers);
        awaitArrival("RRCReconfigurationComplete");
        return ue.connection().command(sourceAlgorithms).addAllDrbs(ue.bearers.drbs());
    }

    /** Lets a UE that has missed its command come by re-establishment, which uses the same key (TS 33.501 6.11). */
    final void acceptToken(Ies.ReestablishmentToken given, Ies.Algorithms sourceAlgorithms) {
        sourceSuite = Suite.read(sourceAlgorithms);
        if (sourceSuite != null && gnb.prepared.putIfAbsent(given, this) == null) {
            token = given;
        }
    }

    @Override
    public final void onReestablishment(Link link, long contentionId) {
        forgetToken();
        ue.note("prepared_reestablishment", "the UE has re-established its connection at the prepared target");
        AsKeys keys = gnb.keys(ue, ue.keys().kGnb(), ue.keys().ncc(), requireNonNull(sourceSuite));
        ue.moveTo(RadioConnection.accessed(ue, link, contentionId));
        ue.connection().reestablish(keys);
        awaitArrival("RRCReestablishmentComplete");
    }

    private void awaitArrival(String message) {
        await(
                message,
                TimerId.UE_ARRIVAL,
                () -> lose(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the UE did not arrive at " + gnb.cell.name()));
    }

    private void forgetToken() {
        if (token != null) {
            gnb.prepared.remove(token);
            token = null;
        }
    }

    @Override
    protected final void onEnd(boolean success) {
        forgetToken();
        super.onEnd(success);
    }

    @Override
    public final void onRrc(RadioConnection connection, Rrc.Message message) {
        if (message.hasReestablishmentComplete() && ue.pending.sessions == null) {
            // Only the command would have told the UE of its bearers.
            ue.pending.sessions = ue.bearers.sessions();
        }
        if (message.hasReconfigurationComplete() || message.hasReestablishmentComplete()) {
            ue.bearers.resume();
            onArrived();
        }
    }

    @Override
    public final void onIntegrityFailure(RadioConnection connection) {
        lose(
                Ies.Cause.CAUSE_SECURITY_FAILURE,
                "the UE's message does not verify under the key that " + gnb.cell.name() + " was given");
    }

    @Override
    public final boolean reachesUe() {
        return false;
    }

    abstract void onArrived();

    /** Gives the UE up. */
    abstract void lose(Ies.Cause cause, String reason);
}
