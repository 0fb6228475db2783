package io.akelab.amf.internal.registration;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Rat;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.grpc.Status;
import java.util.function.Consumer;

/** Tells the home network which AMF serves the subscriber, in a lab whose home network checks that (TS 33.501 6.1.4). */
final class HomeRegistration {
    private HomeRegistration() {}

    /** {@code then} gets OK, PERMISSION_DENIED if the last authentication is too old, or why there was no answer. */
    static void run(AmfProcedure owner, Consumer<Status> then) {
        UeContext ue = owner.ue;
        Topology topology = ue.node.topology();
        if (ue.amf.rat != Rat.NR || topology.policy().homeControl().isZero()) {
            then.accept(Status.OK);
            return;
        }
        Core.AmfRegistration request = Core.AmfRegistration.newBuilder()
                .setSupi(ue.supi)
                .setServingNetworkName(topology.networkOf(ue.node.name()).servingNetworkName())
                .build();
        owner.awaitCore("RegisterAmfResponse");
        ue.node
                .calls()
                .callAny(
                        topology.names(Role.ARPF, topology.homeOf(ue.supi)),
                        ArpfGrpc.getRegisterAmfMethod(),
                        request,
                        ue,
                        arpf -> (ack, status) -> {
                            if (!owner.ended()) {
                                then.accept(status);
                            }
                        });
    }
}
