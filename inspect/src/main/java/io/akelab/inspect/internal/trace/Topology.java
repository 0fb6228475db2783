package io.akelab.inspect.internal.trace;

import io.akelab.inspect.internal.capture.Association;
import io.akelab.inspect.internal.capture.CapturedMessage;
import io.akelab.inspect.internal.report.CostTable;
import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.Node;
import io.akelab.inspect.internal.report.Procedure;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.per.Struct;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Names the gNBs and AMFs of a capture. A gNB that connects again from the same address keeps its name. */
final class Topology {
    private static final int MAX_PLMNS = 32;

    private final Map<Association, N2> byAssociation = new HashMap<>();
    private final Map<String, Node> gnbs = new HashMap<>();
    private final Map<String, Node> amfs = new HashMap<>();
    private final Map<Link, Link> links = new LinkedHashMap<>();

    /** The association's state, or null while no message has shown which end is the AMF. */
    @Nullable
    N2 of(CapturedMessage captured, NgapMessage message) {
        Association association = captured.association();
        N2 n2 = byAssociation.get(association);
        NgapType type = message.type();
        boolean bare = association.port(0) == 0 && association.port(1) == 0;
        if (n2 != null && !(bare && type == NgapType.NG_SETUP_REQUEST)) {
            return n2;
        }
        int amfSide;
        if (type != null && type.sender() != NgapType.Sender.EITHER) {
            amfSide = type.sender() == NgapType.Sender.AMF ? captured.side() : 1 - captured.side();
        } else if ((association.port(0) == NgapMessage.PORT) != (association.port(1) == NgapMessage.PORT)) {
            amfSide = association.port(0) == NgapMessage.PORT ? 0 : 1;
        } else {
            return null;
        }
        String host = association.host(1 - amfSide);
        String identity = type == NgapType.NG_SETUP_REQUEST ? nodeId(message) : "port " + association.port(1 - amfSide);
        Node gnb = gnbs.computeIfAbsent(host + " " + identity, unused -> new Node("gnb" + (gnbs.size() + 1), host));
        Node amf = amfs.computeIfAbsent(
                association.host(amfSide) + " " + association.port(amfSide),
                unused -> new Node("amf" + (amfs.size() + 1), association.host(amfSide)));
        n2 = new N2(links.computeIfAbsent(new Link(gnb, amf), Function.identity()), bare ? -1 : amfSide);
        byAssociation.put(association, n2);
        return n2;
    }

    List<Link> links() {
        return List.copyOf(links.keySet());
    }

    /** Takes a message of NG Setup. */
    void setUp(N2 n2, CostTable costs, CapturedMessage captured, NgapMessage message) {
        if (message.type() == NgapType.NG_SETUP_REQUEST) {
            n2.setup = costs.start(Procedure.Kind.NG_SETUP, captured.frame(), captured.nanos());
        }
        if (n2.setup != null) {
            costs.add(n2.setup, captured.nanos(), captured.octets().length, Procedures.outcome(message));
        }
        if (message.type() == NgapType.NG_SETUP_REQUEST) {
            n2.link.gnb().callsItself(message.find(Ies.RAN_NODE_NAME));
            for (Struct area : message.get(Ies.SUPPORTED_TA_LIST)) {
                area.get(NodeTypes.BROADCAST_PLMN_LIST).forEach(item -> addPlmn(n2, item));
            }
        } else if (message.type() == NgapType.NG_SETUP_RESPONSE) {
            n2.link.amf().callsItself(message.find(Ies.AMF_NAME));
            message.get(Ies.SERVED_GUAMI_LIST).forEach(item -> addPlmn(n2, item.get(NodeTypes.GUAMI)));
            message.get(Ies.PLMN_SUPPORT_LIST).forEach(item -> addPlmn(n2, item));
        }
    }

    private static void addPlmn(N2 n2, Struct holder) {
        byte[] plmn = holder.get(NodeTypes.PLMN_IDENTITY);
        if (n2.plmns.size() < MAX_PLMNS && n2.plmns.stream().noneMatch(known -> Arrays.equals(known, plmn))) {
            n2.plmns.add(plmn);
        }
    }

    private static String nodeId(NgapMessage setup) {
        return setup.ies().all().stream()
                .filter(ie -> ie.id() == Ies.GLOBAL_RAN_NODE_ID.id())
                .map(ie -> HexFormat.of().formatHex(ie.value()))
                .findFirst()
                .orElse("");
    }
}
