package io.akelab.lab.control;

import static java.util.Objects.requireNonNull;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;

/** Lets a streaming call send its response headers before it has a message, to say that it has begun. */
final class LateHeaders implements ServerInterceptor {
    private static final Context.Key<Runnable> SENDER = Context.key("headers");

    /** Sends the current call's headers, unless they have gone. */
    static Runnable sender() {
        return requireNonNull(SENDER.get());
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        ServerCall<Q, R> once = new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
            private boolean sent;

            @Override
            public void sendHeaders(Metadata responseHeaders) {
                if (!sent) {
                    sent = true;
                    super.sendHeaders(responseHeaders);
                }
            }
        };
        Runnable sender = () -> once.sendHeaders(new Metadata());
        return Contexts.interceptCall(Context.current().withValue(SENDER, sender), once, headers, next);
    }
}
