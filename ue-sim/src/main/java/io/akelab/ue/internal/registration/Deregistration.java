package io.akelab.ue.internal.registration;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.NasRequest;
import io.akelab.ue.internal.context.Ue;
import java.util.Objects;

/** Deregistration (TS 24.501 5.5.2). However the UE's own ends, it counts itself deregistered. */
public final class Deregistration extends NasRequest {
    public Deregistration(Ue ue) {
        super(ue, "deregistration", TimerId.T3521);
    }

    @Override
    public boolean needsService() {
        return false;
    }

    @Override
    public void begin() {
        Nas.Message.Builder request = Nas.Message.newBuilder()
                .setDeregistrationRequest(
                        Nas.DeregistrationRequest.newBuilder().setGuti(requireNonNull(ue.mobility.guti)));
        if (ue.mobility.served) {
            repeat("DeregistrationAccept", TimerId.T3521, () -> ue.nas.send(request), () -> timeOut(TimerId.T3521));
        } else {
            HeardCell camped = requireNonNull(ue.mobility.camped);
            await("DeregistrationAccept", TimerId.T3521, () -> timeOut(TimerId.T3521));
            ue.rrc.connect(
                    Objects.requireNonNullElse(ue.simulator.select(camped), camped), () -> ue.nas.first(request));
        }
    }

    @Override
    public void onMessage(Nas.Message message) {
        if (message.hasDeregistrationAccept()) {
            ue.mobility.deregister();
            succeed();
        }
    }

    @Override
    public void abort(Ies.Cause cause, String reason) {
        if (ended()) {
            return;
        }
        ue.mobility.deregister();
        if (cause == Ies.Cause.CAUSE_DEREGISTERED) {
            succeed();
        } else {
            fail(cause, reason);
        }
    }
}
