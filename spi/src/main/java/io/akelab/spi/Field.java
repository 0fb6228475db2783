package io.akelab.spi;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.MessageOrBuilder;
import com.google.protobuf.UnknownFieldSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field that a variant adds to any of the lab's messages, or puts in a message of its own. It costs its octets, two
 * for its tag and one for its length. One whose name starts with {@code k_} holds a key, and is hidden as keys are.
 */
public record Field(String name) implements Declaration {
    /** The protobuf field numbers that the lab keeps for variants. */
    public static final int FIRST_NUMBER = 100;

    public static final int LAST_NUMBER = 2047;

    public Field {
        Identifiers.require("a field", name);
    }

    public int number() {
        return Identifiers.number(name);
    }

    /** Sets it in a message, and returns that message. */
    public <B extends Message.Builder> B set(B message, Value value) {
        return put(message, number(), value.octets());
    }

    /** Null if the message does not have it. */
    public @Nullable Value get(MessageOrBuilder message) {
        ByteString octets = find(message, number());
        return octets == null ? null : Value.of(octets);
    }

    static <B extends Message.Builder> B put(B message, int number, ByteString octets) {
        message.setUnknownFields(message.getUnknownFields().toBuilder()
                .addField(
                        number,
                        UnknownFieldSet.Field.newBuilder()
                                .addLengthDelimited(octets)
                                .build())
                .build());
        return message;
    }

    static @Nullable ByteString find(MessageOrBuilder message, int number) {
        List<ByteString> values = message.getUnknownFields().getField(number).getLengthDelimitedList();
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }
}
