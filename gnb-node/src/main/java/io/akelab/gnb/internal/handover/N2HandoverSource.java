package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.connection.ContextRelease;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Responder;
import java.util.Optional;

/** The source's side of an N2 handover (TS 38.413 8.4.1), or of any other through the core. The new key never passes through it. */
final class N2HandoverSource extends HandoverSource {
    private final Admin.Handover order;

    N2HandoverSource(UeContext ue, Cell target, Admin.Handover order, Responder responder) {
        super(ue, "handover", target);
        this.order = order;
        answer(responder);
    }

    void start() {
        take();
        kind(gnb.cell.coreKind(target));
        N2.SourceToTarget.Builder container = N2.SourceToTarget.newBuilder()
                .setSourceAlgorithms(ue.keys().suite().write())
                .addAllDrbs(ue.bearers.drbs());
        Optional.ofNullable(token()).ifPresent(container::setToken);
        ue.send(ue.n2()
                .setHandoverRequired(N2.HandoverRequired.newBuilder()
                        .setTargetCellId(target.id())
                        .setContainer(container)));
        await(
                "HandoverCommand",
                TimerId.TNG_RELOC_PREP,
                () -> abort(Ies.Cause.CAUSE_PREPARATION_TIMEOUT, gnb.cell.amf() + " sent no Handover Command in time"));
        ue.arbiter.reconsider();
    }

    @Override
    Stage preparing() {
        return target.amf().equals(gnb.cell.amf()) ? Stage.CELL_PREPARING_N2 : Stage.CELL_PREPARING_RELOCATION;
    }

    /** The core's request could not follow the UE to another core, so the handover is cancelled and then tried again. */
    @Override
    public void standAside() {
        Responder orderer = takeResponder();
        abort(
                Ies.Cause.CAUSE_OTHER_PROCEDURE,
                "the core needs the cell first, so the handover starts again afterwards");
        ue.arbiter.offerFirst(
                Newcomer.ORDER, () -> HandoverOrder.begin(ue, order, orderer), Arbiter.Refusal.of(orderer));
    }

    @Override
    public boolean onN2(N2.Pdu pdu) {
        if (pdu.hasHandoverCommand()) {
            if (!ueHasLeft()) {
                onCommand(pdu.getHandoverCommand().getCommand());
            }
        } else if (pdu.hasPreparationFailure() && !ueHasLeft()) {
            Ies.Cause cause = pdu.getPreparationFailure().getCause();
            fail(cause, "the handover to " + target.name() + " was refused: " + Causes.words(cause));
        } else if (pdu.getReleaseCommand().getCause() == Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER && ueHasLeft()) {
            arrived();
            ContextRelease.complete(ue);
        } else {
            return super.onN2(pdu);
        }
        return true;
    }

    private void onCommand(Rrc.RRCReconfiguration command) {
        if (!command.getMasterKeyUpdate().getNasContainer().isEmpty() && gnb.cell.coreVia(target) == Via.VIA_N2) {
            kind("n2_rekey");
        }
        if (order.getCancel()) {
            abort(Ies.Cause.CAUSE_HANDOVER_CANCELLED, "the source cancelled the handover, as ordered");
            return;
        }
        command(command);
        if (!ue.bearers.isEmpty()) {
            ue.send(ue.n2()
                    .setUplinkStatus(N2.UplinkRANStatusTransfer.newBuilder().addAllBearers(ue.bearers.status())));
        }
        letGo(false);
        awaitRelease("UEContextReleaseCommand", TimerId.TNG_RELOC_OVERALL);
    }

    /** A release ends the attempt at the AMF by itself; a UE that stays needs it cancelled. */
    @Override
    public void abort(Ies.Cause cause, String reason) {
        if (ue.served) {
            HandoverCancellation.owe(ue, cause);
        }
        fail(cause, reason);
    }
}
