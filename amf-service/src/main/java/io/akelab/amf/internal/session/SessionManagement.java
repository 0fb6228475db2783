package io.akelab.amf.internal.session;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.nas.internal.SessionMessages;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Plans;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.CarriedNas;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens or closes a PDU session (TS 23.502 4.3.2, 4.3.4): first at the UPF, then at the gNB and the UE together. */
public final class SessionManagement extends AmfProcedure {
    private static final int LAST_SESSION_ID = 15;

    private int opening;

    private SessionManagement(UeContext ue, String kind) {
        super(ue, "session_management", Stage.CORE_SESSION);
        kind(kind);
        take();
    }

    public static void establish(UeContext ue, Nas.PDUSessionEstablishmentRequest request) {
        new SessionManagement(ue, "establishment").open(request);
    }

    public static void release(UeContext ue, int id) {
        new SessionManagement(ue, "release").close(id);
    }

    /** Sends the gNB the list as it is. */
    public static void align(UeContext ue) {
        SessionManagement procedure = new SessionManagement(ue, "alignment");
        procedure.tellList();
    }

    private void open(Nas.PDUSessionEstablishmentRequest request) {
        int id = request.getSessionId();
        String dnnName = request.getDnn();
        Plans.Dnn dnn = node.topology().plans().find(ue.plan, dnnName).orElse(null);
        Ies.Session existing = ue.sessions.find(id).orElse(null);
        if (existing != null) {
            // The UE has repeated its request.
            accept(existing);
        } else if (id < 1 || id > LAST_SESSION_ID) {
            reject(id, Nas.Cause.CAUSE_PROTOCOL_ERROR, "the UE asked for a session whose id is not 1 to 15");
        } else if (!request.getSlice().isEmpty() && !ue.amf.nasCodec.serves(request.getSlice())) {
            reject(
                    id,
                    Nas.Cause.CAUSE_DNN_NOT_SUBSCRIBED,
                    "the session's slice is not the lab's, which n2.sst and n2.sd set");
        } else if (!List.of(0, SessionMessages.IPV4, SessionMessages.IPV4V6).contains(request.getSessionType())) {
            reject(
                    Nas.PDUSessionReject.newBuilder()
                            .setSessionId(id)
                            .setCause(Nas.Cause.CAUSE_PROTOCOL_ERROR)
                            .setSessionCause(SessionMessages.IPV4_ONLY),
                    "the lab's sessions are of the type IPv4");
        } else if (dnn == null) {
            reject(
                    id,
                    Nas.Cause.CAUSE_DNN_NOT_SUBSCRIBED,
                    "the subscriber's plan has no data network " + Names.quote(dnnName));
        } else {
            create(Ies.Session.newBuilder()
                    .setId(id)
                    .setDnn(dnn.name())
                    .setUpf(dnn.upf())
                    .setTeid(ue.amf.upfs.newTeid())
                    .setQos(dnn.qos())
                    .build());
        }
    }

    private void create(Ies.Session session) {
        opening = session.getId();
        ue.sessions.add(session);
        awaitCore("SetSessionsResponse");
        ue.amf.upfs.publish(ue, session.getUpf(), (response, status) -> {
            if (ended()) {
                return;
            }
            if (response != null && response.getSessionsList().contains(session)) {
                accept(session);
            } else {
                ue.sessions.remove(session);
                ue.amf.upfs.publish(ue, session.getUpf(), (undone, outcome) -> {});
                reject(
                        session.getId(),
                        Nas.Cause.CAUSE_PAYLOAD_NOT_FORWARDED,
                        response == null
                                ? String.valueOf(status.getDescription())
                                : session.getUpf() + " refused the session");
            }
        });
    }

    private void close(int id) {
        Runnable command = () -> command(id);
        Ies.Session session = ue.sessions.find(id).orElse(null);
        if (session == null) {
            command.run();
            return;
        }
        ue.sessions.remove(session);
        awaitCore("SetSessionsResponse");
        ue.amf.upfs.publish(ue, session.getUpf(), (response, status) -> {
            if (!ended()) {
                command.run();
            }
        });
    }

    private void tellList() {
        tell(null, this::tellList, this::succeed);
    }

