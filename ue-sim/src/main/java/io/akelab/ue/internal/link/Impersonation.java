package io.akelab.ue.internal.link;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Supi;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.runtime.node.Responder;
import io.akelab.ue.internal.context.ClaimedIdentity;
import io.akelab.ue.internal.context.Ue;
import io.grpc.Status;
import java.util.function.Consumer;

/** One of the two registrations of Cremers and Dehnel-Wild's race. Both answer with the same USIM, under one nonce. */
record Impersonation(Admin.Impersonate order) implements ClaimedIdentity {
    /** The UE itself poses as the victim. A second handset with its USIM registers honestly, and is then switched off. */
    static void register(Ue ue, Admin.Impersonate order, Responder responder) {
        if (order.hasSuci() && !order.getVictim().matches("imsi-[0-9]{7,15}")) {
            responder.refuse(Status.Code.INVALID_ARGUMENT, "the victim's SUPI is malformed");
            return;
        }
        Ue handset = order.hasSuci() ? ue : new Ue(ue.simulator, ue.subscription);
        handset.identity = new Impersonation(order);
        Admin.Order register = Admin.Order.newBuilder()
                .setRegister(
                        RegisterRequest.newBuilder().setCell(order.getCell()).setForget(true))
                .build();
        OrderDispatcher.take(handset, register, reply -> {
            handset.identity = OWN;
            if (!order.hasSuci()) {
                ue.node.schedule(0, handset::switchOff);
            }
            responder.reply(reply);
        });
    }

    @Override
    public void suci(Ue ue, Consumer<Ies.Suci> then) {
        if (order.hasSuci()) {
            then.accept(order.getSuci());
        } else {
            OWN.suci(ue, then);
        }
    }

    @Override
    public Supi supi(Ue ue) {
        return order.hasSuci() ? Supi.parse(order.getVictim()) : OWN.supi(ue);
    }

    @Override
    public ByteString nonce(ByteString own) {
        return order.getNonce();
    }
}
