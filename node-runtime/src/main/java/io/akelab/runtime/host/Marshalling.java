package io.akelab.runtime.host;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.grpc.MethodDescriptor;

/** What both ends of a stream of batched calls agree on. */
final class Marshalling {
    private Marshalling() {}

    static String nameOf(MethodDescriptor<?, ?> method) {
        return requireNonNull(method.getBareMethodName());
    }

    @SuppressWarnings("unchecked") // A marshaller's prototype parses messages of the marshaller's type.
    static <M> M parse(MethodDescriptor.Marshaller<M> marshaller, ByteString bytes)
            throws InvalidProtocolBufferException {
        M prototype = requireNonNull(((MethodDescriptor.PrototypeMarshaller<M>) marshaller).getMessagePrototype());
        return (M) ((MessageLite) prototype).getParserForType().parseFrom(bytes);
    }
}
