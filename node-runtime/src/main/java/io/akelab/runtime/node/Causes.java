package io.akelab.runtime.node;

import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;

/** Puts the causes of RAN and NAS messages into words. */
public final class Causes {
    private Causes() {}

    /** A peer's cause in a form that can be sent on. */
    public static Ies.Cause known(Ies.Cause cause) {
        return cause == Ies.Cause.UNRECOGNIZED ? Ies.Cause.CAUSE_UNSPECIFIED : cause;
    }

    public static String words(Ies.Cause cause) {
        return switch (cause) {
            case CAUSE_NO_RADIO_RESOURCES -> "the cell is full";
            case CAUSE_TARGET_NOT_ALLOWED -> "the target does not allow it";
            case CAUSE_UNKNOWN_TARGET -> "the core has no link to the target cell";
            case CAUSE_ALGORITHMS_NOT_SUPPORTED -> "the UE supports none of the cell's algorithms";
            case CAUSE_UNKNOWN_GUAMI -> "the cell has another AMF";
            case CAUSE_UNKNOWN_UE -> "the UE is unknown there";
            case CAUSE_OTHER_PROCEDURE -> "another procedure has the UE";
            case CAUSE_SESSION_NOT_ADMITTED -> "the cell admits none of the UE's sessions";
            case CAUSE_VARIANT_FAILURE -> "a variant has failed";
            case CAUSE_TRANSPORT_UNAVAILABLE -> "a link that it needs is down";
            case CAUSE_UNSPECIFIED, UNRECOGNIZED -> "no known cause was given";
            case CAUSE_SUCCESSFUL_HANDOVER -> "the UE has been handed over";
            case CAUSE_HANDOVER_CANCELLED -> "the handover was cancelled";
            case CAUSE_PREPARATION_TIMEOUT -> "the handover's preparation took too long";
            case CAUSE_OVERALL_TIMEOUT -> "the handover did not end in time";
            case CAUSE_RADIO_CONNECTION_LOST -> "the radio connection with the UE was lost";
            case CAUSE_USER_INACTIVITY -> "the UE is to go idle";
            case CAUSE_NORMAL_RELEASE -> "the connection is no longer needed";
            case CAUSE_DEREGISTERED -> "the UE is deregistered";
            case CAUSE_AUTHENTICATION_FAILURE -> "the authentication failed";
            case CAUSE_SECURITY_FAILURE -> "a protected message did not verify";
            case CAUSE_PATH_SWITCH_FAILURE -> "the path switch failed";
            case CAUSE_COUNT_EXHAUSTED -> "a COUNT has reached its limit";
            case CAUSE_PROTOCOL_ERROR -> "a message was malformed or came at the wrong time";
            case CAUSE_NO_ANSWER -> "a peer did not answer";
            case CAUSE_REESTABLISHMENT -> "the UE has re-established its connection";
            case CAUSE_HANDOVER_TRIGGERED -> "the UE is being handed over";
            default -> Names.of(cause).replace('_', ' ');
        };
    }

    /** The cause's name and number as a log of any other core would show them, and what it means. */
    public static String words(Nas.Cause cause) {
        if (cause == Nas.Cause.UNRECOGNIZED || cause == Nas.Cause.CAUSE_UNSPECIFIED) {
            return "no known cause was given";
        }
        String meaning = meaning(cause);
        return Names.of(cause).replace('_', ' ') + " (#" + cause.getNumber() + ")"
                + (meaning.isEmpty() ? "" : ", which means that " + meaning);
    }

    private static String meaning(Nas.Cause cause) {
        return switch (cause) {
            case CAUSE_ILLEGAL_UE -> "the network does not accept the UE's identity";
            case CAUSE_SERVICES_NOT_ALLOWED -> "the network has no subscription that allows it";
            case CAUSE_IDENTITY_CANNOT_BE_DERIVED -> "the network cannot tell who the UE is";
            case CAUSE_IMPLICITLY_DEREGISTERED -> "the network has forgotten the UE";
            case CAUSE_MAC_FAILURE -> "the MAC in AUTN did not verify";
            case CAUSE_SYNCH_FAILURE -> "the USIM does not accept the challenge's SQN";
            case CAUSE_CONGESTION -> "the network is overloaded";
            case CAUSE_CAPABILITIES_MISMATCH ->
                "the network has other capabilities than the UE sent, or no algorithm that suits them";
            case CAUSE_SECURITY_MODE_REJECTED -> "the command did not verify or cannot be followed";
            case CAUSE_NON_5G_AUTHENTICATION -> "the challenge was made for an older system";
            case CAUSE_INSUFFICIENT_RESOURCES -> "the cell or the core does not admit the session";
            case CAUSE_NGKSI_IN_USE -> "the challenge names a key set that the UE already uses";
            case CAUSE_PAYLOAD_NOT_FORWARDED -> "the request did not get through to the UPF";
            case CAUSE_DNN_NOT_SUBSCRIBED -> "the subscriber's plan lacks that data network";
            case CAUSE_WRONG_STATE -> "the message came at the wrong time";
            case CAUSE_PROTOCOL_ERROR -> "the request was malformed, or the network could not carry it out";
            case CAUSE_ILLEGAL_ME -> "the network does not accept the handset";
            case CAUSE_PLMN_NOT_ALLOWED -> "the subscriber may not use this network";
            case CAUSE_TRACKING_AREA_NOT_ALLOWED -> "the subscriber may not use this tracking area";
            case CAUSE_NO_SUITABLE_CELLS -> "the UE has to look for a cell of another tracking area";
            case CAUSE_N1_MODE_NOT_ALLOWED -> "the subscriber may not use 5G";
            case CAUSE_NO_SLICES_AVAILABLE -> "the network has no slice for the subscriber in this cell";
            case CAUSE_SERVING_NETWORK_NOT_AUTHORIZED ->
                "the home network does not let this network serve the subscriber";
            case CAUSE_SEMANTICALLY_INCORRECT -> "the peer found the message's content wrong";
            case CAUSE_INVALID_MANDATORY_INFORMATION -> "the peer found a required field missing or malformed";
            default -> "";
        };
    }

    /** The same, with the number of a cause that the lab has no name for. */
    public static String words(Nas.Cause cause, int number) {
        return cause == Nas.Cause.UNRECOGNIZED ? "cause #" + number : words(cause);
    }
}
