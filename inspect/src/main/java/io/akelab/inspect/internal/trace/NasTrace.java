package io.akelab.inspect.internal.trace;

import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.inspect.internal.capture.CapturedMessage;
import io.akelab.inspect.internal.capture.DecipheredCopy;
import io.akelab.inspect.internal.check.AuthenticationCheck;
import io.akelab.inspect.internal.check.NasCheck;
import io.akelab.inspect.internal.check.Observation;
import io.akelab.inspect.internal.check.UeDirectory;
import io.akelab.inspect.internal.check.UeState;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.WireException;
import io.akelab.wire.nas.MobileIdentity;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.nas.NasValues;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.per.Struct;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes the NAS PDUs of each NGAP message through the checks, and acts on what they say. */
final class NasTrace {
    private final UeDirectory directory;
    private final Identities identities;
    private final AuthenticationCheck authentications;
    private final NasCheck protection;
    private final @Nullable DecipheredCopy copy;

    NasTrace(
            UeDirectory directory,
            Identities identities,
            AuthenticationCheck authentications,
            @Nullable DecipheredCopy copy) {
        this.directory = directory;
        this.identities = identities;
        this.authentications = authentications;
        this.protection = new NasCheck(authentications);
        this.copy = copy;
    }

    /** Returns the type of the PDU's message, or of the 5GSM message in it; null if that is not known. */
    @Nullable
    NasType take(Connection connection, Observation seen, CapturedMessage captured, NgapMessage carrier, byte[] pdu) {
        int header = NasPdu.rat(pdu) == Rat.NR ? NasPdu.headerType(pdu) : -1;
        if (header < 0) {
            throw new WireException("its NAS PDU is not one of 5GMM");
        }
        boolean initial = carrier.type() == NgapType.INITIAL_UE_MESSAGE;
        boolean ciphered = header == NasPdu.INTEGRITY_CIPHERED || header == NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT;
        NasMessage clear = ciphered ? null : decode(connection, seen, header == NasPdu.PLAIN ? pdu : NasPdu.peek(pdu));
        if (initial) {
            identifyInitial(connection, seen, carrier, clear);
        }
        if (header != NasPdu.PLAIN
                && connection.searches > 0
                && !connection.state.isAuthenticating()
                && !NasCheck.fits(connection.state, seen, pdu)) {
            search(connection, candidate -> NasCheck.fits(candidate, seen, pdu));
        }
        if (initial) {
            connection.state.leaveIdle();
        }
        NasCheck.Opened opened = protection.open(connection.state, seen, pdu, clear, initial);
        if (opened.verdict() == Verdict.PASSED && connection.searches > 0) {
            connection.searches = 0;
            directory.touch(connection.state);
        }
        byte[] plain = opened.message();
        if (copy != null && plain != null && header != NasPdu.PLAIN) {
            writePlain(copy, captured, pdu, header, plain);
        }
        NasMessage message = !ciphered ? clear : plain == null ? null : decode(connection, seen, plain);
        NasMessage shown = message == null ? null : innermost(message);
        seen.say(shown == null ? ciphered && plain == null ? "ciphered NAS" : "malformed NAS" : title(shown));
        NasCheck.describe(seen, opened);
        if (message != null) {
            act(connection, seen, message, opened.count(), initial);
        }
        return shown == null ? null : shown.type();
    }

    /** Gives the connection to another UE if that one's keys fit a message which its own do not. */
    void search(Connection connection, Predicate<UeState> fits) {
        connection.searches--;
        UeState owner = directory.find(connection.state, fits);
        if (owner != null) {
            owner.forgetRequests();
            identities.moveTo(connection, owner);
        }
    }

    private void identifyInitial(
            Connection connection, Observation seen, NgapMessage carrier, @Nullable NasMessage clear) {
        MobileIdentity identity = clear == null ? null : identity(connection, seen, clear);
        Struct fromRadio = carrier.find(Ies.FIVE_G_S_TMSI);
        if (identity instanceof MobileIdentity.Concealed concealed) {
            identities.concealed(connection, concealed.suci(), seen.frame);
        } else if (identity instanceof MobileIdentity.Guti guti) {
            identities.shown(connection, guti.sTmsi(), seen.frame);
        } else if (identity instanceof MobileIdentity.STmsi temporary) {
            identities.shown(connection, temporary.bits(), seen.frame);
        } else if (fromRadio != null) {
            identities.shown(connection, NgapValues.sTmsi(fromRadio), seen.frame);
        }
    }

