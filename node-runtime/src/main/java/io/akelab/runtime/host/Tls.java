package io.akelab.runtime.host;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.PendingWriteQueue;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.OptionalSslHandler;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts TLS at the bottom of a connection, below frames and gRPC alike, so that both have the same name checks and
 * byte counts. One instance serves one end of one kind of link, or one port.
 */
final class Tls {
    private static final Logger LOG = LoggerFactory.getLogger(Tls.class);
    /** A refused peer dials again twice a second. */
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final String owner;
    private final String link;
    private final SslContext context;
    private final MeterRegistry registry;
    private final Map<String, String> linksByPeer;
    private final Counter failures;
    private long nextWarning = System.nanoTime();

    Tls(String owner, String link, SslContext context, MeterRegistry registry) {
        this(owner, link, context, registry, Map.of());
    }

    /** For a port that several kinds of link share, as an ARPF's: the peer's certificate tells which it is. */
    Tls(String owner, String link, SslContext context, MeterRegistry registry, Map<String, String> linksByPeer) {
        this.owner = owner;
        this.link = link;
        this.context = context;
        this.registry = registry;
        this.linksByPeer = linksByPeer;
        failures = Counter.builder("akelab.tls.failures")
                .description("Connections that TLS ended, as for a wrong certificate")
                .tag("link", link)
                .register(registry);
        // Each series starts at zero.
        (linksByPeer.isEmpty() ? List.of(link) : linksByPeer.values()).forEach(this::overheadOn);
    }

    /** The name in the peer's certificate; null on a plain connection, or if the peer has shown none. */
    static @Nullable String provenName(Channel channel) {
        SslHandler handler = channel.pipeline().get(SslHandler.class);
        if (handler == null) {
            return null;
        }
        try {
            String subject = handler.engine().getSession().getPeerPrincipal().getName();
            return subject.startsWith("CN=") ? subject.substring("CN=".length()) : subject;
        } catch (SSLPeerUnverifiedException anonymous) {
            return null;
        }
    }

    /** Secures a connection that is to be dialled. The certificate has to name {@code peer}, whatever its address. */
    void dial(Channel channel, String peer) {
        add(channel, context.newHandler(channel.alloc(), peer, -1, Transport.WORKERS), peer);
    }

    void accept(Channel channel) {
        add(channel, context.newHandler(channel.alloc(), Transport.WORKERS), "a peer");
    }

    /** Lets the peer's first octets decide between TLS and plain. */
    void acceptEither(Channel channel) {
        OptionalSslHandler either = new OptionalSslHandler(context) {
            @Override
            protected SslHandler newSslHandler(ChannelHandlerContext handler, SslContext ssl) {
                return ssl.newHandler(handler.alloc(), Transport.WORKERS);
            }
        };
        add(channel, either, "a peer");
        channel.pipeline().addLast(new ListenFirst());
    }

    private void add(Channel channel, ChannelHandler tls, String peer) {
        Watch watch = new Watch(peer);
        channel.pipeline().addLast(watch.below, tls, watch);
    }

    /** Null until the peer has proven its name, if that decides the link. */
    private @Nullable Counter overheadOf(Channel channel) {
        String peer = linksByPeer.isEmpty() ? "" : provenName(channel);
        return peer == null ? null : overheadOn(linksByPeer.getOrDefault(peer, link));
    }

    private Counter overheadOn(String kind) {
        return Counter.builder("akelab.tls.overhead")
                .baseUnit("bytes")
                .description("Octets that TLS added to those sent: handshakes, record headers, padding and tags")
                .tag("link", kind)
                .register(registry);
    }

    private void failed(String peer, Throwable failure) {
        failures.increment();
        if (System.nanoTime() - nextWarning >= 0) {
            nextWarning = System.nanoTime() + QUIET_NANOS;
            LOG.warn("{}: TLS with {} failed on the {} link: {}", owner, peer, link, explain(failure));
        }
    }

    private static String explain(Throwable failure) {
        if (failure instanceof NotSslRecordException) {
            // Its own message is a dump of all that the peer sent.
            return "the peer does not use TLS";
        }
        String text = String.valueOf(failure.getMessage());
        return text.contains("PKIX path") ? "its certificate is not from this lab's authority" : text;
    }

    /** Sits above TLS, with {@code below} under it: the difference of what the two see written is the overhead. */
    @SuppressWarnings("FutureReturnValueIgnored") // The writers hold the promises.
    private final class Watch extends ChannelDuplexHandler {
        private final String peer;
        private long plainUnsent;
        private long uncounted;
        private @Nullable Counter overhead;
        private boolean ended;

        private final ChannelHandler below = new ChannelOutboundHandlerAdapter() {
            @Override
            public void write(ChannelHandlerContext handler, Object message, ChannelPromise promise) {
                int octets = ((ByteBuf) message).readableBytes();
                long plain = Math.min(octets, plainUnsent);
                plainUnsent -= plain;
                count(handler.channel(), octets - plain);
                handler.write(message, promise);
            }
        };

        Watch(String peer) {
            this.peer = peer;
        }

        private void count(Channel channel, long octets) {
            uncounted += octets;
            if (overhead == null && uncounted > 0) {
                overhead = overheadOf(channel);
            }
            if (overhead != null) {
                overhead.increment((double) uncounted);
                uncounted = 0;
            }
        }

        @Override
        public void write(ChannelHandlerContext handler, Object message, ChannelPromise promise) {
            plainUnsent += ((ByteBuf) message).readableBytes();
            handler.write(message, promise);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext handler, Throwable cause) {
            Throwable failure = cause instanceof SSLException ? cause : cause.getCause();
            if (!(failure instanceof SSLException)) {
                handler.fireExceptionCaught(cause);
            } else if (!ended) {
                ended = true;
                failed(peer, failure);
                handler.close();
            }
        }
    }

    /** Holds writes until the peer has spoken. A gRPC server greets at once, before it is known whether to encrypt. */
    private static final class ListenFirst extends ChannelDuplexHandler {
        private @Nullable PendingWriteQueue held;

        @Override
        public void write(ChannelHandlerContext handler, Object message, ChannelPromise promise) {
            if (held == null) {
                held = new PendingWriteQueue(handler);
            }
            held.add(message, promise);
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The writers hold the promises.
        public void channelRead(ChannelHandlerContext handler, Object message) {
            handler.pipeline().remove(this);
            if (held != null) {
                held.removeAndWriteAll();
                handler.flush();
            }
            handler.fireChannelRead(message);
        }

        @Override
        public void channelInactive(ChannelHandlerContext handler) {
            if (held != null) {
                held.removeAndFailAll(new ClosedChannelException());
            }
            handler.fireChannelInactive();
        }
    }
}
