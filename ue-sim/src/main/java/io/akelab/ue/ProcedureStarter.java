package io.akelab.ue;

import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.spi.Handset;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides which procedure serves each need of a UE's layers. */
final class ProcedureStarter implements Procedures {
    @Override
    public NasProcedure registration(Ue ue, Nas.RegistrationType type, @Nullable Radio radio) {
        return new Registration(ue, type, radio);
    }

    @Override
    public NasProcedure serviceRequest(Ue ue, Radio radio) {
        return new ServiceRequest(ue, radio);
    }

    @Override
    public NasProcedure sessionEstablishment(Ue ue, int id, String dnn) {
        return SessionProcedure.establishment(ue, id, dnn);
    }

    @Override
    public void setConnectionUp(Ue ue, Radio radio, Supplier<CarriedNas> first) {
        new RrcSetup(ue, radio, first).start();
    }

    @Override
    public void reestablish(Connection last, Radio radio) {
        new Reestablishment(last.ue, radio, last).start();
    }

    @Override
    public void handOver(Connection source, Rrc.RRCReconfiguration command) {
        new Handover(source.ue, source, command).start();
    }

    @Override
    public void turnTo(
            Connection source,
            Radio target,
            String route,
            Rrc.Message.Builder request,
            String awaited,
            Consumer<Handset.Answer> then) {
        new RouteHandover(source, target, route, then).start(request, awaited);
    }
}
