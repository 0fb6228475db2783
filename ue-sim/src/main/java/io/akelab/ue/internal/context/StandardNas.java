package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.node.Responder;
import io.akelab.runtime.node.Subject;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a UE's messages have besides in NAS-5GS, and what the network's leave out. The procedures see neither. */
public final class StandardNas {
    private final Ue ue;

    /** The connection's first message, until the network has accepted or refused it. */
    private Nas.@Nullable Message initial;

    /** The further tracking areas that need no registration. */
    private List<Integer> area = List.of();

    private long t3512Nanos = Long.MAX_VALUE;

    /** The UE's last connection, or the one that it is setting up, answers a paging. */
    private boolean paged;

    private @Nullable Runnable afterPaging;
    private int lastRequested;

    StandardNas(Ue ue) {
        this.ue = ue;
    }

    boolean inArea(int tac) {
        return area.contains(tac);
    }

    /** The network's T3512. */
    long t3512Nanos() {
        return t3512Nanos;
    }

    void onPaged() {
        paged = true;
        if (ue.node.topology().n2().hasOutsideCore()) {
            Ies.Guti guti = requireNonNull(ue.mobility.guti);
            Subject.of(ue.node, () -> List.of(Aliases.supi(ue.subscription.supi()), Aliases.guti(guti)))
                    .note("paged", "the core has paged the UE");
        }
    }

    /** Replies once the UE is connected because of a paging, which only an outside core can decide on. */
    public void awaitPaging(Responder responder) {
        if (ue.mobility.served && paged) {
            responder.ok();
            return;
        }
        if (afterPaging != null) {
            responder.refuse(Status.Code.ABORTED, "another step is waiting for the UE's paging");
            return;
        }
        if (ue.mobility.served || !ue.mobility.registered) {
            responder.refuse(Status.Code.FAILED_PRECONDITION, "only an idle UE is paged");
            return;
        }
        Platform.Timer limit = ue.node.schedule(ue.node.nanos(TimerId.OUTSIDE_PAGING), () -> {
            afterPaging = null;
            responder.reply(Admin.Reply.newBuilder()
                    .setCause(Names.of(Ies.Cause.CAUSE_NO_ANSWER))
                    .setReason("the core did not page the UE within " + TimerId.OUTSIDE_PAGING.key()
                            + "; send a packet to the UE's address from the core's data network"));
        });
        afterPaging = () -> {
            limit.cancel();
            responder.ok();
        };
    }

    void onServed() {
        initial = null;
        Runnable waiting = afterPaging;
        if (paged && waiting != null) {
            afterPaging = null;
            waiting.run();
        }
    }

    void onReleased() {
        paged = false;
    }

    /** Adds to a message that the UE is about to send. {@code first} says whether it begins a connection. */
    void complete(Nas.Message.Builder message, boolean first) {
        int sessions = NasIes.status(ue.userPlane.sessions());
        switch (message.getMessageCase()) {
            case REGISTRATION_REQUEST -> {
                Nas.RegistrationRequest.Builder request = message.getRegistrationRequestBuilder();
                if (first && request.getType() != Nas.RegistrationType.REGISTRATION_TYPE_INITIAL) {
                    request.setSessionStatus(sessions)
                            .setUplinkData(request.getType() == Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY);
                }
            }
            case SERVICE_REQUEST ->
                message.getServiceRequestBuilder()
                        .setNgksi(ue.nas.ngKsi())
                        .setSessionStatus(sessions)
                        .setAnswersPaging(paged);
            case DEREGISTRATION_REQUEST ->
                message.getDeregistrationRequestBuilder().setNgksi(ue.nas.ngKsi());
            // One request runs at a time, and a repeated one keeps its transaction identity.
            case SESSION_REQUEST -> {
                lastRequested = message.getSessionRequest().getSessionId();
                message.getSessionRequestBuilder().setPti(lastRequested);
            }
            case SESSION_RELEASE_REQUEST ->
                message.getSessionReleaseRequestBuilder()
                        .setPti(message.getSessionReleaseRequest().getSessionId() + 16);
            default -> {}
        }
        if (first) {
            initial = message.hasDeregistrationRequest() ? null : message.build();
        }
    }

    /** The first message goes again, whole and ciphered, if it had no protection or the network asks (TS 24.501 4.4.6). */
    void complete(Nas.SecurityModeComplete.Builder complete, Nas.SecurityModeCommand command, boolean firstWasPlain) {
        if (initial != null && (firstWasPlain || command.getWantsInitialMessage())) {
            complete.setInitialMessage(initial);
        }
        if (command.getWantsImeisv()) {
            complete.setImeisv(equipment() + "00");
        }
    }

    /** A request for anything but the SUCI. The equipment's identity is given only under security (TS 24.501 4.4.4.2). */
    void identify(int type) {
        Nas.IdentityResponse.Builder response = Nas.IdentityResponse.newBuilder();
        if (type == NasIes.IMEI || type == NasIes.IMEISV) {
            response.setEquipment(equipment() + (type == NasIes.IMEI ? "0" : "00"));
        }
        if (ue.nas.secured) {
            ue.nas.send(Nas.Message.newBuilder().setIdentityResponse(response));
        }
    }

    /** The 14 digits of an IMEI. They are made up, from the end of the IMSI. */
    private String equipment() {
        String digits = "0".repeat(14) + ue.subscription.supi().imsi();
        return "00" + digits.substring(digits.length() - 12);
    }

    /** Fills in what the network's message leaves as it was, and answers what needs no procedure. */
    Nas.Message resolve(Nas.Message message) {
        Nas.Message.Builder resolved = message.toBuilder();
        if (message.hasRegistrationAccept()) {
            onAccept(resolved.getRegistrationAcceptBuilder());
        } else if (message.hasServiceAccept()) {
            Nas.ServiceAccept accept = message.getServiceAccept();
            resolved.getServiceAcceptBuilder()
                    .addAllSessions(kept(accept.hasSessionStatus(), accept.getSessionStatus()));
        } else if (message.hasSessionReject() && message.getSessionReject().getSessionId() == 0) {
            resolved.getSessionRejectBuilder().setSessionId(lastRequested);
        } else if (message.hasSessionReleaseCommand()) {
            Nas.PDUSessionReleaseCommand command = message.getSessionReleaseCommand();
            ue.nas.send(Nas.Message.newBuilder()
                    .setSessionReleaseComplete(Nas.PDUSessionReleaseComplete.newBuilder()
                            .setSessionId(command.getSessionId())
                            .setPti(command.getPti())));
        }
        return resolved.build();
    }

    private void onAccept(Nas.RegistrationAccept.Builder accept) {
        if (accept.getTacsCount() == 0) {
            accept.setTac(requireNonNull(ue.mobility.camped).broadcast.getTac());
        } else {
            area = List.copyOf(accept.getTacsList());
        }
        if (accept.hasT3512Seconds()) {
            t3512Nanos =
                    accept.getT3512Seconds() == 0 ? Long.MAX_VALUE : TimeUnit.SECONDS.toNanos(accept.getT3512Seconds());
        }
        accept.addAllSessions(kept(accept.hasSessionStatus(), accept.getSessionStatus()));
    }

    private List<Ies.Session> kept(boolean hasStatus, int status) {
        return ue.userPlane.sessions().stream()
                .filter(session -> !hasStatus || NasIes.lists(status, session.getId()))
                .toList();
    }
}
