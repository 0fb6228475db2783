package io.akelab.lab.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.MethodDescriptor;
import java.util.concurrent.TimeUnit;

/** A lab ends a call that has no deadline after two minutes, but a user may ask for a longer wait or measurement. */
final class FarDeadline implements ClientInterceptor {
    private static final int DAYS = 3650;

    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
        return next.newCall(
                method, options.getDeadline() == null ? options.withDeadlineAfter(DAYS, TimeUnit.DAYS) : options);
    }
}
