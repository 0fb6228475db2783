package io.akelab.gnb.internal.context;

import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.internal.variant.UeServices;
import io.akelab.spi.CellUe;

/** A UE's context as variants see it. */
public final class UeView extends UeServices implements CellUe {
    public final UeContext ue;

    UeView(UeContext ue) {
        super(ue);
        this.ue = ue;
    }

    @Override
    public Key key() {
        return ue.keys().kGnb();
    }

    @Override
    public int ncc() {
        return ue.keys().ncc();
    }

    @Override
    public int amfUeId() {
        return ue.amfUeId();
    }

    @Override
    public Ies.Capabilities reportedCapabilities() {
        return ue.gnb.variants.reported(ue, ue.node.topology().algorithms());
    }

    @Override
    public void send(Rrc.Message.Builder message) {
        if (!ue.released()) {
            ue.connection().send(message);
        }
    }

    @Override
    public void send(N2.Pdu.Builder message) {
        if (!ue.released()) {
            ue.send(ue.n2().mergeFrom(message.build()));
        }
    }
}
