package io.akelab.lab.internal.intercept;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.akelab.audit.exposure.Payloads;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A message of any link as fields with values in text, through as many layers as the attacker can open. The frame's own
 * fields and those of its RRC, Xn or N2 message have bare names, and the others begin with {@code pdcp.} or {@code nas.}.
 */
final class LinkMessage {
    private static final String NAS = "nas";
    private static final String IN_NAS = "nas.";
    private static final String IN_PDCP = "pdcp.";
    private static final int LARGEST = 60 * 1024;

    /** The RRC messages that travel with no PDCP PDU. */
    private static final Set<String> ON_SRB0 = Set.of(
            "RRCSetupRequest", "RRCSetup", "RRCReject", "RRCReestablishmentRequest", "SEAIRequest", "SEAIResponse");

    private static final Set<String> OF_FRAME = Set.of("rnti", "contention_id", "srb1");
    private static final Map<String, Descriptor> CALLS = Payloads.calls();

    private final Hop hop;
    private final AttackerKeys keys;

    /** Of a request or a response between core functions; empty for a frame. */
    private final String call;

    private final Message content;

    private LinkMessage(Hop hop, AttackerKeys keys, String call, Message content) {
        this.hop = hop;
        this.keys = keys;
        this.call = call;
        this.content = content;
    }

    /** {@code name} counts only between core functions, where the payload does not tell what it is. */
    static LinkMessage parse(Hop hop, String name, ByteString payload, AttackerKeys keys) {
        Message prototype = switch (hop.kind()) {
            case LINK_KIND_RADIO -> Rrc.Frame.getDefaultInstance();
            case LINK_KIND_XN, LINK_KIND_X2 -> Xn.Pdu.getDefaultInstance();
            case LINK_KIND_N2, LINK_KIND_S1, LINK_KIND_IU -> N2.Pdu.getDefaultInstance();
            case LINK_KIND_N3 -> N3.Pdu.getDefaultInstance();
            default -> {
                Descriptor type = CALLS.get(name);
                if (type == null) {
                    throw Refusals.invalid(
                            "set: message: " + Names.unknown("message between core functions", name, CALLS.keySet()));
                }
                yield DynamicMessage.getDefaultInstance(type);
            }
        };
        try {
            return new LinkMessage(
                    hop,
                    keys,
                    hop.edge().framed() ? "" : name,
                    prototype.getParserForType().parseFrom(payload));
        } catch (InvalidProtocolBufferException malformed) {
            throw Refusals.invalid("payload: expected a message of " + hop);
        }
    }

