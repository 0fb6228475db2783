package io.akelab.amf.internal.registration;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.security.NasSecurity;
import org.jspecify.annotations.Nullable;

/** Deregistration from either side (TS 24.501 5.5.2). However it ends, the context goes. */
public final class Deregistration extends AmfProcedure {
    private Deregistration(UeContext ue, String kind) {
        super(ue, "deregistration", Stage.CORE_NAS_EXCHANGE);
        kind(kind);
    }

    /** {@code ue} is null unless the request has verified; there is then nothing to remove. */
    static void fromIdle(UeAssociation ran, @Nullable UeContext ue, Nas.DeregistrationRequest request) {
        if (ue == null) {
            if (!request.getSwitchOff()) {
                ran.sendNas(NasSecurity.plain(ran, ran.amf.rat, acceptance().build()));
            }
            ran.release(Ies.Cause.CAUSE_DEREGISTERED, "the UE has deregistered");
        } else {
            ue.attach(ran);
            byUe(ue, request);
        }
    }

    public static void byUe(UeContext ue, Nas.DeregistrationRequest request) {
        if (ue.ran == null) {
            return;
        }
        Deregistration procedure = new Deregistration(ue, "by_ue");
        procedure.take();
        if (!request.getSwitchOff()) {
            ue.sendNas(acceptance());
        }
        procedure.succeed();
    }

    /** An idle UE is paged first, except in UMTS. One that does not answer is deregistered all the same. */
    public static void byNetwork(UeContext ue, boolean reregister, Responder responder) {
        if (ue.ran == null && ue.amf.rat != Rat.UMTS) {
            new Paging(ue).start();
            ue.afterPaging = () -> begin(ue, reregister, responder);
        } else {
            begin(ue, reregister, responder);
        }
    }

    private static void begin(UeContext ue, boolean reregister, Responder responder) {
        Deregistration procedure = new Deregistration(ue, "by_network");
        procedure.answer(responder);
        procedure.take();
        procedure.request(reregister);
    }

    private void request(boolean reregister) {
        if (ue.chain == null) {
            ue.note("implicit_deregistration", "the UE cannot be reached, so it is deregistered without being told");
            succeed();
            return;
        }
        Nas.Message.Builder request = Nas.Message.newBuilder()
                .setDeregistrationRequest(Nas.DeregistrationRequest.newBuilder().setReregistrationRequired(reregister));
        ask("DeregistrationAccept", TimerId.T3522, () -> ue.protect(request), answer -> {
            if (answer.hasDeregistrationRequest()) {
                // The two requests have crossed, and each answers the other (TS 24.501 5.5.2.3.5).
                ue.sendNas(acceptance());
            } else if (!answer.hasDeregistrationAccept()) {
                return false;
            }
            succeed();
            return true;
        });
    }

    @Override
    protected void onEnd(boolean success) {
        if (this.equals(ue.procedure)) {
            ue.procedure = null;
            ue.remove(Ies.Cause.CAUSE_DEREGISTERED, "the UE is deregistered");
        }
    }

    private static Nas.Message.Builder acceptance() {
        return Nas.Message.newBuilder().setDeregistrationAccept(Nas.DeregistrationAccept.getDefaultInstance());
    }
}
