package io.akelab.ue;

import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.spi.Handset;
import io.akelab.ue.internal.connection.Reestablishment;
import io.akelab.ue.internal.connection.RrcSetup;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.NasProcedure;
import io.akelab.ue.internal.context.Procedures;
import io.akelab.ue.internal.context.Ue;
import io.akelab.ue.internal.handover.Handover;
import io.akelab.ue.internal.handover.RouteHandover;
import io.akelab.ue.internal.registration.Registration;
import io.akelab.ue.internal.registration.ServiceRequest;
import io.akelab.ue.internal.session.SessionProcedure;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides which procedure serves each need of a UE's layers. */
final class ProcedureStarter implements Procedures {
    @Override
    public NasProcedure registration(Ue ue, Nas.RegistrationType type, @Nullable HeardCell radio) {
        return new Registration(ue, type, radio);
    }

    @Override
    public NasProcedure serviceRequest(Ue ue, HeardCell radio) {
        return new ServiceRequest(ue, radio);
    }

    @Override
    public NasProcedure sessionEstablishment(Ue ue, int id, String dnn) {
        return SessionProcedure.establishment(ue, id, dnn);
    }

    @Override
    public void setConnectionUp(Ue ue, HeardCell radio, Supplier<CarriedNas> first) {
        new RrcSetup(ue, radio, first).start();
    }

    @Override
    public void reestablish(Connection last, HeardCell radio) {
        new Reestablishment(last.ue, radio, last).start();
    }

    @Override
    public void handOver(Connection source, Rrc.RRCReconfiguration command) {
        new Handover(source.ue, source, command).start();
    }

    @Override
    public void turnTo(
            Connection source,
            HeardCell target,
            String route,
            Rrc.Message.Builder request,
            String awaited,
            Consumer<Handset.Answer> then) {
        new RouteHandover(source, target, route, then).start(request, awaited);
    }
}
