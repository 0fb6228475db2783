package io.akelab.inspect.internal.trace;

import io.akelab.inspect.internal.capture.UeIds;
import io.akelab.inspect.internal.check.KeyCheck;
import io.akelab.inspect.internal.check.UeDirectory;
import io.akelab.inspect.internal.report.Node;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Struct;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the connection that a message belongs to, by the identifiers that both ends give it and use again. */
final class Connections {
    /** Connections whose release is not in the capture are forgotten, the oldest first, beyond this number. */
    private static final int MAX_CONNECTIONS = 200_000;
    /** Handover preparations that are remembered at once. */
    private static final int MAX_PREPARATIONS = 4096;

    private final UeDirectory directory;
    private final Map<Node, Map<Long, Connection>> byAmfId = new LinkedHashMap<>();
    private final Set<Connection> all = new LinkedHashSet<>();
    private final Set<Connection> preparing = new LinkedHashSet<>();

    Connections(UeDirectory directory) {
        this.directory = directory;
    }

    /** The message's connection, which is new if the capture has not shown it before; null if it is about no UE. */
    @Nullable
    Connection of(N2 n2, NgapMessage message, UeIds ids, long frame) {
        NgapType type = message.type();
        Long ranId = ids.ran();
        Long amfId = ids.amf();
        if (ranId == null && amfId == null) {
            return null;
        }
        Connection connection;
        if (type == NgapType.PATH_SWITCH_REQUEST) {
            connection = handedOver(n2, anywhere(n2, message.get(Ies.SOURCE_AMF_UE_NGAP_ID)), frame);
        } else if (type == NgapType.HANDOVER_REQUEST) {
            connection = handedOver(n2, source(message), frame);
        } else {
            connection = type == NgapType.INITIAL_UE_MESSAGE ? null : existing(n2, ranId, amfId);
            if (connection == null
                    && (type == NgapType.ERROR_INDICATION || type == NgapType.UE_CONTEXT_RELEASE_COMPLETE)) {
                return null;
            }
            connection = connection != null ? connection : add(new Connection(n2, directory.stranger(frame)));
        }
        if (ranId != null && connection.ranId != ranId) {
            n2.byRanId.remove(connection.ranId, connection);
            connection.ranId = ranId;
            n2.byRanId.put(ranId, connection);
        }
        if (amfId != null && type != NgapType.INITIAL_UE_MESSAGE) {
            setAmfId(connection, amfId);
        }
        return connection;
    }

    void setAmfId(Connection connection, long amfId) {
        if (connection.amfId != amfId) {
            ofAmf(connection.n2).remove(connection.amfId, connection);
            connection.amfId = amfId;
            ofAmf(connection.n2).put(amfId, connection);
        }
    }

    /** Notes a Handover Required. */
    void prepare(Connection source, byte[] container) {
        source.container = container;
        preparing.add(source);
        if (preparing.size() > MAX_PREPARATIONS) {
            endPreparation(preparing.iterator().next());
        }
    }

    void endPreparation(Connection source) {
        source.container = null;
        preparing.remove(source);
    }

    void release(Connection connection) {
        connection.n2.byRanId.remove(connection.ranId, connection);
        ofAmf(connection.n2).remove(connection.amfId, connection);
        connection.source = null;
        endPreparation(connection);
        all.remove(connection);
    }

    private @Nullable Connection existing(N2 n2, @Nullable Long ranId, @Nullable Long amfId) {
        Connection byRan = ranId == null ? null : n2.byRanId.get(ranId);
        if (byRan != null && (amfId == null || byRan.amfId == Connection.NO_ID || byRan.amfId == amfId)) {
            return byRan;
        }
        Connection byAmf = amfId == null ? null : ofAmf(n2).get(amfId);
        // A gNB may have several associations with one AMF, and move a connection from one to another.
        boolean fits = byAmf != null
                && byAmf.n2.link.equals(n2.link)
                && (ranId == null || byAmf.ranId == Connection.NO_ID || byAmf.ranId == ranId);
        return fits ? byAmf : null;
    }

    /** One AMF may have several addresses, so the others are asked if this one does not know the identifier. */
    private @Nullable Connection anywhere(N2 n2, long amfId) {
        Connection here = ofAmf(n2).get(amfId);
        return here != null
                ? here
                : byAmfId.values().stream()
                        .map(each -> each.get(amfId))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /**
     * The source of a Handover Request, which shares only its container with the Handover Required. Simulators send the
     * same container for every UE, so the NH decides between equals.
     */
    private @Nullable Connection source(NgapMessage request) {
        byte[] container = request.find(Ies.SOURCE_TO_TARGET_CONTAINER);
        List<Connection> equal = preparing.stream()
                .filter(each -> Arrays.equals(each.container, container))
                .toList();
        Connection source = equal.isEmpty() ? null : equal.get(0);
        if (equal.size() != 1) {
            Struct security = request.get(Ies.SECURITY_CONTEXT);
            source = (equal.isEmpty() ? preparing : equal)
                    .stream()
                            .filter(each -> KeyCheck.fits(
                                    each.state,
                                    security.get(UeTypes.NCC).intValue(),
                                    security.get(UeTypes.SECURITY_KEY)))
                            .findFirst()
                            .orElse(source);
        }
        if (source != null) {
            endPreparation(source);
        }
        return source;
    }

    private Connection handedOver(N2 n2, @Nullable Connection source, long frame) {
        Connection target = new Connection(n2, source == null ? directory.stranger(frame) : source.state);
        if (source != null) {
            target.source = source;
            target.searches = source.searches;
            target.networks = source.networks;
            System.arraycopy(source.procedures, 0, target.procedures, 0, target.procedures.length);
        }
        return add(target);
    }

    private Connection add(Connection connection) {
        all.add(connection);
        if (all.size() > MAX_CONNECTIONS) {
            release(all.iterator().next());
        }
        return connection;
    }

    private Map<Long, Connection> ofAmf(N2 n2) {
        return byAmfId.computeIfAbsent(n2.link.amf(), amf -> new HashMap<>());
    }
}
