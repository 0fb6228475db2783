package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.WireKeys;
import org.jspecify.annotations.Nullable;

/** The source cell's side of a procedure that moves the UE to another gNB. */
public abstract class HandoverSource extends GnbProcedure {
    public final Cell target;
    private boolean ueHasLeft;
    private int targetRnti;

    public HandoverSource(UeContext ue, String name, Cell target) {
        super(ue, name);
        this.target = target;
    }

    @Override
    public final boolean ueHasLeft() {
        return ueHasLeft;
    }

    /** What an Xn target needs to serve the UE. */
    public final Xn.HandoverRequest.Builder context(UeContext.NextKey next) {
        return Xn.HandoverRequest.newBuilder()
                .setAmfId(gnb.amfId)
                .setAmfUeId(ue.amfUeId())
                .setAmfUeIdHigh(ue.amfUeIdHigh())
                .setKey(WireKeys.write(next.key()))
                .setNcc(next.ncc())
                .setCapabilities(gnb.variants.reported(ue, node.topology().algorithms(target.name())))
                .setSourceAlgorithms(ue.keys().suite().write())
                .addAllBearers(ue.bearers.describe());
    }

    /** Passes the target's command on to the UE, under this cell's keys. */
    public final void command(Rrc.RRCReconfiguration command) {
        targetRnti = command.getSync().getRnti();
        ue.connection()
                .send(Rrc.Message.newBuilder().setReconfiguration(command), CarriedNas.relayed(command.getNas()));
    }

    /** From now on the UE is elsewhere, and its downlink data follows it over Xn or else through the UPF. */
    public final void letGo(boolean overXn) {
        ueHasLeft = true;
        ue.bearers.forward(target.name(), overXn);
        ue.arbiter.reconsider();
    }

    public final void awaitRelease(String message, TimerId limit) {
        await(
                message,
                limit,
                () -> giveUp(Ies.Cause.CAUSE_OVERALL_TIMEOUT, limit.key() + " expired with no " + message));
    }

    public final void onContextRelease(Xn.UEContextRelease release) {
        if (release.hasFailure()) {
            Ies.Cause cause = Causes.known(release.getFailure());
            giveUp(cause, target.name() + " lost the UE before the end of its path switch: " + Causes.words(cause));
        } else {
            arrived();
        }
    }

    /** The target has the UE. */
    final void arrived() {
        if (target.equals(gnb.cell)) {
            ue.bearers.onBackInCell();
        }
        ue.served = false;
        succeed();
        ue.leave();
    }

    /** Once the AMF has switched the path, it no longer knows the UE by this cell's id. */
    @Override
    public boolean onN2(N2.Pdu pdu) {
        return ueHasLeft && pdu.hasErrorIndication();
    }

    @Override
    public final Stage stage() {
        return ueHasLeft ? Stage.CELL_UE_LEFT : preparing();
    }

    /** The stage until the UE has its command. */
    Stage preparing() {
        return Stage.CELL_PREPARING_XN;
    }

    /** Null unless the lab has sources prepare their targets for a re-establishment (TS 33.501 6.11). */
    final Ies.@Nullable ReestablishmentToken token() {
        if (!node.topology().policy().prepareReestablishment() || target.rat() != gnb.rat) {
            return null;
        }
        int rnti = ue.connection().rnti;
        return Ies.ReestablishmentToken.newBuilder()
                .setRnti(rnti)
                .setPci(gnb.cell.pci())
                .setShortMacI(ue.keys().shortMacI(gnb.cell.pci(), target.id(), rnti))
                .build();
    }

    @Override
    protected final void describe(Admin.Reply.Builder reply) {
        reply.setRnti(ueHasLeft ? targetRnti : ue.connection().rnti);
    }
}
