package io.akelab.inspect.internal.trace;

import io.akelab.crypto.Key;
import io.akelab.inspect.internal.check.KeyCheck;
import io.akelab.inspect.internal.check.Observation;
import io.akelab.inspect.internal.check.UeDirectory;
import io.akelab.inspect.internal.check.UeState;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Struct;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;

/** Follows a UE from one gNB to the next, and hands the keys that go with it to {@link KeyCheck}. */
final class KeyTrace {
    /** The Handover Notify, and what shows that the UE has arrived if the capture lacks that. */
    private static final Set<NgapType> AFTER_ARRIVAL = EnumSet.of(
            NgapType.HANDOVER_NOTIFY,
            NgapType.UPLINK_NAS_TRANSPORT,
            NgapType.DOWNLINK_NAS_TRANSPORT,
            NgapType.PDU_SESSION_RESOURCE_SETUP_REQUEST,
            NgapType.PDU_SESSION_RESOURCE_MODIFY_REQUEST,
            NgapType.PDU_SESSION_RESOURCE_RELEASE_COMMAND,
            NgapType.UE_CONTEXT_MODIFICATION_REQUEST,
            NgapType.HANDOVER_REQUIRED);

    private final UeDirectory directory;
    private final Connections connections;
    private final NasTrace nas;

    KeyTrace(UeDirectory directory, Connections connections, NasTrace nas) {
        this.directory = directory;
        this.connections = connections;
        this.nas = nas;
    }

    /** Acts on what a message says of the UE's whereabouts. */
    void move(Connection connection, NgapMessage message) {
        NgapType type = message.type();
        if (type == null) {
            return;
        }
        if (AFTER_ARRIVAL.contains(type)) {
            arrive(connection);
        }
        switch (type) {
            case HANDOVER_REQUIRED -> {
                connection.leftByHandover = false;
                connections.prepare(connection, message.get(Ies.SOURCE_TO_TARGET_CONTAINER));
            }
            case HANDOVER_REQUEST -> connection.leftByHandover = true;
            case HANDOVER_COMMAND, HANDOVER_PREPARATION_FAILURE, HANDOVER_CANCEL ->
                connections.endPreparation(connection);
            case PATH_SWITCH_REQUEST -> {
                if (connection.source != null) {
                    arrive(connection.source);
                }
            }
            case UE_CONTEXT_RELEASE_COMPLETE, PATH_SWITCH_REQUEST_FAILURE, HANDOVER_FAILURE ->
                connections.release(connection);
            default -> {}
        }
    }

    /** Checks the message's K_gNB or NH, if it has one. */
    void check(Connection connection, Observation seen, NgapMessage message) {
        NgapType type = message.type();
        if (type == NgapType.INITIAL_CONTEXT_SETUP_REQUEST || type == NgapType.UE_CONTEXT_MODIFICATION_REQUEST) {
            Key key = type == NgapType.INITIAL_CONTEXT_SETUP_REQUEST
                    ? message.get(Ies.SECURITY_KEY)
                    : message.find(Ies.SECURITY_KEY);
            if (key != null) {
                search(connection, candidate -> KeyCheck.fits(candidate, seen, key));
                KeyCheck.kGnb(connection.state, seen, type, key).arrived = true;
            }
            Long renamed = message.find(Ies.NEW_AMF_UE_NGAP_ID);
            if (renamed != null) {
                connections.setAmfId(connection, renamed);
            }
        } else if (type != null && !seen.uplink) {
            boolean mandatory = type == NgapType.HANDOVER_REQUEST || type == NgapType.PATH_SWITCH_REQUEST_ACKNOWLEDGE;
            Struct security = mandatory ? message.get(Ies.SECURITY_CONTEXT) : message.find(Ies.SECURITY_CONTEXT);
            if (security != null) {
                checkNh(
                        connection,
                        seen,
                        message,
                        type,
                        security.get(UeTypes.NCC).intValue(),
                        security.get(UeTypes.SECURITY_KEY));
            }
        }
    }

    private void checkNh(Connection connection, Observation seen, NgapMessage message, NgapType type, int ncc, Key nh) {
        search(connection, candidate -> KeyCheck.fits(candidate, ncc, nh));
        UeState state = connection.state;
        boolean newContext = message.find(Ies.NEW_SECURITY_CONTEXT) != null;
        byte[] container = message.find(Ies.NASC);
        KeyCheck.ContextChange change = container == null ? null : KeyCheck.container(state, seen, container);
        KeyOnN2 key = change == null
                ? KeyCheck.nh(state, seen, type, ncc, nh, newContext)
                : KeyCheck.nh(state, seen, ncc, nh, newContext, change);
        Connection source = connection.source;
        key.source = source == null ? null : source.n2.link.gnb();
        if (state.hasKeys()) {
            directory.touch(state);
        }
        if (type == NgapType.HANDOVER_REQUEST) {
            connection.handoverKey = key;
            connection.change = change;
        } else if (type == NgapType.PATH_SWITCH_REQUEST_ACKNOWLEDGE) {
            key.arrived = true;
            connection.source = null;
            if (source != null) {
                connections.release(source);
            }
        }
    }

    private void search(Connection connection, Predicate<UeState> fits) {
        if (connection.searches > 0 && !connection.state.hasKeys()) {
            nas.search(connection, fits);
        }
    }

    private static void arrive(Connection target) {
        KeyOnN2 key = target.handoverKey;
        if (key == null) {
            return;
        }
        key.arrived = true;
        if (target.change != null) {
            target.change.applyTo(target.state);
        }
        if (target.source != null) {
            target.source.leftByHandover = true;
        }
        target.leftByHandover = false;
        target.handoverKey = null;
        target.change = null;
        target.source = null;
    }
}
