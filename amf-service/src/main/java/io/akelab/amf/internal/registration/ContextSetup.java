package io.akelab.amf.internal.registration;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.WireKeys;
import java.util.function.Supplier;

/** Initial Context Setup (TS 38.413 8.3.1): gives the gNB a fresh K_gNB, the sessions and a NAS message to pass on. */
final class ContextSetup {
    private ContextSetup() {}

    static void run(AmfProcedure owner, long uplinkCount, Supplier<Nas.Message.Builder> accept, Runnable then) {
        if (!owner.ue.sessions.list().isEmpty()) {
            owner.awaitCore("SetSessionsResponse");
        }
        owner.ue.sessions.connecting = true;
        owner.ue.sessions.publish(() -> {
            if (!owner.ended()) {
                request(owner, uplinkCount, accept.get(), then);
            }
        });
    }

    private static void request(AmfProcedure owner, long uplinkCount, Nas.Message.Builder accept, Runnable then) {
        UeContext ue = owner.ue;
        UeAssociation ran = ue.ran();
        CarriedNas nas = ue.protect(accept);
        ue.sessions.gnbInDoubt = false;
        N2.InitialContextSetupRequest.Builder request = N2.InitialContextSetupRequest.newBuilder();
        WireKeys.write(ue.amf.rat, ue.newKGnb(uplinkCount), request::setKGnb, request::setKEnb, request::setCkIk);
        ran.send(
                ran.pdu()
                        .setContextSetupRequest(request.setCapabilities(ue.capabilities)
                                .addAllSessions(ue.sessions.list())
                                .setNas(nas.pdu())),
                nas);
        owner.expectN2(
                pdu -> {
                    if (pdu.hasContextSetupResponse()) {
                        owner.expectNoN2();
                        ue.arbiter.atOnce(() -> {
                            ue.sessions.onConnected(
                                    pdu.getContextSetupResponse().getRefusedSessionsList());
                            then.run();
                        });
                    } else if (pdu.hasContextSetupFailure()) {
                        Ies.Cause cause = pdu.getContextSetupFailure().getCause();
                        owner.giveUp(
                                cause, ran.link.peer() + " could not set the UE's context up: " + Causes.words(cause));
                    }
                    return pdu.hasContextSetupResponse() || pdu.hasContextSetupFailure();
                },
                () -> {});
        owner.await(
                "InitialContextSetupResponse",
                TimerId.BACKHAUL_ANSWER,
                () -> owner.giveUp(
                        Ies.Cause.CAUSE_NO_ANSWER,
                        ran.link.peer() + " did not answer the Initial Context Setup Request"));
    }
}
