package io.akelab.runtime.node;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.akelab.crypto.NasPdu;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.ByteSplit;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.internal.ngap.NgapOctets;
import io.akelab.spi.internal.Catalogue;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sorts the octets of a message by the names of its fields. Whatever is no field's value is framing. */
final class ByteSplitter {
    /** Of PDCP and of NAS. */
    private static final int MAC_OCTETS = 4;

    private static final Pattern KEY = Pattern.compile("k_.+|(.+_)?key|nh|ck_ik(_prime)?|ticket");
    private static final Pattern MAC = Pattern.compile("(.+_)?mac(_i)?|h?x?res(_star)?");
    private static final Pattern IDENTIFIER = Pattern.compile(
            "(.+_)?(id|supi)|rnti|pci|arfcn|tac|plmn|tmsi|teid|drb|gnb|cell|upf|dnn|refused_sessions|scheme_output|routing_indicator|serving_network_name");
    private static final Pattern NAS = Pattern.compile("nas|undelivered");

    private final Rrc.@Nullable Message plain;
    private int keys;
    private int macs;
    private int identifiers;
    private int parameters;

    private ByteSplitter(Rrc.@Nullable Message plain) {
        this.plain = plain;
    }

    static ByteSplit of(Outgoing message, LinkKind link) {
        NgapFrame ngap = message.ngap();
        if (ngap != null) {
            return NgapOctets.split(ngap.message(), ngap.octets().size());
        }
        ByteSplitter parts = new ByteSplitter(message.plain());
        parts.add((Message) message.content());
        return ByteSplit.newBuilder()
                .setKeys(parts.keys)
                .setMacs(parts.macs)
                .setIdentifiers(parts.identifiers)
                .setParameters(parts.parameters)
                .setFraming(message.bytes(link) - parts.keys - parts.macs - parts.identifiers - parts.parameters)
                .build();
    }

    private void add(Message message) {
        addOfPlugins(message.getUnknownFields());
        message.getAllFields().forEach((field, values) -> {
            for (Object value : field.isRepeated() ? (List<?>) values : List.of(values)) {
                if (value instanceof Message nested) {
                    add(nested);
                } else {
                    add(field.getName(), value, size(field, value));
                }
            }
        });
    }

    /** A plug-in's fields and messages are unknown to protobuf, but not to the catalogue. */
    private void addOfPlugins(UnknownFieldSet fields) {
        fields.asMap().forEach((number, field) -> {
            for (ByteString octets : field.getLengthDelimitedList()) {
                try {
                    if (Catalogue.get().messageName(number) == null) {
                        add(Objects.requireNonNullElse(Catalogue.get().fieldName(number), ""), octets, octets.size());
                    } else {
                        addOfPlugins(UnknownFieldSet.parseFrom(octets));
                    }
                } catch (InvalidProtocolBufferException malformed) {
                    parameters += octets.size();
                }
            }
        });
    }

    private void add(String name, Object value, int size) {
        if (name.equals("srb1") && plain != null) {
            macs += MAC_OCTETS;
            add(plain);
        } else if (value instanceof ByteString octets && hasNasMac(name, octets)) {
            macs += MAC_OCTETS;
            parameters += size - MAC_OCTETS;
        } else if (value instanceof ByteString && KEY.matcher(name).matches()) {
            keys += size;
        } else if (MAC.matcher(name).matches()) {
            macs += size;
        } else if (IDENTIFIER.matcher(name).matches()) {
            identifiers += size;
        } else {
            parameters += size;
        }
    }

    private static boolean hasNasMac(String name, ByteString octets) {
        return name.equals("nas_container")
                || (NAS.matcher(name).matches() && NasPdu.headerType(octets.toByteArray()) > NasPdu.PLAIN);
    }

    /** Without the tag, and without the length of a string. */
    private static int size(FieldDescriptor field, Object value) {
        return switch (field.getType()) {
            case BYTES -> ((ByteString) value).size();
            case STRING -> ByteString.copyFromUtf8((String) value).size();
            case FIXED32, SFIXED32, FLOAT -> Integer.BYTES;
            case FIXED64, SFIXED64, DOUBLE -> Long.BYTES;
            case BOOL -> 1;
            case ENUM -> CodedOutputStream.computeEnumSizeNoTag(((EnumValueDescriptor) value).getNumber());
            case UINT32 -> CodedOutputStream.computeUInt32SizeNoTag((Integer) value);
            case SINT32, SINT64 -> CodedOutputStream.computeSInt64SizeNoTag(((Number) value).longValue());
            default -> CodedOutputStream.computeInt64SizeNoTag(((Number) value).longValue());
        };
    }
}