    Map<String, String> fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        if (!call.isEmpty()) {
            fields.put(Envelope.MESSAGE, call);
            FieldPaths.read(content, "", fields);
        } else if (content instanceof Rrc.Frame frame && (frame.hasSrb0() || frame.hasSrb1())) {
            Protected pdcp = pdcp(frame);
            Message rrc = frame.hasSrb0() ? frame.getSrb0() : pdcp.message();
            FieldPaths.read(frame.toBuilder().clearSrb0().build(), "", fields);
            if (frame.hasSrb1()) {
                pdcp.read(fields);
            }
            if (rrc != null) {
                Envelope.read(rrc, "", fields);
            }
        } else {
            Envelope.read(content, "", fields);
        }
        if (fields.containsKey(NAS)) {
            Protected nas = nas(fields);
            Message inside = nas.message();
            nas.read(fields);
            if (inside != null) {
                Envelope.read(inside, IN_NAS, fields);
            }
        }
        return fields;
    }

    /** The same message with these fields set. */
    LinkMessage with(Map<String, String> values) {
        // In order, so that a list grows from its first item.
        Map<String, String> sorted = new TreeMap<>(values);
        LinkMessage changed = withOuter(part(sorted, "", path -> !path.startsWith(IN_NAS)));
        Map<String, String> inNas = part(sorted, IN_NAS, path -> true);
        if (inNas.isEmpty()) {
            return changed;
        }
        Map<String, String> fields = changed.fields();
        if (!fields.containsKey(Envelope.MESSAGE) && changed.content instanceof Rrc.Frame frame) {
            changed.pdcp(frame).readable();
        }
        Protected nas = changed.nas(fields);
        Message inside =
                Envelope.set(nas.readable(), part(inNas, "", path -> !Protected.HEADER.contains(path)), IN_NAS);
        Map<String, String> outer = part(sorted, "", path -> path.equals(IN_PDCP + "mac"));
        outer.put(NAS, FieldPaths.hex(nas.with(inside, part(inNas, "", Protected.HEADER::contains), keys)));
        return changed.withOuter(outer);
    }

    /** What a node needs to send it and to name it in a trace. */
    Admin.Forged forged(String unreadable) {
        if (content.getSerializedSize() > LARGEST) {
            throw Refusals.invalid("the message has " + content.getSerializedSize()
                    + " octets, and an attacker sends at most " + LARGEST);
        }
        Map<String, String> fields = fields();
        return Admin.Forged.newBuilder()
                .setMessage(fields.getOrDefault(Envelope.MESSAGE, unreadable))
                .setCarries(fields.getOrDefault(IN_NAS + Envelope.MESSAGE, ""))
                .setNas(FieldPaths.octets(NAS, fields.getOrDefault(NAS, "")))
                .setPayload(content.toByteString())
                .build();
    }

    private LinkMessage withOuter(Map<String, String> values) {
        if (!call.isEmpty()) {
            if (!values.getOrDefault(Envelope.MESSAGE, call).equals(call)) {
                throw Refusals.invalid(
                        "set: message: a message between core functions keeps its kind, which is " + call);
            }
            Message.Builder changed = content.toBuilder();
            part(values, "", path -> !path.equals(Envelope.MESSAGE))
                    .forEach((path, text) -> FieldPaths.set(changed, path, text, path));
            return new LinkMessage(hop, keys, call, changed.build());
        }
        return new LinkMessage(
                hop,
                keys,
                call,
                content instanceof Rrc.Frame frame ? onRadio(frame, values) : Envelope.set(content, values, ""));
    }

    private Rrc.Frame onRadio(Rrc.Frame frame, Map<String, String> values) {
        String name = values.get(Envelope.MESSAGE);
        boolean holdsRrc = name == null
                ? frame.hasSrb0() || frame.hasSrb1() || values.containsKey("srb1")
                : !Envelope.names(frame).contains(name);
        if (!holdsRrc) {
            return Envelope.set(frame, values, "");
        }
        // A request for re-establishment has an rnti of its own, and its frame has none.
        boolean ownRnti =
                name == null ? frame.getSrb0().hasReestablishmentRequest() : name.equals("RRCReestablishmentRequest");
        Predicate<String> ofFrame = path -> OF_FRAME.contains(path) && !(ownRnti && path.equals("rnti"));
        Rrc.Frame.Builder changed = frame.toBuilder();
        part(values, "", ofFrame).forEach((path, text) -> FieldPaths.set(changed, path, text, path));
        Map<String, String> header = part(values, IN_PDCP, path -> true);
        Map<String, String> ofRrc = part(values, "", path -> !ofFrame.test(path) && !path.startsWith(IN_PDCP));
        if (header.isEmpty() && ofRrc.isEmpty()) {
            return changed.build();
        }
        if (name == null ? changed.hasSrb0() : ON_SRB0.contains(name)) {
            if (!header.isEmpty()) {
                throw Refusals.invalid("set: " + IN_PDCP
                        + header.keySet().iterator().next() + ": this message travels on SRB0, with no PDCP PDU");
            }
            return changed.setSrb0(Envelope.set(changed.getSrb0(), ofRrc, "")).build();
        }
        Protected pdcp = pdcp(changed.build());
        Message rrc = name != null && pdcp.message() == null ? Rrc.Message.getDefaultInstance() : pdcp.readable();
        return changed.setSrb1(pdcp.with(Envelope.set(rrc, ofRrc, ""), header, keys))
                .build();
    }

    private Protected pdcp(Rrc.Frame frame) {
        return Protected.pdcp(frame.getSrb1(), hop.rat(), hop.direction(), keys);
    }

    private Protected nas(Map<String, String> fields) {
        return Protected.nas(FieldPaths.octets(NAS, fields.getOrDefault(NAS, "")), hop.rat(), hop.direction(), keys);
    }

    /** The values whose paths have this prefix, and pass the test without it. */
    private static Map<String, String> part(Map<String, String> values, String prefix, Predicate<String> test) {
        Map<String, String> part = new LinkedHashMap<>();
        values.forEach((path, text) -> {
            if (path.startsWith(prefix) && test.test(path.substring(prefix.length()))) {
                part.put(path.substring(prefix.length()), text);
            }
        });
        return part;
    }
}
