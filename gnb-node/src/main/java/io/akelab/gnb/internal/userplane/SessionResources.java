package io.akelab.gnb.internal.userplane;

import com.google.protobuf.ByteString;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.CarriedNas;
import java.util.List;

/** Brings the UE's data bearers into line with a list of sessions (TS 38.413 8.2). */
public final class SessionResources extends GnbProcedure {
    private final boolean answersAmf;

    private SessionResources(UeContext ue, boolean answersAmf) {
        super(ue, "session_resources");
        this.answersAmf = answersAmf;
    }

    public static void begin(UeContext ue, N2.PDUSessionResourceRequest request) {
        ue.arbiter.offer(Newcomer.CONTEXT_CHANGE, () -> admit(ue, request), (cause, reason) -> {
            if (!ue.released()) {
                respond(ue, N2.PDUSessionResourceResponse.newBuilder().setFailure(cause));
            }
        });
    }

    private static void admit(UeContext ue, N2.PDUSessionResourceRequest request) {
        List<Integer> refused = ue.gnb.refused(request.getSessionsList());
        if (!ue.served) {
            respond(ue, N2.PDUSessionResourceResponse.newBuilder().setFailure(Ies.Cause.CAUSE_OTHER_PROCEDURE));
        } else if (!refused.isEmpty()) {
            respond(ue, N2.PDUSessionResourceResponse.newBuilder().addAllRefusedSessions(refused));
        } else {
            new SessionResources(ue, true).start(request.getSessionsList(), request.getNas());
        }
    }

    /** After a re-establishment, or a path switch that has shown the core's list to differ. */
    public static void restore(UeContext ue, List<Ies.Session> sessions) {
        new SessionResources(ue, false).start(sessions, ByteString.EMPTY);
    }

    /** Changes the bearers and tells the UE; its answer goes to {@code procedure}. */
    public static void reconfigure(GnbProcedure procedure, List<Ies.Session> sessions, ByteString nas) {
        UeContext ue = procedure.ue;
        ue.pending.sessions = null;
        ue.bearers.set(sessions);
        ue.connection()
                .send(
                        Rrc.Message.newBuilder()
                                .setReconfiguration(Rrc.RRCReconfiguration.newBuilder()
                                        .addAllDrbs(ue.bearers.drbs())
                                        .setNas(nas)),
                        CarriedNas.relayed(nas));
        procedure.awaitUe("RRCReconfigurationComplete");
    }

    private void start(List<Ies.Session> sessions, ByteString nas) {
        take();
        reconfigure(this, sessions, nas);
    }

    @Override
    public void onRrc(RadioConnection connection, Rrc.Message message) {
        if (message.hasReconfigurationComplete()) {
            if (answersAmf) {
                respond(ue, N2.PDUSessionResourceResponse.newBuilder());
            }
            succeed();
        }
    }

    private static void respond(UeContext ue, N2.PDUSessionResourceResponse.Builder response) {
        ue.send(ue.n2().setSessionResponse(response));
    }
}
