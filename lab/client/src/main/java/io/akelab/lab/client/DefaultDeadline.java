package io.akelab.lab.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.MethodDescriptor;
import java.util.concurrent.TimeUnit;

/**
 * Gives a distant deadline to a call that has none. The lab would otherwise end the call after two minutes, which is
 * too short for a long wait or measurement.
 */
final class DefaultDeadline implements ClientInterceptor {
    private static final int DAYS = 3650;

    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
        return next.newCall(
                method, options.getDeadline() == null ? options.withDeadlineAfter(DAYS, TimeUnit.DAYS) : options);
    }
}
