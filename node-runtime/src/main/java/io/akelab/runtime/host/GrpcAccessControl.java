package io.akelab.runtime.host;

import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.Channel;
import java.net.SocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Offers TLS at a gRPC port, and lets through only the calls that its rule allows. */
final class GrpcAccessControl implements ServerInterceptor {
    /** Decides on one call. */
    interface Rule {
        /** {@code provenName} is from the caller's certificate, and null if it has shown none. */
        Status check(@Nullable String provenName, Metadata headers);
    }

    private record Ends(
            @Nullable SocketAddress local, @Nullable SocketAddress remote) {}

    private final Map<Ends, Channel> connections = new ConcurrentHashMap<>();
    private final Tls tls;
    private final Rule rule;

    private GrpcAccessControl(Tls tls, Rule rule) {
        this.tls = tls;
        this.rule = rule;
    }

    /** A plain connection is taken too, so that the rule can tell its caller what is missing. */
    static NettyServerBuilder guard(NettyServerBuilder server, Tls tls, Rule rule) {
        GrpcAccessControl control = new GrpcAccessControl(tls, rule);
        return server.channelFactory(() -> Transport.serverSocket(control::admit))
                .intercept(control);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The listener cannot fail.
    private void admit(Channel connection) {
        Ends ends = new Ends(connection.localAddress(), connection.remoteAddress());
        connections.put(ends, connection);
        connection.closeFuture().addListener(closed -> connections.remove(ends, connection));
        tls.acceptEither(connection);
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        Channel connection = connections.get(new Ends(
                call.getAttributes().get(Grpc.TRANSPORT_ATTR_LOCAL_ADDR),
                call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR)));
        Status verdict = connection == null ? Status.UNAVAILABLE : rule.check(Tls.provenName(connection), headers);
        if (verdict.isOk()) {
            return next.startCall(call, headers);
        }
        call.close(verdict, new Metadata());
        return new ServerCall.Listener<>() {};
    }
}
