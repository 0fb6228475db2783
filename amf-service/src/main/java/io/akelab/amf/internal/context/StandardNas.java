package io.akelab.amf.internal.context;

import io.akelab.crypto.NasPdu;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.security.NasSecurity;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the AMF's messages to one UE have besides in NAS-5GS. The procedures do not see it. */
public final class StandardNas {
    private final UeContext ue;

    /** By session, the transaction identities of the UE's requests, which the answers repeat (TS 24.007 11.2.3.1a). */
    private final Map<Integer, Integer> establishments = new HashMap<>();

    private final Map<Integer, Integer> releases = new HashMap<>();

    /** The context that the UE still protects its answers with, while a new authentication is under way. */
    public @Nullable NasSecurity former;

    StandardNas(UeContext ue) {
        this.ue = ue;
    }

    void note(Nas.Message message) {
        if (message.hasSessionRequest()) {
            establishments.put(
                    message.getSessionRequest().getSessionId(),
                    message.getSessionRequest().getPti());
            releases.remove(message.getSessionRequest().getSessionId());
        } else if (message.hasSessionReleaseRequest()) {
            releases.put(
                    message.getSessionReleaseRequest().getSessionId(),
                    message.getSessionReleaseRequest().getPti());
        }
    }

    void complete(Nas.Message.Builder message) {
        switch (message.getMessageCase()) {
            case REGISTRATION_ACCEPT ->
                message.getRegistrationAcceptBuilder().setT3512Seconds((int) Math.min(
                        Integer.MAX_VALUE,
                        ue.node.topology().timer(TimerId.T3512).toSeconds()));
            case SESSION_ACCEPT ->
                message.getSessionAcceptBuilder()
                        .setPti(establishments.getOrDefault(
                                message.getSessionAccept().getSession().getId(), 0));
            case SESSION_REJECT ->
                message.getSessionRejectBuilder()
                        .setPti(establishments.getOrDefault(
                                message.getSessionReject().getSessionId(), 0));
            case SESSION_RELEASE_COMMAND ->
                message.getSessionReleaseCommandBuilder()
                        .setPti(releases.getOrDefault(
                                message.getSessionReleaseCommand().getSessionId(), 0));
            default -> {}
        }
    }

    /** Ends the sessions that a connection's first message says the UE no longer has (TS 24.501 5.6.1.4.1). */
    public void onInitial(Nas.Message message) {
        Nas.ServiceRequest service = message.getServiceRequest();
        Nas.RegistrationRequest registration = message.getRegistrationRequest();
        if (!service.hasSessionStatus() && !registration.hasSessionStatus()) {
            return;
        }
        for (Ies.Session session : ue.sessions.list()) {
            if (!NasIes.lists(service.getSessionStatus() | registration.getSessionStatus(), session.getId())) {
                ue.sessions.remove(session);
                ue.amf.upfs.publish(ue, session.getUpf(), (response, status) -> {});
            }
        }
    }

    /**
     * Reads an answer that came before any key was agreed. A UE that has an older context protects it all the same, and the
     * AMF takes it unverified (TS 24.501 4.4.4.3).
     */
    Nas.@Nullable Message openEarly(byte[] pdu) {
        if (NasPdu.headerType(pdu) != NasPdu.INTEGRITY_CIPHERED) {
            return NasSecurity.peek(ue, pdu);
        }
        Nas.Message message = former == null ? null : former.open(ue, pdu);
        if (former == null) {
            ue.note(
                    "message_discarded",
                    "discarded a NAS message that is ciphered under a key that " + ue.node.name() + " does not have");
        }
        return message;
    }
}
