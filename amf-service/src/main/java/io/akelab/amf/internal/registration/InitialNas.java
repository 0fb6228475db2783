package io.akelab.amf.internal.registration;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.security.NasSecurity;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the NAS message that begins a connection, and starts the procedure that it asks for. */
public final class InitialNas {
    private final AmfState amf;

    public InitialNas(AmfState amf) {
        this.amf = amf;
    }

    /** The context that the GUTI names, if the initial message verifies under its key. */
    public static @Nullable UeContext verify(AmfState amf, Ies.Guti guti, byte[] pdu) {
        UeContext ue = amf.find(guti);
        Nas.Message message = ue == null
                        || ue.security == null
                        || ue.security.exhausted()
                        || NasPdu.headerType(pdu) != NasPdu.INTEGRITY
                ? null
                : ue.security.open(ue, pdu);
        if (ue == null || message == null) {
            return null;
        }
        ue.gutis.onShown(guti);
        // The UE is back, so whatever was under way on its old connection is over; that may cost it its context.
        if (ue.ran != null) {
            UeAssociation old = ue.ran;
            ue.arbiter.offerFirst(
                    Newcomer.NEW_CONNECTION,
                    () -> old.release(Newcomer.NEW_CONNECTION.cause(), "the UE came back on a new connection"),
                    Arbiter.Refusal.SILENT);
        }
        ue.uplink.onAccepted();
        if (ue.standard != null) {
            ue.standard.onInitial(message);
        }
        return amf.find(guti);
    }

    public void onInitial(UeAssociation ran, ByteString nas) {
        byte[] pdu = nas.toByteArray();
        Nas.Message message = Objects.requireNonNullElse(NasSecurity.peek(ran, pdu), Nas.Message.getDefaultInstance());
        switch (message.getMessageCase()) {
            case REGISTRATION_REQUEST -> Registration.begin(ran, message, nas);
            case SERVICE_REQUEST ->
                ServiceRequest.begin(
                        ran, verify(amf, message.getServiceRequest().getGuti(), pdu));
            case DEREGISTRATION_REQUEST ->
                Deregistration.fromIdle(
                        ran,
                        detaching(message.getDeregistrationRequest().getGuti(), pdu),
                        message.getDeregistrationRequest());
            default -> {
                ran.note("message_discarded", "discarded a NAS message that cannot begin a connection");
                ran.release(
                        Ies.Cause.CAUSE_PROTOCOL_ERROR,
                        "the connection's first NAS message was malformed, or of a kind that cannot begin a connection");
            }
        }
    }

    /** An idle UMTS UE has no key in use, so its Detach Request is taken on trust. */
    private @Nullable UeContext detaching(Ies.Guti guti, byte[] pdu) {
        UeContext named = amf.rat == Rat.UMTS ? amf.find(guti) : null;
        return named != null && named.ran == null ? named : verify(amf, guti, pdu);
    }
}
