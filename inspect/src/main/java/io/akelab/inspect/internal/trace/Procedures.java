package io.akelab.inspect.internal.trace;

import io.akelab.inspect.internal.capture.CapturedMessage;
import io.akelab.inspect.internal.report.CostTable;
import io.akelab.inspect.internal.report.Procedure;
import io.akelab.inspect.internal.report.Procedure.Kind;
import io.akelab.inspect.internal.report.Procedure.Outcome;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import org.jspecify.annotations.Nullable;

/** Gives each message of a connection to the procedure that it belongs to. */
final class Procedures {
    /** A UE runs at most one procedure of each lane at a time. */
    enum Lane {
        MOBILITY,
        SESSION,
        HANDOVER,
        RELEASE
    }

    static final int LANES = Lane.values().length;

    private Procedures() {}

    /**
     * Returns the procedure that the message starts, or null.
     *
     * @param nas the type of its NAS message, if it has one that could be read
     */
    static @Nullable Procedure account(
            CostTable costs,
            Connection connection,
            CapturedMessage captured,
            NgapMessage message,
            @Nullable NasType nas) {
        NgapType type = message.type();
        Lane lane = type == null ? null : lane(connection, type, nas);
        if (type == null || lane == null) {
            return null;
        }
        Procedure mobility = connection.procedures[Lane.MOBILITY.ordinal()];
        // A UE that switches off gets no Deregistration Accept, only the release.
        if (type == NgapType.UE_CONTEXT_RELEASE_COMMAND && mobility != null && mobility.kind == Kind.DEREGISTRATION) {
            costs.succeed(mobility);
        }
        Procedure current = connection.procedures[lane.ordinal()];
        boolean running = current != null && current.outcome == Outcome.UNFINISHED;
        Kind started = lane == Lane.RELEASE && !running && type != NgapType.UE_CONTEXT_RELEASE_COMPLETE
                ? Kind.RELEASE
                : started(type, nas, running);
        if (started != null) {
            current = costs.start(started, captured.frame(), captured.nanos());
            connection.procedures[lane.ordinal()] = current;
        } else if (current == null || !(running || trails(type, nas))) {
            return null;
        }
        boolean decides = current.outcome == Outcome.UNFINISHED || message.kind() == NgapType.Kind.UNSUCCESSFUL;
        costs.add(
                current,
                captured.nanos(),
                captured.octets().length,
                decides ? outcome(current.kind, message, nas) : current.outcome);
        return started == null ? null : current;
    }

    /** The outcome of an elementary procedure after this message. */
    static Outcome outcome(NgapMessage message) {
        return switch (message.kind()) {
            case INITIATING -> Outcome.UNFINISHED;
            case SUCCESSFUL -> Outcome.SUCCESS;
            case UNSUCCESSFUL -> Outcome.FAILURE;
        };
    }

    private static @Nullable Lane lane(Connection connection, NgapType type, @Nullable NasType nas) {
        return switch (type) {
            case PATH_SWITCH_REQUEST,
                    PATH_SWITCH_REQUEST_ACKNOWLEDGE,
                    PATH_SWITCH_REQUEST_FAILURE,
                    HANDOVER_REQUIRED,
                    HANDOVER_COMMAND,
                    HANDOVER_PREPARATION_FAILURE,
                    HANDOVER_REQUEST,
                    HANDOVER_REQUEST_ACKNOWLEDGE,
                    HANDOVER_FAILURE,
                    HANDOVER_NOTIFY,
                    HANDOVER_CANCEL,
                    HANDOVER_CANCEL_ACKNOWLEDGE,
                    UPLINK_RAN_STATUS_TRANSFER,
                    DOWNLINK_RAN_STATUS_TRANSFER -> Lane.HANDOVER;
            case UE_CONTEXT_RELEASE_REQUEST, UE_CONTEXT_RELEASE_COMMAND, UE_CONTEXT_RELEASE_COMPLETE ->
                connection.leftByHandover ? Lane.HANDOVER : Lane.RELEASE;
            case PDU_SESSION_RESOURCE_SETUP_REQUEST,
                    PDU_SESSION_RESOURCE_SETUP_RESPONSE,
                    PDU_SESSION_RESOURCE_MODIFY_REQUEST,
                    PDU_SESSION_RESOURCE_MODIFY_RESPONSE,
                    PDU_SESSION_RESOURCE_RELEASE_COMMAND,
                    PDU_SESSION_RESOURCE_RELEASE_RESPONSE ->
                nas == NasType.SERVICE_ACCEPT ? Lane.MOBILITY : Lane.SESSION;
            case INITIAL_UE_MESSAGE,
                    UPLINK_NAS_TRANSPORT,
                    DOWNLINK_NAS_TRANSPORT,
                    INITIAL_CONTEXT_SETUP_REQUEST,
                    INITIAL_CONTEXT_SETUP_RESPONSE,
                    INITIAL_CONTEXT_SETUP_FAILURE,
                    UE_CONTEXT_MODIFICATION_REQUEST,
                    UE_CONTEXT_MODIFICATION_RESPONSE,
                    UE_CONTEXT_MODIFICATION_FAILURE ->
                nas != null && nas.isSessionManagement() ? Lane.SESSION : Lane.MOBILITY;
            default -> null;
        };
    }

