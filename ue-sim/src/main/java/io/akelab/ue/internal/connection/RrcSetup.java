package io.akelab.ue.internal.connection;

import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.RrcProcedure;
import io.akelab.ue.internal.context.Ue;
import java.util.function.Supplier;

/** RRC connection establishment (TS 38.331 5.3.3). */
public final class RrcSetup extends RrcProcedure {
    private final Supplier<CarriedNas> first;

    public RrcSetup(Ue ue, HeardCell radio, Supplier<CarriedNas> first) {
        super(ue, "rrc_setup", radio);
        this.first = first;
    }

    public void start() {
        if (radio.isUp()) {
            access(
                    Rrc.Message.newBuilder().setSetupRequest(Rrc.RRCSetupRequest.getDefaultInstance()),
                    "RRCSetup",
                    TimerId.T300);
        } else {
            ue.rrc.procedure = this;
            ue.rrc.drop(Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE, "the radio link to " + radio.cell + " is down");
        }
    }

    @Override
    public void onAccess(Rrc.Frame frame) {
        if (frame.getSrb0().hasSetup()) {
            Connection connection = new Connection(ue, radio, frame.getRnti());
            ue.rrc.moveTo(connection);
            succeed();
            connection.completeSetup(first.get());
        } else if (frame.getSrb0().hasReject()) {
            onReject(frame.getSrb0().getReject());
        }
    }
}
