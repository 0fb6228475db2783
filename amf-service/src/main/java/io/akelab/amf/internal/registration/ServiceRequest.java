package io.akelab.amf.internal.registration;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.NasSecurity;
import org.jspecify.annotations.Nullable;

/** Service Request (TS 23.502 4.2.3.2). Its NAS COUNT gives the UE a fresh K_gNB. */
final class ServiceRequest extends AmfProcedure {
    private ServiceRequest(UeContext ue) {
        super(ue, "service_request", Stage.CORE_CONNECTING);
    }

    /** {@code ue} is null unless the request has verified. */
    static void begin(UeAssociation ran, @Nullable UeContext ue) {
        if (ue == null) {
            reject(ran, Nas.Cause.CAUSE_IDENTITY_CANNOT_BE_DERIVED);
        } else if (ran.node.toldToRefuse(Topology.UE, "ServiceRequest")) {
            reject(ran, Nas.Cause.CAUSE_CONGESTION);
        } else {
            boolean paged = ue.procedure instanceof Paging;
            ue.attach(ran);
            ServiceRequest procedure = new ServiceRequest(ue);
            procedure.take();
            if (paged && ue.amf.rat == Rat.NR && ue.amf.variants.renewsGutiAfterPaging(ue)) {
                // The paging has shown the GUTI to every listener in the tracking area (TS 33.501 6.12.3).
                ue.arbiter.offerFirst(Newcomer.REQUEST, () -> new GutiReallocation(ue).start(), Arbiter.Refusal.SILENT);
            }
            ContextSetup.run(
                    procedure,
                    ue.security().nextReceived() - 1,
                    () -> Nas.Message.newBuilder()
                            .setServiceAccept(Nas.ServiceAccept.newBuilder().addAllSessions(ue.sessions.list())),
                    procedure::succeed);
        }
    }

    private static void reject(UeAssociation ran, Nas.Cause cause) {
        ran.note("service_reject", "refused a Service Request: " + Causes.words(cause));
        ran.sendNas(NasSecurity.plain(
                ran,
                ran.amf.rat,
                Nas.Message.newBuilder()
                        .setServiceReject(Nas.ServiceReject.newBuilder().setCause(cause))
                        .build()));
        ran.release(Ies.Cause.CAUSE_NORMAL_RELEASE, "the core refused the Service Request");
    }
}
