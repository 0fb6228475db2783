package io.akelab.lab.console;

import io.akelab.lab.control.ControlServer;
import io.akelab.lab.control.Lab;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Authority;
import io.akelab.runtime.credentials.CredentialsException;
import io.akelab.runtime.credentials.Identity;
import io.akelab.runtime.credentials.Token;
import io.akelab.runtime.host.Access;
import io.akelab.runtime.host.PortException;
import io.akelab.runtime.host.Transport;
import io.netty.channel.Channel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Serves the console of a running lab. Beyond loopback it speaks HTTPS and demands the token, as the control API does. */
public final class ConsoleServer implements AutoCloseable {
    private static final int LARGEST_BODY = 1024;
    private static final int IDLE_SECONDS = 300;

    private final Loop loop;
    private final AccessCheck access;
    private final ConsoleApi api;
    private final ChannelGroup channels;
    private final InetSocketAddress address;

    private ConsoleServer(Lab lab, InetSocketAddress wanted) {
        loop = lab.fleet.loop();
        Topology topology = lab.fleet.topology();
        Optional<Token> token = Access.token(topology, wanted);
        SslContext tls = token.isPresent() ? tls(Authority.identity(topology, Topology.CONTROL)) : null;
        access = new AccessCheck(token.orElse(null));
        channels = new DefaultChannelGroup(loop.netty(), true);
        api = CompletableFuture.supplyAsync(() -> new ConsoleApi(lab), loop).join();
        RequestHandler requests = new RequestHandler(api, access);
        try {
            Channel listener =
                    Transport.listen("the console", wanted, loop.netty(), channel -> setUp(channel, tls, requests));
            channels.add(listener);
            address =
                    new InetSocketAddress(wanted.getAddress(), ((InetSocketAddress) listener.localAddress()).getPort());
        } catch (PortException e) {
            loop.execute(api::close);
            throw e;
        }
        api.started().join();
    }

    /**
     * Returns once it listens; port 0 takes a free one. The page shows what happens from then on.
     *
     * @throws PortException if it cannot listen
     */
    public static ConsoleServer start(ControlServer control, InetSocketAddress address) {
        return new ConsoleServer(control.lab(), address);
    }

    public int port() {
        return address.getPort();
    }

    /** Where a browser on this machine finds it. */
    public String url() {
        String host = address.getAddress().isAnyLocalAddress()
                ? "localhost"
                : address.getAddress().getHostAddress();
        return access.scheme() + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port() + "/";
    }

    @Override
    public void close() {
        channels.close().awaitUninterruptibly();
        loop.execute(api::close);
    }

    private void setUp(Channel channel, @Nullable SslContext tls, RequestHandler requests) {
        channels.add(channel);
        if (tls != null) {
            channel.pipeline().addLast(tls.newHandler(channel.alloc()));
        }
        channel.pipeline()
                .addLast(
                        new ReadTimeoutHandler(IDLE_SECONDS),
                        new HttpServerCodec(),
                        new HttpServerKeepAliveHandler(),
                        new HttpObjectAggregator(LARGEST_BODY),
                        requests);
    }

    /** Builds a TLS context for browsers. The control API's cannot be reused, because it offers only HTTP/2. */
    private static SslContext tls(Identity identity) {
        try {
            return SslContextBuilder.forServer(
                            identity.certificate().toFile(), identity.key().toFile())
                    .protocols("TLSv1.3")
                    .build();
        } catch (javax.net.ssl.SSLException | IllegalArgumentException e) {
            throw new CredentialsException("cannot use the credentials in " + identity.folder(), e);
        }
    }
}
