package io.akelab.spi;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.MessageOrBuilder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message that a variant adds to RRC, NAS, Xn or N2. Traces, metrics, faults and the console know it by this name.
 * It travels in the envelope of its protocol: {@code Rrc.Message}, {@code Nas.Message}, {@code Xn.Pdu} or {@code N2.Pdu}.
 */
public record MessageType(String name) implements Declaration {
    public MessageType {
        Identifiers.require("a message", name, "[A-Z][A-Za-z0-9]*");
    }

    public int number() {
        return Identifiers.number(name);
    }

    /** Makes an empty envelope hold this message, and returns that envelope. */
    public <B extends Message.Builder> B set(B envelope, Map<Field, Value> fields) {
        Empty.Builder body = Empty.newBuilder();
        fields.forEach((field, value) -> field.set(body, value));
        return Field.put(envelope, number(), body.build().toByteString());
    }

    /** The message, from which each {@link Field} can be read; null if the envelope holds another, or a malformed one. */
    public @Nullable Message get(MessageOrBuilder envelope) {
        ByteString body = Field.find(envelope, number());
        try {
            return body == null ? null : Empty.parseFrom(body);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }
}
