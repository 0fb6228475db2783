package io.akelab.ue.internal.context;

import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.spi.Handset;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the procedures that a UE's layers find a need for. They build on the layers, so those do not name them. */
public interface Procedures {
    /** With no {@code radio} it is an update on the present connection. */
    NasProcedure registration(Ue ue, Nas.RegistrationType type, @Nullable HeardCell radio);

    NasProcedure serviceRequest(Ue ue, HeardCell radio);

    NasProcedure sessionEstablishment(Ue ue, int id, String dnn);

    void setConnectionUp(Ue ue, HeardCell radio, Supplier<CarriedNas> first);

    void reestablish(Connection last, HeardCell radio);

    void handOver(Connection source, Rrc.RRCReconfiguration command);

    /** Turns to a target by a variant's route. */
    void turnTo(
            Connection source,
            HeardCell target,
            String route,
            Rrc.Message.Builder request,
            String awaited,
            Consumer<Handset.Answer> then);
}
