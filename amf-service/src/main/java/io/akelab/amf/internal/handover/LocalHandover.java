package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.NasSecurity;

/** An N2 handover in which one AMF is both source and target. */
final class LocalHandover extends HandoverSource {
    private final HandoverTarget target;

    LocalHandover(UeContext ue, Cell cell, Link gnb, N2.SourceToTarget container) {
        super(ue, cell);
        NasSecurity current = ue.security();
        NasSecurity next = keys.rekeys()
                ? new NasSecurity(ue, Rat.NR, keys.hop().kAmf(), current.ngKsi(), current.suite(), Direction.DOWNLINK)
                : current;
        target = new HandoverTarget(ue, gnb, TargetKeys.of(ue, next, keys), container);
        await(
                "HandoverRequestAcknowledge",
                TimerId.BACKHAUL_ANSWER,
                () -> failed(Ies.Cause.CAUSE_PREPARATION_TIMEOUT, gnb.peer() + " did not answer the Handover Request"));
    }

    @Override
    public boolean onN2(UeAssociation from, N2.Pdu pdu) {
        if (!from.equals(target.ran)) {
            return super.onN2(from, pdu);
        }
        if (pdu.hasHandoverNotify() && commanded()) {
            onArrived();
        } else if (pdu.hasHandoverAcknowledge() && !commanded()) {
            onPrepared(target.onAcknowledge(pdu.getHandoverAcknowledge()));
        } else if (pdu.hasHandoverFailure() && !commanded()) {
            Ies.Cause cause = pdu.getHandoverFailure().getCause();
            target.refused();
            failed(cause, from.link.peer() + " refused the handover: " + Causes.words(cause));
        }
        return true;
    }

    private void onArrived() {
        target.commit();
        ue.sessions.publish(() -> source.release(Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER, "the UE has been handed over"));
        succeed();
    }

    @Override
    public void onLost(UeAssociation lost, Ies.Cause cause, String reason) {
        if (lost.equals(target.ran)) {
            failed(cause, reason);
        } else {
            abort(cause, reason);
        }
    }

    @Override
    void relayStatus(N2.UplinkRANStatusTransfer status) {
        target.relayStatus(status);
    }

    @Override
    void releaseTarget(Ies.Cause cause, String reason) {
        target.abandon(cause, reason);
    }

    @Override
    void loseUe(Ies.Cause cause, String reason) {
        giveUp(cause, reason);
    }
}
