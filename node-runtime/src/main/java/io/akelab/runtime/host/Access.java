package io.akelab.runtime.host;

import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Authority;
import io.akelab.runtime.credentials.Identity;
import io.akelab.runtime.credentials.Token;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The control service's ends of the guarded ports: its own API, and the nodes' admin ports. */
public final class Access {
    static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    static final String BEARER = "Bearer ";

    private static final Logger LOG = LoggerFactory.getLogger(Access.class);

    private Access() {}

    /** The token that a control or console port at this address demands, if it demands one. */
    public static Optional<Token> token(Topology topology, InetSocketAddress address) {
        boolean open = topology.access().waivesToken()
                || address.isUnresolved()
                || address.getAddress().isLoopbackAddress();
        return open
                ? Optional.empty()
                : Optional.of(Token.read(
                        Authority.identity(topology, Topology.CONTROL).token()));
    }

    /** A server for the control API. Beyond loopback it demands the token, or the certificate for clients. */
    public static NettyServerBuilder controlServer(Topology topology, InetSocketAddress address, EventLoop loop) {
        NettyServerBuilder server = Transport.grpcServer(address, loop);
        Optional<Token> token = token(topology, address);
        if (token.isEmpty()) {
            return server;
        }
        Identity identity = Authority.identity(topology, Topology.CONTROL);
        LOG.info("the control API listens beyond loopback, so it demands the token in {}", identity.token());
        return GrpcAccessControl.guard(
                server,
                uncounted(Topology.CONTROL, "control", identity.serverContext(ClientAuth.OPTIONAL)),
                (proven, headers) -> checkControl(token.get(), proven, headers.get(AUTHORIZATION)));
    }

    /** A channel to a node's admin port, with the control service's certificate if that port is guarded. */
    public static NettyChannelBuilder adminChannel(Topology topology, String name, EventLoop loop) {
        Node node = topology.node(name);
        NettyChannelBuilder channel = Transport.grpcChannel(Topology.CONTROL, node, Port.ADMIN, loop);
        if (!topology.access().guardsAdminOf(node)) {
            return channel;
        }
        SslContext context = Authority.identity(topology, Topology.CONTROL).clientContext();
        return secure(channel, uncounted(Topology.CONTROL, "admin", context), name);
    }

    static NettyChannelBuilder secure(NettyChannelBuilder channel, Tls tls, String peer) {
        return channel.channelFactory(
                () -> Transport.socket(socket -> tls.dial(socket, peer)), InetSocketAddress.class);
    }

    /** For connections that are the lab's own business, and no link of the network. */
    static Tls uncounted(String owner, String link, SslContext context) {
        return new Tls(owner, link, context, new CompositeMeterRegistry());
    }

    private static Status checkControl(Token token, @Nullable String proven, @Nullable String authorization) {
        if (Topology.CLIENT.equals(proven) || Topology.CONTROL.equals(proven)) {
            return Status.OK;
        }
        if (authorization != null) {
            boolean right = authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                    && token.matches(authorization.substring(BEARER.length()));
            return right ? Status.OK : Status.UNAUTHENTICATED.withDescription("the token is not this lab's");
        }
        return proven == null
                ? Status.UNAUTHENTICATED.withDescription("this lab demands its token or the certificate for clients")
                : Status.PERMISSION_DENIED.withDescription(
                        "the certificate of " + Names.quote(proven) + " does not allow control of the lab");
    }
}