    private void command(int id) {
        tell(
                Nas.Message.newBuilder()
                        .setSessionReleaseCommand(
                                Nas.PDUSessionReleaseCommand.newBuilder().setSessionId(id)),
                () -> command(id),
                () -> {
                    ue.sessions.lastReleased = id;
                    succeed();
                });
    }

    /** A cell that has not admitted the session has had it taken off the list. */
    private void accept(Ies.Session session) {
        if (!ue.sessions.list().contains(session)) {
            reject(
                    session.getId(),
                    Nas.Cause.CAUSE_INSUFFICIENT_RESOURCES,
                    ue.ran().link.peer() + " does not admit sessions of " + Names.quote(session.getDnn()));
            return;
        }
        opening = session.getId();
        tell(
                Nas.Message.newBuilder()
                        .setSessionAccept(
                                Nas.PDUSessionEstablishmentAccept.newBuilder().setSession(session)),
                () -> accept(session),
                this::succeed);
    }

    @Override
    public boolean opens(int id) {
        return id == opening;
    }

    private void reject(int id, Nas.Cause cause, String reason) {
        reject(Nas.PDUSessionReject.newBuilder().setSessionId(id).setCause(cause), reason);
    }

    private void reject(Nas.PDUSessionReject.Builder reject, String reason) {
        ue.note("session_refused", reason);
        tell(
                Nas.Message.newBuilder().setSessionReject(reject),
                () -> reject(reject, reason),
                () -> fail(reject.getCause(), reason));
    }

    /** {@code again} runs if the cell has changed nothing, and {@code then} once it has. */
    private void tell(Nas.Message.@Nullable Builder message, Runnable again, Runnable then) {
        stage = Stage.CORE_SESSION;
        if (!ue.ran().link.isStandard()) {
            send(
                    () -> N2.PDUSessionResourceRequest.newBuilder().addAllSessions(ue.sessions.list()),
                    message,
                    again,
                    then);
            return;
        }
        SessionChange change = SessionChange.next(ue);
        if (change == null) {
            ue.sessions.gnbInDoubt = false;
            if (message != null) {
                ue.sendNas(message);
            }
            then.run();
        } else if (message != null && change.carries(message)) {
            send(change::request, message, again, then);
        } else {
            send(change::request, null, again, () -> {
                if (mayRetry()) {
                    again.run();
                }
            });
        }
    }

    private void send(
            Supplier<N2.PDUSessionResourceRequest.Builder> request,
            Nas.Message.@Nullable Builder message,
            Runnable again,
            Runnable then) {
        Predicate<N2.Pdu> onAnswer = pdu -> {
            N2.PDUSessionResourceResponse response = pdu.getSessionResponse();
            if (response.hasFailure()) {
                retryAtTarget(again);
            } else if (response.getRefusedSessionsCount() > 0) {
                ue.sessions.release(response.getRefusedSessionsList());
                if (mayRetry()) {
                    again.run();
                }
            } else if (pdu.hasSessionResponse()) {
                then.run();
            }
            return pdu.hasSessionResponse();
        };
        repeat(
                "PDUSessionResourceResponse",
                TimerId.BACKHAUL_ANSWER,
                () -> {
                    if (acceptsLostSession(message)) {
                        node.schedule(0, () -> {
                            if (!ended()) {
                                again.run();
                            }
                        });
                    } else {
                        expectN2(onAnswer, () -> retryAtTarget(again));
                        request(request.get(), message);
                    }
                },
                () -> giveUp(Ies.Cause.CAUSE_NO_ANSWER, "the cell did not confirm the UE's sessions"));
    }

    /** The UE may have moved since the first attempt, to a cell that has refused the session. */
    private boolean acceptsLostSession(Nas.Message.@Nullable Builder message) {
        return message != null
                && message.hasSessionAccept()
                && !ue.sessions.list().contains(message.getSessionAccept().getSession());
    }

    private void request(N2.PDUSessionResourceRequest.Builder request, Nas.Message.@Nullable Builder message) {
        ue.sessions.gnbInDoubt = false;
        UeAssociation ran = ue.ran();

        if (message == null) {
            ran.send(ran.pdu().setSessionRequest(request));
        } else {
            CarriedNas nas = ue.protect(message);
            ran.send(ran.pdu().setSessionRequest(request.setNas(nas.pdu())), nas);
        }
    }
}
