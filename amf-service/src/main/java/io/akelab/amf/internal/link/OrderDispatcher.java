package io.akelab.amf.internal.link;

import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.registration.Deregistration;
import io.akelab.amf.internal.registration.GutiReallocation;
import io.akelab.amf.internal.registration.Paging;
import io.akelab.amf.internal.security.Reauthentication;
import io.akelab.proto.Admin;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.SessionViews;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NhChain;
import io.grpc.Status;

/** Carries out the control service's orders about one UE. */
public final class OrderDispatcher {
    private OrderDispatcher() {}

    public static void take(UeContext ue, Admin.Order order, Responder responder) {
        if (order.hasInspect()) {
            responder.reply(Admin.Reply.newBuilder()
                    .setContext(inspect(ue, order.getInspect().getShowKeys())));
        } else if (order.hasRekeyNext()) {
            ue.rekeyNext = order.getRekeyNext();
            responder.ok();
        } else {
            ue.arbiter.offer(Newcomer.ORDER, () -> begin(ue, order, responder), Arbiter.Refusal.of(responder));
        }
    }

    private static void begin(UeContext ue, Admin.Order order, Responder responder) {
        if (ue.ran == null) {
            whileIdle(ue, order, responder);
        } else {
            whileConnected(ue, order, responder);
        }
    }

    private static void whileIdle(UeContext ue, Admin.Order order, Responder responder) {
        switch (order.getOrderCase()) {
            case PAGE -> {
                Paging paging = new Paging(ue);
                paging.answer(responder);
                paging.start();
            }
            case DEREGISTER ->
                Deregistration.byNetwork(ue, order.getDeregister().getReregister(), responder);
            case REAUTHENTICATE, REALLOCATE_GUTI ->
                responder.refuse(
                        Status.Code.FAILED_PRECONDITION, "the UE is idle; page it, or have it send a Service Request");
            default -> responder.unsupported(order);
        }
    }

    private static void whileConnected(UeContext ue, Admin.Order order, Responder responder) {
        switch (order.getOrderCase()) {
            case PAGE ->
                responder.refuse(Status.Code.FAILED_PRECONDITION, "the UE is connected; only an idle UE is paged");
            case DEREGISTER ->
                Deregistration.byNetwork(ue, order.getDeregister().getReregister(), responder);
            case REAUTHENTICATE -> reauthenticate(ue, order.getReauthenticate(), responder);
            case REALLOCATE_GUTI -> {
                GutiReallocation reallocation = new GutiReallocation(ue);
                reallocation.answer(responder);
                reallocation.start();
            }
            default -> responder.unsupported(order);
        }
    }

    private static void reauthenticate(UeContext ue, ReauthenticateRequest request, Responder responder) {
        if (ue.emergency()) {
            responder.refuse(Status.Code.FAILED_PRECONDITION, "an emergency handset has no USIM to authenticate");
            return;
        }
        if (Integer.compareUnsigned(request.getNgksi(), NasSecurity.NO_KEY) >= 0) {
            responder.refuse(
                    Status.Code.INVALID_ARGUMENT,
                    "ngksi: expected 0 to 6, found " + Integer.toUnsignedString(request.getNgksi()));
            return;
        }
        Reauthentication procedure = new Reauthentication(ue, "ordered");
        procedure.answer(responder);
        procedure.start(request.hasNgksi() ? request.getNgksi() : -1);
    }

    private static Admin.Context.Builder inspect(UeContext ue, boolean showKeys) {
        Admin.Context.Builder context = Admin.Context.newBuilder()
                .setBusy(ue.procedure == null ? "" : ue.procedure.name())
                .setState(ue.ran == null ? UeState.UE_STATE_IDLE : UeState.UE_STATE_CONNECTED)
                .setCell(ue.ran == null ? ue.outsideGnb : ue.ran.link.peer())
                .setOutside(!ue.outsideGnb.isEmpty())
                .setAlgorithms(ue.security().suite().write());
        ue.gutis.all().stream().findFirst().ifPresent(context::setGuti);
        NhChain chain = ue.amf.rat.chainsKeys() ? ue.chain : null;
        if (chain != null) {
            context.setNcc(chain.ncc());
        }
        if (showKeys) {
            ue.security().describe(context.getKeysBuilder());
            if (chain != null) {
                context.getKeysBuilder().setNh(chain.nh().hex()).setNhNcc(chain.ncc());
            }
        }
        ue.sessions.list().forEach(session -> context.addSessions(SessionViews.of(session)));
        return context;
    }
}
