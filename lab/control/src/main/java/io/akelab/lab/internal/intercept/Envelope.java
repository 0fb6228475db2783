package io.akelab.lab.internal.intercept;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.runtime.config.Names;
import io.akelab.spi.internal.Catalogue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A PDU that holds one of several messages, as those of RRC, NAS, Xn, N2 and N3 do. Its own fields and its message's are
 * named side by side, and the field {@code message} says which message it holds.
 */
final class Envelope {
    static final String MESSAGE = "message";

    private Envelope() {}

    /** Null unless the octets are such a PDU with a message in it, and nothing else. Ciphertext is hardly ever one. */
    static <M extends Message> @Nullable M wellFormed(M prototype, byte @Nullable [] octets) {
        try {
            @SuppressWarnings("unchecked") // A message's parser makes its own type.
            M pdu = octets == null ? null : (M) prototype.getParserForType().parseFrom(octets);
            return pdu != null && !name(pdu).isEmpty() && Arrays.equals(pdu.toByteArray(), octets) ? pdu : null;
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }

    static void read(Message pdu, String prefix, Map<String, String> into) {
        FieldDescriptor chosen = pdu.getOneofFieldDescriptor(choice(pdu));
        if (!name(pdu).isEmpty()) {
            into.put(prefix + MESSAGE, name(pdu));
        }
        if (chosen != null && pdu.getField(chosen) instanceof Message body) {
            FieldPaths.read(pdu.toBuilder().clearField(chosen).build(), prefix, into);
            FieldPaths.read(body, prefix, into);
        } else {
            FieldPaths.read(pdu, prefix, into);
        }
    }

    /** The name of the message in it; empty if it has none. */
    static String name(Message pdu) {
        FieldDescriptor chosen = pdu.getOneofFieldDescriptor(choice(pdu));
        if (chosen == null) {
            return Catalogue.get().messageIn(pdu);
        }
        return chosen.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                ? chosen.getMessageType().getName()
                : "";
    }

    /** The messages that it can hold. */
    static List<String> names(Message pdu) {
        return bodies(pdu).stream()
                .map(field -> field.getMessageType().getName())
                .toList();
    }

    /** Where the PDU and its message both have a field of some name, the message's is meant. */
    static <M extends Message> M set(M pdu, Map<String, String> values, String prefix) {
        Message.Builder changed = pdu.toBuilder();
        String name = values.get(MESSAGE);
        if (name != null && !name.equals(name(pdu))) {
            FieldDescriptor field = bodies(pdu).stream()
                    .filter(each -> each.getMessageType().getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> Refusals.invalid(
                            "set: " + prefix + MESSAGE + ": " + Names.unknown("message", name, names(pdu))));
            changed.setField(field, changed.newBuilderForField(field).build());
        }
        FieldDescriptor chosen = changed.getOneofFieldDescriptor(choice(pdu));
        values.forEach((path, text) -> {
            if (path.equals(MESSAGE)) {
                return;
            }
            if (chosen != null
                    && changed.getField(chosen) instanceof Message body
                    && (FieldPaths.begins(body.getDescriptorForType(), path)
                            || !FieldPaths.begins(pdu.getDescriptorForType(), path))) {
                Message.Builder inner = body.toBuilder();
                FieldPaths.set(inner, path, text, prefix + path);
                changed.setField(chosen, inner.build());
            } else {
                FieldPaths.set(changed, path, text, prefix + path);
            }
        });
        @SuppressWarnings("unchecked") // A message's builder makes its own type.
        M result = (M) changed.build();
        return result;
    }

    private static List<FieldDescriptor> bodies(Message pdu) {
        return choice(pdu).getFields().stream()
                .filter(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
                .toList();
    }

    private static OneofDescriptor choice(Message pdu) {
        return pdu.getDescriptorForType().getRealOneofs().get(0);
    }
}
