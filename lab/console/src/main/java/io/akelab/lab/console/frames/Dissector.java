package io.akelab.lab.console.frames;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.akelab.audit.exposure.Payloads;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the Wireshark dissector for a capture: a fixed Lua program, with a table of messages made from the protos. */
public final class Dissector {
    private static final Map<LinkKind, Descriptor> ENVELOPES = Map.of(
            LinkKind.LINK_KIND_RADIO,
            Rrc.Frame.getDescriptor(),
            LinkKind.LINK_KIND_XN,
            Xn.Pdu.getDescriptor(),
            LinkKind.LINK_KIND_N2,
            N2.Pdu.getDescriptor(),
            LinkKind.LINK_KIND_X2,
            Xn.Pdu.getDescriptor(),
            LinkKind.LINK_KIND_S1,
            N2.Pdu.getDescriptor(),
            LinkKind.LINK_KIND_IU,
            N2.Pdu.getDescriptor(),
            LinkKind.LINK_KIND_N3,
            N3.Pdu.getDescriptor());

    private Dissector() {}

    public static String lua() {
        return Resources.text("dissector.lua")
                .replace("--[[links]]", links())
                .replace(
                        "--[[calls]]",
                        table(Payloads.calls().entrySet().stream()
                                .map(call -> call.getKey() + " = " + quote(name(call.getValue())))))
                .replace("--[[types]]", table(types().stream().map(Dissector::describe)));
    }

    /** Every type of message that a frame can hold. */
    static Set<Descriptor> types() {
        Set<Descriptor> types = new TreeSet<>(Comparator.comparing(Dissector::name));
        Stream.of(
                        ENVELOPES.values(),
                        Payloads.calls().values(),
                        List.of(Rrc.Message.getDescriptor(), Nas.Message.getDescriptor()))
                .flatMap(Collection::stream)
                .forEach(type -> collect(type, types));
        return types;
    }

    private static void collect(Descriptor type, Set<Descriptor> types) {
        if (types.add(type)) {
            type.getFields().stream()
                    .filter(field -> field.getType() == FieldDescriptor.Type.MESSAGE)
                    .forEach(field -> collect(field.getMessageType(), types));
        }
    }

    private static String links() {
        return table(Arrays.stream(LinkKind.values())
                .filter(kind -> kind != LinkKind.UNRECOGNIZED && kind != LinkKind.LINK_KIND_UNSPECIFIED)
                .map(kind -> {
                    Descriptor envelope = ENVELOPES.get(kind);
                    return "[%d] = { name = %s, envelope = %s }"
                            .formatted(
                                    PcapWriter.FIRST_PORT + kind.getNumber(),
                                    quote(Names.of(kind)),
                                    envelope == null ? "nil" : quote(name(envelope)));
                }));
    }

    private static String describe(Descriptor type) {
        return type.getFields().stream()
                .map(field -> "[%d] = { %s, %s%s }"
                        .formatted(
                                field.getNumber(),
                                quote(field.getName()),
                                quote(field.getType().name().toLowerCase(Locale.ROOT)),
                                detail(field)))
                .collect(Collectors.joining(", ", "[" + quote(name(type)) + "] = { ", " }"));
    }

    private static String detail(FieldDescriptor field) {
        return switch (field.getType()) {
            case MESSAGE -> ", " + quote(name(field.getMessageType()));
            case ENUM ->
                field.getEnumType().getValues().stream()
                        .map(value -> "[" + value.getNumber() + "] = " + quote(value.getName()))
                        .collect(Collectors.joining(", ", ", { ", " }"));
            default -> "";
        };
    }

    /** Such as {@code xn.HandoverRequest}. */
    private static String name(Descriptor type) {
        return type.getFullName().replace("akelab.", "").replace(".v1", "");
    }

    private static String quote(String text) {
        return "\"" + text + "\"";
    }

    private static String table(Stream<String> rows) {
        return rows.collect(Collectors.joining(",\n  ", "\n  ", ",\n"));
    }
}
