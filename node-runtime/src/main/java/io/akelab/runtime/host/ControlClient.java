package io.akelab.runtime.host;

import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Identity;
import io.akelab.runtime.credentials.Token;
import io.grpc.Metadata;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.netty.handler.ssl.SslContext;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Opens a user's channel to a control API. */
public final class ControlClient {
    private ControlClient() {}

    /**
     * With a token or a certificate's folder the channel uses TLS, and talks only to the lab that issued them.
     *
     * @throws CredentialsException if either is malformed
     */
    public static NettyChannelBuilder channel(
            String host, int port, @Nullable String token, @Nullable Path certificateFolder) {
        NettyChannelBuilder channel = Liveness.watch(
                        NettyChannelBuilder.forAddress(host, port), Liveness.USER_CONNECT_MILLIS)
                .usePlaintext()
                .proxyDetector(target -> null);
        if (certificateFolder != null) {
            return secure(channel, new Identity(certificateFolder).clientContext());
        }
        if (token == null) {
            return channel;
        }
        Token parsed = Token.parse(token);
        Metadata headers = new Metadata();
        headers.put(Access.AUTHORIZATION, Access.BEARER + parsed.reveal());
        return secure(channel, Identity.clientContext(parsed))
                .intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    private static NettyChannelBuilder secure(NettyChannelBuilder channel, SslContext context) {
        return Access.secure(
                channel.eventLoopGroup(Transport.nextLoop()),
                Access.uncounted(Topology.CLIENT, "control", context),
                Topology.CONTROL);
    }
}
