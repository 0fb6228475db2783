package io.akelab.amf.internal.context;

import io.akelab.proto.Nas;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.internal.variant.UeServices;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.spi.CoreUe;

/** A UE's context as variants see it. */
public final class UeView extends UeServices implements CoreUe {
    private final UeContext ue;

    UeView(UeContext ue) {
        super(ue);
        this.ue = ue;
    }

    @Override
    public boolean secured() {
        return ue.chain != null && !ue.security().exhausted();
    }

    @Override
    public boolean busy() {
        return ue.procedure != null;
    }

    @Override
    public ProtectedNas protect(Nas.Message.Builder message) {
        if (!secured()) {
            throw new IllegalStateException("a NAS message needs a UE that is secured");
        }
        CarriedNas nas = ue.protect(message);
        return new ProtectedNas(nas.pdu(), nas.name());
    }

    @Override
    public void send(Nas.Message.Builder message) {
        if (ue.stage() == Stage.CORE_SESSION) {
            // The cell may be holding a session message back, which the UE would discard if this one overtook it.
            ue.whenFree(() -> send(message));
        } else if (secured()) {
            ue.sendNas(message);
        }
    }
}
