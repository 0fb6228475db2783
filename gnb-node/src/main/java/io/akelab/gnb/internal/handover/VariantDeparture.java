package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.internal.variant.ReplaceableKey;
import io.akelab.runtime.security.WireKeys;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellUe;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the variants make of an Xn handover at its source. */
final class VariantDeparture extends ReplaceableKey implements CellHooks.Departure {
    private record Change(String variant, Consumer<Rrc.RRCReconfiguration.Builder> change) {}

    private final UeContext ue;
    private final Xn.HandoverRequest.Builder request;
    private final Hooks<CellHooks> hooks;
    private final List<Change> changes = new ArrayList<>(0);

    VariantDeparture(UeContext ue, UeContext.NextKey next, Cell target, Xn.HandoverRequest.Builder request) {
        super(next.parent(), next.key(), target);
        this.ue = ue;
        this.request = request;
        hooks = ue.gnb.variants.hooks;
    }

    /** Lets them change the request. False if one has failed. */
    boolean consult(Consumer<String> onFailure) {
        boolean done = hooks.each(ue, onFailure, each -> each.onDeparture(this));
        request.setKey(WireKeys.write(key()));
        return done;
    }

    /** The command as the UE is to get it; null if a variant has failed. */
    Rrc.@Nullable RRCReconfiguration relayed(Rrc.RRCReconfiguration command, Consumer<String> onFailure) {
        Rrc.RRCReconfiguration.Builder changed = command.toBuilder();
        for (Change each : changes) {
            if (!hooks.guard(each.variant, ue, onFailure, () -> each.change.accept(changed))) {
                return null;
            }
        }
        return changed.build();
    }

    @Override
    public CellUe ue() {
        return ue.view();
    }

    @Override
    public Xn.HandoverRequest.Builder request() {
        return request;
    }

    @Override
    public void onCommand(Consumer<Rrc.RRCReconfiguration.Builder> change) {
        changes.add(new Change(hooks.running(), change));
    }
}
