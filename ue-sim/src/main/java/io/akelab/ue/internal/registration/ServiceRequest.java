package io.akelab.ue.internal.registration;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.NasProcedure;
import io.akelab.ue.internal.context.Ue;

/** Service Request (TS 24.501 5.6.1). */
public final class ServiceRequest extends NasProcedure {
    private final HeardCell radio;

    public ServiceRequest(Ue ue, HeardCell radio) {
        super(ue, "service_request");
        this.radio = radio;
    }

    @Override
    public void begin() {
        await("ServiceAccept", TimerId.T3517, () -> timeOut(TimerId.T3517));
        Nas.ServiceRequest.Builder request = Nas.ServiceRequest.newBuilder().setGuti(requireNonNull(ue.mobility.guti));
        ue.rrc.connect(radio, () -> ue.nas.first(Nas.Message.newBuilder().setServiceRequest(request)));
    }

    @Override
    public void onMessage(Nas.Message message) {
        if (message.hasServiceAccept()) {
            ue.mobility.wantsService = true;
            succeed();
        } else if (message.hasServiceReject()) {
            Nas.Cause cause = message.getServiceReject().getCause();
            if (cause == Nas.Cause.CAUSE_IDENTITY_CANNOT_BE_DERIVED
                    || cause == Nas.Cause.CAUSE_IMPLICITLY_DEREGISTERED) {
                ue.mobility.forgetContext();
                ue.mobility.rename(null);
                ue.mobility.wantsService = true;
            } else if (cause == Nas.Cause.CAUSE_ILLEGAL_UE || cause == Nas.Cause.CAUSE_SERVICES_NOT_ALLOWED) {
                ue.mobility.rejections.onReject();
            }
            fail(
                    cause,
                    "the network rejected the Service Request: "
                            + Causes.words(cause, message.getServiceReject().getCauseValue()));
        }
    }
}
