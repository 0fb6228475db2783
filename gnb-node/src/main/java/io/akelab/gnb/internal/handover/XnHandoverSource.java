package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.Subject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The source's side of an Xn handover (TS 38.423 8.2; TS 33.501 6.9.2.3.2). */
public final class XnHandoverSource extends HandoverSource {
    private final Admin.Handover order;
    private int targetId;

    /** Null where no variant is on. */
    private @Nullable VariantDeparture variants;

    XnHandoverSource(UeContext ue, Cell target, Admin.Handover order, Responder responder) {
        super(ue, "handover", target);
        this.order = order;
        answer(responder);
    }

    /** A target has prepared for an attempt that is over. */
    public static void cancelStray(CellState gnb, String peer, Xn.Pdu acknowledgement) {
        gnb.sendXn(
                peer,
                cancel(acknowledgement.toBuilder(), Ies.Cause.CAUSE_HANDOVER_CANCELLED),
                Subject.of(
                        gnb.node,
                        () -> List.of(Aliases.radio(
                                peer,
                                acknowledgement
                                        .getHandoverAcknowledge()
                                        .getCommand()
                                        .getSync()
                                        .getRnti()))));
    }

    public void start() {
        take();
        openXn(target.name());
        UeContext.NextKey next = ue.nextKey(target);

        kind(HandoverRoutes.directKind(gnb.cell, next.vertical()));
        if (node.link(target.name()) == null) {
            onXnDown();
            return;
        }
        Xn.HandoverRequest.Builder request = context(next);
        if (!gnb.variants.hooks.isEmpty()) {
            variants = new VariantDeparture(ue, next, target, request);
            if (!variants.consult(reason -> fail(Ies.Cause.CAUSE_VARIANT_FAILURE, reason))) {
                return;
            }
        }
        // A UE that re-establishes its connection derives the standard's key.
        if (variants == null || !variants.replaced()) {
            Optional.ofNullable(token()).ifPresent(request::setToken);
        }
        gnb.sendXn(target.name(), pdu().setHandoverRequest(request), ue);
        await("HandoverRequestAcknowledge", TimerId.TXN_RELOC_PREP, () -> {
            gnb.sendXn(target.name(), cancel(pdu(), Ies.Cause.CAUSE_PREPARATION_TIMEOUT), ue);
            failOver(
                    Ies.Cause.CAUSE_PREPARATION_TIMEOUT,
                    target.name() + " did not answer the Handover Request in time");
        });
    }

    @Override
    Stage preparing() {
        return variants == null ? Stage.CELL_PREPARING_XN : Stage.CELL_PREPARING_VARIED_XN;
    }

    @Override
    public void onXn(Xn.Pdu pdu) {
        if (ueHasLeft()) {
            if (pdu.hasContextRelease()) {
                onContextRelease(pdu.getContextRelease());
            } else if (pdu.hasHandoverAcknowledge() && pdu.getTargetId() != targetId) {
                cancelStray(gnb, target.name(), pdu);
            }
        } else if (pdu.hasHandoverAcknowledge()) {
            onAcknowledge(pdu);
        } else if (pdu.hasPreparationFailure()) {
            Ies.Cause cause = pdu.getPreparationFailure().getCause();
            fail(cause, target.name() + " refused the handover: " + Causes.words(cause));
        }
    }

    private void onAcknowledge(Xn.Pdu pdu) {
        if (order.getCancel()) {
            abort(Ies.Cause.CAUSE_HANDOVER_CANCELLED, "the source cancelled the handover, as ordered");
            return;
        }
        Rrc.RRCReconfiguration command = pdu.getHandoverAcknowledge().getCommand();
        if (variants != null) {
            command = variants.relayed(command, reason -> abort(Ies.Cause.CAUSE_VARIANT_FAILURE, reason));
        }
        if (command == null) {
            return;
        }
        targetId = pdu.getTargetId();
        command(command);
        if (!ue.bearers.isEmpty()) {
            gnb.sendXn(
                    target.name(),
                    pdu().setTargetId(targetId)
                            .setStatusTransfer(Xn.SNStatusTransfer.newBuilder().addAllBearers(ue.bearers.status())),
                    ue);
        }
        letGo(true);
        awaitRelease("UEContextRelease", TimerId.TXN_RELOC_OVERALL);
    }

    @Override
    public void onXnDown() {
        if (!ueHasLeft()) {
            failOver(
                    Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE,
                    "the " + HandoverRoutes.label(gnb.cell.directVia()) + " link to " + target.name() + " is down");
        }
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        gnb.sendXn(target.name(), cancel(pdu(), cause), ue);
        fail(cause, reason);
    }

    /** Xn has failed, and not the target. N2 is tried unless the order asked for Xn. */
    private void failOver(Ies.Cause cause, String reason) {
        if (order.getVia() != Via.VIA_UNSPECIFIED) {
            fail(cause, reason);
            return;
        }
        ue.note("fallback", reason + "; falling back to " + HandoverRoutes.label(gnb.cell.coreVia(target)));
        N2HandoverSource fallback = new N2HandoverSource(ue, target, order, takeResponder());
        ue.procedure = null;
        fail(cause, reason);
        fallback.start();
    }

    private Xn.Pdu.Builder pdu() {
        return Xn.Pdu.newBuilder().setSourceId(xnId);
    }

    private static Xn.Pdu.Builder cancel(Xn.Pdu.Builder ids, Ies.Cause cause) {
        return ids.setHandoverCancel(Xn.HandoverCancel.newBuilder().setCause(cause));
    }
}
