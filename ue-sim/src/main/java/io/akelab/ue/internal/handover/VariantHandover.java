package io.akelab.ue.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.internal.variant.ReplaceableKey;
import io.akelab.spi.UeHooks;
import io.akelab.ue.internal.context.CellKeys;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.Ue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the variants make of a handover at the UE. */
final class VariantHandover extends ReplaceableKey implements UeHooks.Handover {
    private final Rrc.RRCReconfiguration command;
    private final boolean vertical;
    private boolean refused;

    private VariantHandover(Connection source, Cell target, Rrc.RRCReconfiguration command, CellKeys standard) {
        super(
                standard.keys().ncc() == source.keys().ncc()
                        ? source.keys().kGnb()
                        : standard.chain().nh(),
                standard.keys().kGnb(),
                target);
        this.command = command;
        vertical = standard.keys().ncc() != source.keys().ncc();
    }

    /** The keys to use; null if a variant has refused the command, or has failed. */
    static @Nullable CellKeys consult(
            Connection source,
            HeardCell target,
            Rrc.RRCReconfiguration command,
            CellKeys standard,
            Consumer<String> onFailure) {
        Ue ue = source.ue;
        VariantHandover handover =
                new VariantHandover(source, ue.node.topology().cell(target.cell), command, standard);
        boolean refused = requireNonNull(ue.variants).hooks().any(ue, onFailure, each -> {
            each.onHandover(handover);
            return handover.refused;
        });
        return refused
                ? null
                : handover.replaced()
                        ? standard.withKey(ue, handover.key(), standard.keys().suite())
                        : standard;
    }

    @Override
    public Rrc.RRCReconfiguration command() {
        return command;
    }

    @Override
    public boolean vertical() {
        return vertical;
    }

    @Override
    public void refuse() {
        refused = true;
    }
}
