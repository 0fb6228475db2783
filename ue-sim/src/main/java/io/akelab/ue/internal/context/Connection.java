package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Direction;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Srb;
import org.jspecify.annotations.Nullable;

/** A UE's identity and AS security in one cell. A handover makes a new one. */
public final class Connection {
    public final Ue ue;
    public final HeardCell radio;
    public final int rnti;
    public final Srb srb;

    /** The UE's place on the NH chain, which has the NCC of its K_gNB; null before AS security. */
    public @Nullable NhChain chain;

    public Connection(Ue ue, HeardCell radio, int rnti) {
        this.ue = ue;
        this.radio = radio;
        this.rnti = rnti;
        srb = new Srb(Direction.UPLINK, radio.cell);
        radio.connections.put(rnti, this);
    }

    public AsKeys keys() {
        return requireNonNull(srb.keys());
    }

    public void secure(CellKeys next) {
        chain = next.chain();
        srb.protectWith(next.keys());
    }

    public Rrc.Frame.Builder frame() {
        return Rrc.Frame.newBuilder().setRnti(rnti);
    }

    public void send(Rrc.Message.Builder message) {
        send(message, null);
    }

    public void send(Rrc.Message.Builder builder, @Nullable CarriedNas nas) {
        Link link = radio.link;
        if (link != null) {
            ue.onSend(builder);
            Rrc.Message message = builder.build();
            link.send(frame().setSrb1(srb.protect(ue, message)).build(), message, nas, ue);
        }
    }

    /** Ends the connection's set-up with its first NAS message. */
    public void completeSetup(CarriedNas nas) {
        send(
                Rrc.Message.newBuilder()
                        .setSetupComplete(Rrc.RRCSetupComplete.newBuilder().setNas(nas.pdu())),
                nas);
    }

    /** Stops listening under this identity. */
    public void forget() {
        radio.connections.remove(rnti, this);
    }
}
