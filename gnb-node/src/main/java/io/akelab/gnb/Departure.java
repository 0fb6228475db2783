package io.akelab.gnb;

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
abstract class Departure extends GnbProcedure {
    final Cell target;
    private boolean ueHasLeft;
    private int targetRnti;

    Departure(UeContext ue, String name, Cell target) {
        super(ue, name);
        this.target = target;
    }

    @Override
    final boolean ueHasLeft() {
        return ueHasLeft;
    }

    /** What an Xn target needs to serve the UE. */
    final Xn.HandoverRequest.Builder context(UeContext.NextKey next) {
        return Xn.HandoverRequest.newBuilder()
                .setAmfId(station.amfId)
                .setAmfUeId(ue.amfUeId())
                .setKey(WireKeys.write(next.key()))
                .setNcc(next.ncc())
                .setCapabilities(station.variants.reported(ue, node.topology().algorithms(target.name())))
                .setSourceAlgorithms(ue.keys().suite().write())
                .addAllBearers(ue.bearers.describe());
    }

    /** Passes the target's command on to the UE, under this cell's keys. */
    final void command(Rrc.RRCReconfiguration command) {
        targetRnti = command.getSync().getRnti();
        ue.leg().send(Rrc.Message.newBuilder().setReconfiguration(command), CarriedNas.relayed(command.getNas()));
    }

    /** From now on the UE is elsewhere, and its downlink data follows it over Xn or else through the UPF. */
    final void letGo(boolean overXn) {
        ueHasLeft = true;
        ue.bearers.forward(target.name(), overXn);
        ue.arbiter.reconsider();
    }

    final void awaitRelease(String message, TimerId limit) {
        await(
                message,
                limit,
                () -> giveUp(Ies.Cause.CAUSE_OVERALL_TIMEOUT, limit.key() + " expired with no " + message));
    }

    final void onContextRelease(Xn.UEContextRelease release) {
        if (release.hasFailure()) {
            Ies.Cause cause = Causes.known(release.getFailure());
            giveUp(cause, target.name() + " lost the UE before the end of its path switch: " + Causes.words(cause));
        } else {
            arrived();
        }
    }

    /** The target has the UE. */
    final void arrived() {
        if (target.equals(station.cell)) {
            ue.bearers.onBackInCell();
        }
        ue.served = false;
        succeed();
        ue.leave();
    }

    /** Once the AMF has switched the path, it no longer knows the UE by this cell's id. */
    @Override
    boolean onN2(N2.Pdu pdu) {
        return ueHasLeft && pdu.hasErrorIndication();
    }

    @Override
    final Stage stage() {
        return ueHasLeft ? Stage.CELL_UE_LEFT : preparing();
    }

    /** The stage until the UE has its command. */
    Stage preparing() {
        return Stage.CELL_PREPARING_XN;
    }

    /** Null unless the lab has sources prepare their targets for a re-establishment (TS 33.501 6.11). */
    final Ies.@Nullable ReestablishmentToken token() {
        if (!node.topology().policy().prepareReestablishment() || target.rat() != station.rat) {
            return null;
        }
        int rnti = ue.leg().rnti;
        return Ies.ReestablishmentToken.newBuilder()
                .setRnti(rnti)
                .setPci(station.cell.pci())
                .setShortMacI(ue.keys().shortMacI(station.cell.pci(), target.id(), rnti))
                .build();
    }

    @Override
    protected final void describe(Admin.Reply.Builder reply) {
        reply.setRnti(ueHasLeft ? targetRnti : ue.leg().rnti);
    }
}