    private void act(Connection connection, Observation seen, NasMessage message, long count, boolean initial) {
        NasType type = message.type();
        if (type == null) {
            return;
        }
        boolean identifies = type == NasType.IDENTITY_RESPONSE || (type == NasType.REGISTRATION_REQUEST && !initial);
        if (identifies && identity(connection, seen, message) instanceof MobileIdentity.Concealed concealed) {
            identities.concealed(connection, concealed.suci(), seen.frame);
        }
        UeState state = connection.state;
        if (seen.uplink) {
            NasCheck.fromUe(state, message, count);
        }
        switch (type) {
            case AUTHENTICATION_REQUEST -> authentications.request(state, seen, message);
            case AUTHENTICATION_RESPONSE -> authentications.response(state, seen, message);
            case AUTHENTICATION_FAILURE -> authentications.failure(state, seen, message);
            case AUTHENTICATION_RESULT -> authentications.result(state, message);
            case AUTHENTICATION_REJECT, REGISTRATION_REJECT, SERVICE_REJECT -> {
                if (!authentications.reject(state, seen, title(message))) {
                    state.report()
                            .add(Finding.warning(
                                    seen.frame,
                                    Cause.NETWORK_REFUSED,
                                    Side.UNKNOWN,
                                    "The network sent " + title(message) + ".",
                                    ""));
                }
            }
            case SECURITY_MODE_REJECT ->
                state.report()
                        .add(Finding.warning(
                                seen.frame, Cause.UE_REFUSED, Side.UNKNOWN, "The UE sent " + title(message) + ".", ""));
            case REGISTRATION_ACCEPT, CONFIGURATION_UPDATE_COMMAND -> {
                if (identity(connection, seen, message) instanceof MobileIdentity.Guti guti
                        && guti.sTmsi() != connection.assigned) {
                    connection.assigned = guti.sTmsi();
                    identities.assigned(state, guti.sTmsi(), seen.frame);
                }
            }
            default -> {}
        }
    }

    /** The header type becomes one without ciphering, so that Wireshark dissects the message with no preference set. */
    private static void writePlain(
            DecipheredCopy copy, CapturedMessage captured, byte[] pdu, int header, byte[] plain) {
        byte[] rewritten = pdu.clone();
        rewritten[1] = (byte) (header < NasPdu.INTEGRITY_NEW_CONTEXT ? NasPdu.INTEGRITY : NasPdu.INTEGRITY_NEW_CONTEXT);
        System.arraycopy(plain, 0, rewritten, pdu.length - plain.length, plain.length);
        if (!Arrays.equals(pdu, rewritten)) {
            copy.replace(captured, pdu, rewritten);
        }
    }

    private static NasMessage innermost(NasMessage message) {
        if (message.number(NasIe.PAYLOAD_CONTAINER_TYPE) != NasValues.N1_SM_INFORMATION) {
            return message;
        }
        try {
            return NasMessage.decode(message.get(NasIe.PAYLOAD_CONTAINER));
        } catch (WireException unreadable) {
            // The session's message bears on no key, and the ladder then shows the transport message.
            return message;
        }
    }

    private static String title(NasMessage message) {
        int cause = message.number(NasIe.CAUSE);
        NasType type = message.type();
        return cause < 0 || type == null
                ? message.title()
                : message.title() + " (" + (type.isSessionManagement() ? "#" + cause : NasValues.mobilityCause(cause))
                        + ")";
    }

    private static @Nullable MobileIdentity identity(Connection connection, Observation seen, NasMessage message) {
        byte[] value = message.find(NasIe.MOBILE_IDENTITY);
        try {
            return value == null ? null : MobileIdentity.decode(value);
        } catch (WireException e) {
            connection.state.report().add(malformed(seen.frame, e));
            return null;
        }
    }

    /** The message, or as much of it as comes before a malformed optional IE (TS 24.501 7.7.1); or null. */
    private static @Nullable NasMessage decode(Connection connection, Observation seen, byte[] octets) {
        try {
            return NasMessage.decode(octets);
        } catch (WireException e) {
            connection.state.report().add(malformed(seen.frame, e));
            return NasMessage.salvage(octets);
        }
    }

    static Finding malformed(long frame, WireException problem) {
        return Finding.unchecked(
                frame,
                Cause.MALFORMED,
                "A message could not be read in full, so what it holds may be unchecked: " + problem.getMessage() + ".",
                "");
    }
}
