package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import org.jspecify.annotations.Nullable;

/** The source AMF's part of an N2 handover (TS 23.502 4.9.1.3). */
public abstract class HandoverSource extends AmfProcedure {
    final UeAssociation source;
    final HandoverKeys keys;

    /** The source gNB may have sent the UE on, so the UE may have the new keys. */
    private boolean commanded;

    HandoverSource(UeContext ue, Cell target) {
        super(ue, "n2_handover", Stage.CORE_HANDOVER);
        take();
        source = ue.ran();
        keys = HandoverKeys.derive(ue, target.rat());
        kind(
                keys.rekeys() && target.rat() == Rat.NR
                        ? "n2_rekey"
                        : source.cell().coreKind(target));
    }

    public static void onRequired(UeContext ue, Relocations relocations, N2.HandoverRequired required) {
        UeAssociation ran = ue.ran();
        Link from = ran.link;
        Newcomer newcomer = linkTo(ue, ran.neighbour(required.getTargetCellId())) == null
                ? Newcomer.RELOCATION_REQUIRED
                : Newcomer.HANDOVER_REQUIRED;
        if (!ue.arbiter.holds(newcomer)) {
            ue.arbiter.offer(
                    newcomer,
                    () -> {
                        if (ran.link.equals(from)) {
                            begin(ue, relocations, required);
                        }
                    },
                    (cause, reason) -> {
                        // The cell needs no answer to a request that it has cancelled, or whose connection has ended.
                        if (cause == Ies.Cause.CAUSE_OTHER_PROCEDURE && ran.equals(ue.ran)) {
                            refuse(ran, cause);
                        }
                    });
        }
    }

    private static void begin(UeContext ue, Relocations relocations, N2.HandoverRequired required) {
        UeAssociation ran = ue.ran();
        Cell target = ran.neighbour(required.getTargetCellId());
        Link link = linkTo(ue, target);
        // NGAP's Handover Request lists at least one session.
        if (ue.chain == null || (ran.link.isStandard() && ue.sessions.list().isEmpty())) {
            refuse(ran, Ies.Cause.CAUSE_OTHER_PROCEDURE);
        } else if (target == null || !ran.cell().reaches(target)) {
            refuse(ran, Ies.Cause.CAUSE_UNKNOWN_TARGET);
        } else if (ue.emergency() && target.rat().ordinal() < ue.amf.rat.ordinal()) {
            // The newer system would map a key that the two ends do not share.
            refuse(ran, Ies.Cause.CAUSE_TARGET_NOT_ALLOWED);
        } else if (link != null) {
            new LocalHandover(ue, target, link, required.getContainer());
        } else if (!target.amf().equals(ue.node.name())) {
            new OutboundHandover(ue, relocations, target).start(required);
        } else {
            refuse(ran, Ies.Cause.CAUSE_UNKNOWN_TARGET);
        }
    }

    private static @Nullable Link linkTo(UeContext ue, @Nullable Cell cell) {
        return cell == null ? null : ue.node.link(cell.name());
    }

    public static void acknowledgeCancel(UeContext ue) {
        ue.arbiter.refuse(
                newcomer -> newcomer == Newcomer.HANDOVER_REQUIRED || newcomer == Newcomer.RELOCATION_REQUIRED,
                Ies.Cause.CAUSE_HANDOVER_CANCELLED,
                "the source cancelled the handover");
        ue.ran().send(ue.ran().pdu().setCancelAcknowledge(N2.HandoverCancelAcknowledge.getDefaultInstance()));
    }

    private static void refuse(UeAssociation ran, Ies.Cause cause) {
        ran.ue().rekeyNext = false;
        ran.send(ran.pdu()
                .setPreparationFailure(
                        N2.HandoverPreparationFailure.newBuilder().setCause(Causes.known(cause))));
    }

    abstract void relayStatus(N2.UplinkRANStatusTransfer status);

    /** Undoes the preparation. */
    abstract void releaseTarget(Ies.Cause cause, String reason);

    /** The attempt has failed with the UE's whereabouts unknown. */
    abstract void loseUe(Ies.Cause cause, String reason);

    final boolean commanded() {
        return commanded;
    }

    final void onPrepared(Rrc.RRCReconfiguration command) {
        commanded = true;
        source.statusRelay = this::relayStatus;
        source.send(
                source.pdu().setHandoverCommand(N2.HandoverCommand.newBuilder().setCommand(command)));
        await(
                "HandoverNotify",
                TimerId.TNG_RELOC_OVERALL,
                () -> failed(Ies.Cause.CAUSE_OVERALL_TIMEOUT, "the target never reported the UE's arrival"));
    }

    /** The target has refused, failed or fallen silent. */
    final void failed(Ies.Cause cause, String reason) {
        releaseTarget(cause, reason);
        if (commanded) {
            loseUe(cause, reason);
        } else {
            refuse(source, cause);
            fail(cause, reason);
        }
    }

    /** The UE is known to have stayed with its old keys. */
    private void cancel(Ies.Cause cause, String reason) {
        releaseTarget(Ies.Cause.CAUSE_HANDOVER_CANCELLED, reason);
        fail(cause, reason);
    }

    @Override
    public boolean onN2(UeAssociation from, N2.Pdu pdu) {
        if (pdu.hasHandoverCancel()) {
            acknowledgeCancel(ue);
            cancel(
                    Ies.Cause.CAUSE_HANDOVER_CANCELLED,
                    source.link.peer() + " cancelled the handover: "
                            + Causes.words(pdu.getHandoverCancel().getCause()));
        }
        return pdu.hasHandoverCancel() || pdu.hasHandoverRequired();
    }

    /** A path switch shows that the UE has re-established its connection at a neighbour of the source. */
    @Override
    public void giveWayTo(Newcomer newcomer) {
        if (newcomer == Newcomer.PATH_SWITCH) {
            cancel(newcomer.cause(), "the UE turned up at " + source.link.peer());
        } else {
            super.giveWayTo(newcomer);
        }
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        releaseTarget(cause, reason);
        if (commanded) {
            loseUe(cause, reason);
        } else {
            fail(cause, reason);
        }
    }

    @Override
    protected void onEnd(boolean success) {
        if (!success) {
            source.statusRelay = null;
        }
        super.onEnd(success);
    }
}
