package io.akelab.gnb.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.security.AsKeys;
import io.akelab.spi.RouteAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The target's side of a handover by a variant's route, from its response to the UE's confirmation of the key. */
final class RouteTarget extends GnbProcedure implements RouteAccess.Admitted {
    private record Awaited(String variant, Predicate<Rrc.Message> confirms, N2.PathSwitchRequest.Builder pathSwitch) {}

    private @Nullable Awaited confirmation;

    RouteTarget(UeContext ue, String route, AsKeys keys) {
        super(ue, "handover_target");
        kind(route);
        take();
        ue.connection().srb.protectWith(keys);
        ue.connection().srb.cipher(true, true);
    }

    boolean answered() {
        return confirmation != null;
    }

    @Override
    public int rnti() {
        return ue.connection().rnti;
    }

    @Override
    public Ies.Algorithms algorithms() {
        return ue.keys().suite().write();
    }

    @Override
    public void answer(
            Rrc.Message.Builder response,
            String awaited,
            Predicate<Rrc.Message> confirms,
            N2.PathSwitchRequest.Builder pathSwitch) {
        confirmation = new Awaited(gnb.variants.hooks.running(), confirms, pathSwitch);
        ue.connection().send(ue.connection().frame().setSrb0(response));
        await(
                awaited,
                TimerId.UE_ARRIVAL,
                () -> ue.release(
                        Ies.Cause.CAUSE_RADIO_CONNECTION_LOST,
                        "the UE did not confirm its key with " + gnb.cell.name()));
    }

    @Override
    public void onRrc(RadioConnection connection, Rrc.Message message) {
        Awaited awaited = requireNonNull(confirmation);
        boolean[] confirmed = {false};
        gnb.variants.hooks.guard(
                awaited.variant,
                ue,
                reason -> ue.release(Ies.Cause.CAUSE_VARIANT_FAILURE, reason),
                () -> confirmed[0] = awaited.confirms.test(message));
        if (confirmed[0]) {
            new PathSwitch(ue, (release, xnId) -> {}).start(this, awaited.pathSwitch);
        } else {
            onIntegrityFailure(connection);
        }
    }

    @Override
    public void onIntegrityFailure(RadioConnection connection) {
        ue.release(Ies.Cause.CAUSE_SECURITY_FAILURE, "the UE's confirmation does not verify under the agreed key");
    }

    @Override
    public boolean reachesUe() {
        return false;
    }
}
