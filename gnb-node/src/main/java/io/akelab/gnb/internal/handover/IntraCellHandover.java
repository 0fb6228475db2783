package io.akelab.gnb.internal.handover;

import io.akelab.crypto.Key;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.security.Suite;
import io.akelab.runtime.security.WireKeys;

/**
 * Changes the key within the cell: on order, for new algorithms, before a COUNT wraps (TS 33.501 6.9.4.5), or after a new
 * authentication (6.9.4.4).
 */
public final class IntraCellHandover extends GnbProcedure {
    /** Why the key changes, which decides who is told of the outcome. */
    private enum Reason {
        REFRESH,
        MODIFICATION,
        PATH_SWITCH
    }

    private final RadioConnection next;
    private final Reason why;
    private final boolean ordered;
    private final boolean newBearers;

    private IntraCellHandover(UeContext ue, Key key, int ncc, Reason why, Responder responder) {
        super(ue, "handover");
        Suite wanted = gnb.suiteFor(ue.capabilities);
        next = RadioConnection.prepared(
                ue, gnb.keys(ue, key, ncc, wanted == null ? ue.keys().suite() : wanted));
        this.why = why;
        ordered = !responder.equals(Responder.NONE);
        newBearers = ue.bearers.wornOut();
        kind("intra");
        answer(responder);
    }

    public static void refresh(UeContext ue, Responder responder) {
        UeContext.NextKey key = ue.nextKey(ue.gnb.cell);
        new IntraCellHandover(ue, key.key(), key.ncc(), Reason.REFRESH, responder).start();
    }

    public static void onModificationRequest(UeContext ue, N2.UEContextModificationRequest request) {
        ue.arbiter.offer(Newcomer.CONTEXT_CHANGE, () -> rekey(ue, request), (cause, reason) -> refuse(ue, cause));
    }

    /** The key has one try. A second in the same cell would repeat the keystream of the first. */
    public static void afterPathSwitch(UeContext ue, Key kGnb) {
        if (kGnb.equals(ue.lastRekey)) {
            ue.requestRelease(Ies.Cause.CAUSE_SECURITY_FAILURE, "the UE did not take the core's new key into use");
        } else {
            restart(ue, kGnb, Reason.PATH_SWITCH);
        }
    }

    private static void restart(UeContext ue, Key kGnb, Reason why) {
        ue.lastRekey = kGnb;
        new IntraCellHandover(ue, ue.gnb.restartedKey(ue, kGnb, false), 0, why, Responder.NONE).start();
    }

    private static void rekey(UeContext ue, N2.UEContextModificationRequest request) {
        Key kGnb = WireKeys.read(ue.gnb.rat, request.getKGnb(), request.getKEnb(), request.getCkIk());
        if (kGnb == null) {
            refuse(ue, Ies.Cause.CAUSE_PROTOCOL_ERROR);
        } else if (kGnb.equals(ue.lastRekey)) {
            ue.note(
                    "replay_discarded",
                    "discarded a repeated request to re-key, since the cell has had that key already");
        } else if (!ue.served) {
            refuse(ue, Ies.Cause.CAUSE_OTHER_PROCEDURE);
        } else {
            ue.claim(Claim.CLAIM_RECEIVED, ue.gnb.rat.cellKeyName(), kGnb, ue.gnb.cell.amf());
            restart(ue, kGnb, Reason.MODIFICATION);
        }
    }

    private void start() {
        take();
        Rrc.RRCReconfiguration.Builder command = next.command(ue.keys().suite().write())
                .addAllDrbs(newBearers ? ue.bearers.renumbered() : ue.bearers.drbs());
        command.getMasterKeyUpdateBuilder().setKeySetChange(why != Reason.REFRESH);
        ue.connection().send(Rrc.Message.newBuilder().setReconfiguration(command));
        ue.bearers.pause();
        awaitUe("RRCReconfigurationComplete");
    }

    @Override
    public void onRrc(RadioConnection connection, Rrc.Message message) {
        if (!connection.equals(next) || !message.hasReconfigurationComplete()) {
            return;
        }
        ue.moveTo(next);
        ue.unused = null;
        if (newBearers) {
            ue.bearers.renumber();
        }
        ue.bearers.resume();
        if (why == Reason.MODIFICATION) {
            ue.send(ue.n2().setModificationResponse(N2.UEContextModificationResponse.getDefaultInstance()));
        } else if (why == Reason.PATH_SWITCH) {
            ue.pending.newKey = null;
        }
        succeed();
    }

    @Override
    public void onIntegrityFailure(RadioConnection connection) {
        if (connection.equals(next)) {
            giveUp(Ies.Cause.CAUSE_SECURITY_FAILURE, "the UE's message does not verify under the cell's new key");
        }
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        next.close();
        if (why == Reason.MODIFICATION && ue.served) {
            refuse(ue, cause);
        }
        fail(cause, reason);
    }

    @Override
    public boolean reachesUe() {
        return false;
    }

    @Override
    public Stage stage() {
        return ordered ? Stage.CELL_INTRA_HANDOVER : Stage.CELL_AWAITING_UE;
    }

    @Override
    protected void describe(Admin.Reply.Builder reply) {
        reply.setRnti(ue.connection().rnti);
    }

    private static void refuse(UeContext ue, Ies.Cause cause) {
        if (!ue.released()) {
            ue.send(ue.n2()
                    .setModificationFailure(
                            N2.UEContextModificationFailure.newBuilder().setCause(cause)));
        }
    }
}
