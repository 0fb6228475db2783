package io.akelab.ue.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;
import io.akelab.ue.internal.context.CellKeys;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.RrcProcedure;
import io.akelab.ue.internal.context.Ue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The UE's side of a handover, which is the same by every route. Nothing changes until it reaches the target. */
public final class Handover extends RrcProcedure {
    private final Connection source;
    private final Rrc.RRCReconfiguration command;
    private @Nullable CellKeys keys;
    private @Nullable String variantFailure;

    /** The NAS context that the command's container has led to. */
    private @Nullable NasSecurity nextNas;

    public Handover(Ue ue, Connection source, Rrc.RRCReconfiguration command) {
        super(ue, "ue_handover", source.radio);
        this.source = source;
        this.command = command;
    }

    public void start() {
        ue.rrc.procedure = this;
        keys = derive();
        if (variantFailure != null) {
            giveUp(Ies.Cause.CAUSE_VARIANT_FAILURE, variantFailure);
            return;
        }
        if (keys == null) {
            giveUp(
                    Ies.Cause.CAUSE_SECURITY_FAILURE,
                    "the handover command's keys or algorithms cannot be used, because they do not verify or the UE lacks them");
            return;
        }
        onCellFound();
        await(
                "access to the target",
                TimeUnit.MILLISECONDS.toNanos(
                        Integer.toUnsignedLong(command.getSync().getT304Ms())),
                () -> giveUp(
                        Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "t304 expired: the UE could not reach the target cell"));
    }

    private @Nullable CellKeys derive() {
        Rrc.ReconfigurationWithSync cell = command.getSync();
        Rrc.MasterKeyUpdate update = command.getMasterKeyUpdate();
        Suite suite = command.hasAlgorithms()
                ? Suite.read(command.getAlgorithms())
                : source.keys().suite();
        Rat rat = cell.getRat() == Ies.Rat.UNRECOGNIZED ? null : Rat.values()[cell.getRatValue()];
        if (rat == null
                || suite == null
                || !ue.accepts(suite, target())
                || !NhChain.isNcc(update.getNcc())
                || Integer.compareUnsigned(cell.getPci(), rat.maxPci()) > 0
                || Integer.compareUnsigned(cell.getArfcn(), rat.maxArfcn()) > 0) {
            return null;
        }
        if (rat != source.radio.rat) {
            SystemChange change = SystemChange.derive(source, rat, command, suite);
            nextNas = change == null ? null : change.nas();
            return change == null ? null : change.cell();
        }
        if (!update.getKeySetChange()) {
            return rat.chainsKeys()
                    ? varied(CellKeys.after(source, update.getNcc(), cell.getPci(), cell.getArfcn(), suite))
                    : null;
        }
        if (update.getNasContainer().isEmpty()) {
            NhChain chain = ue.nas.freshKGnb();
            return chain == null ? null : CellKeys.restarted(ue, chain, false, cell, suite);
        }
        nextNas = ue.nas.openContainer(update.getNasContainer().toByteArray());
        if (nextNas == null) {
            return null;
        }
        return CellKeys.restarted(ue, NhChain.forHandover(ue, rat, nextNas.kAmf()), true, cell, suite);
    }

    private @Nullable CellKeys varied(CellKeys standard) {
        HeardCell target = target();
        return ue.variants == null || target == null
                ? standard
                : VariantHandover.consult(source, target, command, standard, reason -> variantFailure = reason);
    }

    private @Nullable HeardCell target() {
        Rrc.ReconfigurationWithSync cell = command.getSync();
        return ue.simulator.on(cell.getRatValue(), cell.getArfcn(), cell.getPci());
    }

    @Override
    public void onCellFound() {
        HeardCell target = target();
        if (target == null
                || !target.isUp()
                || target.connections.containsKey(command.getSync().getRnti())) {
            return;
        }
        ue.userPlane.onHandover(source, target);
        ue.userPlane.setBearers(command.getDrbsList());
        if (nextNas != null) {
            ue.nas.onHandover(nextNas);
        }
        Connection next = new Connection(ue, target, command.getSync().getRnti());
        next.secure(requireNonNull(keys));
        next.srb.cipher(true, true);
        ue.rrc.moveTo(next);
        next.send(Rrc.Message.newBuilder()
                .setReconfigurationComplete(Rrc.RRCReconfigurationComplete.getDefaultInstance()));
        succeed();
        ue.mobility.onMoved();
    }

    /** Back to the source's keys, with which it re-establishes (TS 38.331 5.3.5.8.3). */
    private void giveUp(Ies.Cause cause, String reason) {
        fail(cause, reason);
        ue.rrc.onRadioFailure(cause, reason);
    }
}
