package io.akelab.runtime.host;

import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.node.NodeCore;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Keeps one framed link connected, for as long as its node wants it. */
@SuppressWarnings("FutureReturnValueIgnored") // Listeners take every outcome.
final class Dialler implements AutoCloseable {
    /** A connection that lasted this long was not refused, so the next attempt need not wait. */
    private static final long SETTLED_NANOS = 1_000_000_000;

    private final NodeCore core;
    private final Edge edge;
    private final Node peer;
    private final EventLoop loop;
    private final Consumer<Channel> secure;
    private final Backoff backoff = new Backoff();
    private volatile boolean closed;

    Dialler(NodeCore core, Edge edge, Node peer, EventLoop loop, Consumer<Channel> secure) {
        this.secure = secure;
        this.core = core;
        this.edge = edge;
        this.peer = peer;
        this.loop = loop;
    }

    void dial() {
        if (closed) {
            return;
        }
        if (!core.wants(peer.name())) {
            backoff.reset();
            retry();
            return;
        }
        // Looked up each time, as a restarted container may have a new address; and off the loop, as that can block.
        Transport.LOOK_UPS.execute(() -> {
            InetSocketAddress address = new InetSocketAddress(peer.host(), peer.port(Port.of(edge.kind())));
            loop.execute(address.isUnresolved() ? this::retry : () -> connect(address));
        });
    }

    private void connect(InetSocketAddress address) {
        long begun = System.nanoTime();
        Transport.client(loop)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, Liveness.NODE_CONNECT_MILLIS)
                .handler(Transport.initializer(secure.andThen(channel ->
                        channel.pipeline().addLast(new FramedConnection(core, edge.kind(), peer.name(), channel)))))
                .connect(address)
                .channel()
                .closeFuture()
                .addListener(done -> {
                    if (System.nanoTime() - begun > SETTLED_NANOS) {
                        backoff.reset();
                    }
                    retry();
                });
    }

    private void retry() {
        loop.schedule(this::dial, backoff.nextNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        closed = true;
    }
}
