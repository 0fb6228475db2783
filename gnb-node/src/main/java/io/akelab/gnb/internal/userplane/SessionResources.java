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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings the UE's data bearers into line with a list of sessions (TS 38.413 8.2). */
public final class SessionResources extends GnbProcedure {
    /** Null if the core awaits no answer. */
    private final N2.@Nullable PDUSessionResourceRequest request;

    private SessionResources(UeContext ue, N2.@Nullable PDUSessionResourceRequest request) {
        super(ue, "session_resources");
        this.request = request;
    }

    public static void begin(UeContext ue, N2.PDUSessionResourceRequest request) {
        ue.arbiter.offer(Newcomer.CONTEXT_CHANGE, () -> admit(ue, request), (cause, reason) -> {
            if (!ue.released()) {
                respond(ue, request, N2.PDUSessionResourceResponse.newBuilder().setFailure(cause));
            }
        });
    }

    private static void admit(UeContext ue, N2.PDUSessionResourceRequest request) {
        List<Integer> refused = ue.gnb.refused(request.getSessionsList());
        if (!ue.served) {
            respond(
                    ue,
                    request,
                    N2.PDUSessionResourceResponse.newBuilder().setFailure(Ies.Cause.CAUSE_OTHER_PROCEDURE));
        } else if (!refused.isEmpty()) {
            respond(ue, request, N2.PDUSessionResourceResponse.newBuilder().addAllRefusedSessions(refused));
        } else {
            new SessionResources(ue, request).start(wanted(ue, request), request.getNas());
        }
    }

    /** Every session that the UE is to have. NGAP lists only those that change. */
    private static List<Ies.Session> wanted(UeContext ue, N2.PDUSessionResourceRequest request) {
        List<Ies.Session> listed = request.getSessionsList();
        return switch (request.getChange()) {
            case SESSION_CHANGE_SETUP ->
                Stream.concat(ue.bearers.sessions(listed, false).stream(), listed.stream())
                        .toList();
            case SESSION_CHANGE_RELEASE -> ue.bearers.sessions(listed, false);
            default -> listed;
        };
    }

    /** After a re-establishment, or a path switch that has shown the core's list to differ. */
    public static void restore(UeContext ue, List<Ies.Session> sessions) {
        new SessionResources(ue, null).start(sessions, ByteString.EMPTY);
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
            if (request != null) {
                respond(ue, request, N2.PDUSessionResourceResponse.newBuilder());
            }
            succeed();
        }
    }

    private static void respond(
            UeContext ue, N2.PDUSessionResourceRequest request, N2.PDUSessionResourceResponse.Builder response) {
        N2.Pdu.Builder pdu = ue.n2();
        if (ue.gnb.standard) {
            pdu.clearListedSessions().addAllListedSessions(request.getSessionsList());
        }
        ue.send(pdu.setSessionResponse(response.setChange(request.getChange())));
    }
}