    /** The procedure that this message starts, or null. */
    private static @Nullable Kind started(NgapType type, @Nullable NasType nas, boolean running) {
        Kind byNas = nas == null
                ? null
                : switch (nas) {
                    case REGISTRATION_REQUEST -> Kind.REGISTRATION;
                    case SERVICE_REQUEST, CONTROL_PLANE_SERVICE_REQUEST -> Kind.SERVICE_REQUEST;
                    case DEREGISTRATION_REQUEST, NETWORK_DEREGISTRATION_REQUEST -> Kind.DEREGISTRATION;
                    case AUTHENTICATION_REQUEST -> running ? null : Kind.AUTHENTICATION;
                    case PDU_SESSION_ESTABLISHMENT_REQUEST -> Kind.SESSION;
                    case PDU_SESSION_RELEASE_REQUEST, PDU_SESSION_MODIFICATION_REQUEST -> Kind.SESSION_CHANGE;
                    default -> null;
                };
        return byNas != null
                ? byNas
                : switch (type) {
                    case PATH_SWITCH_REQUEST -> Kind.XN_HANDOVER;
                    case HANDOVER_REQUIRED -> Kind.N2_HANDOVER;
                    case UE_CONTEXT_MODIFICATION_REQUEST -> running ? null : Kind.CONTEXT_MODIFICATION;
                    case PDU_SESSION_RESOURCE_SETUP_REQUEST -> running ? null : Kind.SESSION;
                    case PDU_SESSION_RESOURCE_MODIFY_REQUEST, PDU_SESSION_RESOURCE_RELEASE_COMMAND ->
                        running ? null : Kind.SESSION_CHANGE;
                    default -> null;
                };
    }

    /** Whether this message may still belong to a procedure that has had its outcome. */
    private static boolean trails(NgapType type, @Nullable NasType nas) {
        return nas == NasType.REGISTRATION_COMPLETE
                || nas == NasType.PDU_SESSION_RELEASE_COMPLETE
                || nas == NasType.PDU_SESSION_MODIFICATION_COMPLETE
                || nas == NasType.REGISTRATION_ACCEPT
                || nas == NasType.SERVICE_ACCEPT
                || type.kind() != NgapType.Kind.INITIATING
                || type == NgapType.UE_CONTEXT_RELEASE_COMMAND;
    }

    private static Outcome outcome(Kind kind, NgapMessage message, @Nullable NasType nas) {
        if (kind == Kind.N2_HANDOVER && message.kind() != NgapType.Kind.UNSUCCESSFUL) {
            return message.type() == NgapType.HANDOVER_NOTIFY
                    ? Outcome.SUCCESS
                    : message.type() == NgapType.HANDOVER_CANCEL ? Outcome.FAILURE : Outcome.UNFINISHED;
        }
        if (message.find(Ies.SESSIONS_NOT_SET_UP) != null) {
            return Outcome.FAILURE;
        }
        return nas == null
                ? outcome(message)
                : switch (nas) {
                    case REGISTRATION_ACCEPT, SERVICE_ACCEPT, DEREGISTRATION_ACCEPT, NETWORK_DEREGISTRATION_ACCEPT ->
                        Outcome.SUCCESS;
                    case SECURITY_MODE_COMPLETE -> kind == Kind.AUTHENTICATION ? Outcome.SUCCESS : Outcome.UNFINISHED;
                    case REGISTRATION_REJECT,
                            SERVICE_REJECT,
                            AUTHENTICATION_REJECT,
                            SECURITY_MODE_REJECT,
                            PDU_SESSION_ESTABLISHMENT_REJECT,
                            PDU_SESSION_MODIFICATION_REJECT,
                            PDU_SESSION_RELEASE_REJECT -> Outcome.FAILURE;
                    default -> Outcome.UNFINISHED;
                };
    }
}
