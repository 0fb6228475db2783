package io.akelab.gnb.internal.link;

import io.akelab.gnb.internal.connection.ContextRelease;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.handover.HandoverOrder;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.SessionViews;
import io.akelab.runtime.security.AsKeys;

/** Carries out the control service's orders about one UE. */
public final class OrderDispatcher {
    private OrderDispatcher() {}

    public static void take(UeContext ue, Admin.Order order, Responder responder) {

        if (order.hasInspect()) {
            responder.reply(Admin.Reply.newBuilder()
                    .setContext(inspect(ue, order.getInspect().getShowKeys())));
        } else {
            ue.arbiter.offer(Newcomer.ORDER, () -> begin(ue, order, responder), Arbiter.Refusal.of(responder));
        }
    }

    public static void begin(UeContext ue, Admin.Order order, Responder responder) {
        if (!ue.served) {
            Arbiter.Refusal.of(responder)
                    .refuse(
                            Ies.Cause.CAUSE_OTHER_PROCEDURE,
                            "the UE's connection is still being set up; wait for that with settle");
            return;
        }
        switch (order.getOrderCase()) {
            case HANDOVER -> HandoverOrder.begin(ue, order.getHandover(), responder);
            case SPEND_NH -> {
                ue.note(
                        "nh_spent",
                        ue.unused == null
                                ? "the cell had no unused NH, so its next Xn handover is horizontal anyway"
                                : "the cell has marked the NH with NCC " + ue.unused.ncc()
                                        + " as used, so its next Xn handover is horizontal");
                ue.unused = null;
                responder.ok();
            }
            case RELEASE -> {
                ContextRelease release = new ContextRelease(ue, Ies.Cause.CAUSE_USER_INACTIVITY);
                release.answer(responder);
                release.start("the cell released the UE, as ordered");
            }
            default -> responder.unsupported(order);
        }
    }

    private static Admin.Context.Builder inspect(UeContext ue, boolean showKeys) {
        Admin.Context.Builder context = Admin.Context.newBuilder()
                .setBusy(ue.procedure == null ? "" : ue.procedure.name())
                .setCell(ue.gnb.cell.name())
                .setRnti(ue.connection().rnti)
                .setUnusedNh(ue.unused != null);
        if (ue.served) {
            context.setState(UeState.UE_STATE_CONNECTED);
        }
        AsKeys keys = ue.connection().srb.keys();
        if (keys != null) {
            keys.describe(context, showKeys);
        }
        if (showKeys && ue.unused != null) {
            context.getKeysBuilder().setNh(ue.unused.nh().hex()).setNhNcc(ue.unused.ncc());
        }
        ue.bearers.sessions().forEach(session -> context.addSessions(SessionViews.of(session)));
        return context;
    }
}
