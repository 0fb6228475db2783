package io.akelab.ue.internal.session;

import io.akelab.nas.internal.SessionMessages;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.ue.internal.context.NasRequest;
import io.akelab.ue.internal.context.Ue;

/** Asks for a PDU session, or for its release (TS 24.501 6.4.1, 6.4.3). */
public final class SessionProcedure extends NasRequest {
    private final int id;
    private final Nas.Message.Builder request;

    private SessionProcedure(Ue ue, String name, int id, Nas.Message.Builder request) {
        super(ue, name, TimerId.T3580);
        this.id = id;
        this.request = request;
    }

    public static SessionProcedure establishment(Ue ue, int id, String dnn) {
        return new SessionProcedure(
                ue,
                "session_establishment",
                id,
                Nas.Message.newBuilder()
                        .setSessionRequest(Nas.PDUSessionEstablishmentRequest.newBuilder()
                                .setSessionId(id)
                                .setDnn(dnn)));
    }

    public static SessionProcedure release(Ue ue, int id) {
        return new SessionProcedure(
                ue,
                "session_release",
                id,
                Nas.Message.newBuilder()
                        .setSessionReleaseRequest(
                                Nas.PDUSessionReleaseRequest.newBuilder().setSessionId(id)));
    }

    @Override
    public boolean needsService() {
        return true;
    }

    @Override
    public void begin() {
        repeat(
                request.hasSessionRequest() ? "PDUSessionEstablishmentAccept" : "PDUSessionReleaseCommand",
                TimerId.T3580,
                () -> ue.nas.send(request),
                () -> timeOut(TimerId.T3580));
    }

    @Override
    public void onMessage(Nas.Message message) {
        int answered = request.hasSessionRequest()
                ? message.getSessionAccept().getSession().getId()
                : message.getSessionReleaseCommand().getSessionId();
        if (answered == id) {
            succeed();
        } else if (message.getSessionReject().getSessionId() == id) {
            Nas.PDUSessionReject reject = message.getSessionReject();
            fail(
                    reject.getCause(),
                    "the network refused the session: "
                            + (reject.getSessionCause() != 0
                                    ? SessionMessages.words(reject.getSessionCause())
                                    : Causes.words(reject.getCause(), reject.getCauseValue())));
        }
    }

    /** A session that the UE meant to close is not one to open again. */
    @Override
    public void abort(Ies.Cause cause, String reason) {
        if (request.hasSessionReleaseRequest() && !ended()) {
            ue.userPlane.remove(id);
        }
        fail(cause, reason);
    }

    @Override
    public boolean closes(int session) {
        return request.hasSessionReleaseRequest() && session == id && !ended();
    }

    @Override
    protected void describe(Admin.Reply.Builder reply) {
        super.describe(reply);
        reply.setSession(id);
    }
}
