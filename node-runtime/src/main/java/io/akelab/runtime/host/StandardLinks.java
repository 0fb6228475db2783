package io.akelab.runtime.host;

import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.sctp.Sctp;
import io.akelab.runtime.node.NodeCore;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a node's standard N2 links: it listens where the lab file says, and keeps a cell connected to its AMF. */
@SuppressWarnings("FutureReturnValueIgnored") // Listeners take every outcome.
final class StandardLinks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StandardLinks.class);

    /** Somebody else's AMF is dialled no more often than this. */
    private static final long OUTSIDE_PAUSE_NANOS = 1_000_000_000;

    private static final int MOST_ASSOCIATIONS = 1024;

    private final NodeCore core;
    private final Topology topology;
    private final StandardN2 n2;
    private final Node node;
    private final EventLoop loop;
    private final Backoff backoff = new Backoff();
    private final List<Channel> listeners = new ArrayList<>();
    private final AtomicInteger associations = new AtomicInteger();
    private volatile boolean closed;

    StandardLinks(NodeCore core, Topology topology, Node node, EventLoop loop) {
        this.core = core;
        this.topology = topology;
        this.node = node;
        this.loop = loop;
        n2 = topology.n2();
    }

    /** Returns once its ports are bound. */
    void open() {
        InetSocketAddress outside = n2.listen().get(node.name());
        if (outside != null) {
            InetSocketAddress address = resolve(outside);
            listen(address, true);
            if (!address.getAddress().isLoopbackAddress()) {
                LOG.warn(
                        "{}: takes gNBs at {}, which is beyond loopback. N2 has no authentication, so whoever can reach that address can act as a gNB, and is sent the K_gNB of each UE behind it",
                        node.name(),
                        text(address));
            }
        }
        if (n2.cellsAreStandard() && node.role() == Role.AMF) {
            listen(node.bindAddress(Port.BACKHAUL), false);
        } else if (n2.cellsAreStandard() && node.role() == Role.GNB) {
            Sctp.require(topology);
            loop.execute(() -> dial(topology.cell(node.name()).amf()));
        }
    }

    private void listen(InetSocketAddress address, boolean outside) {
        Sctp.require(topology);
        Consumer<Channel> accept = channel -> {
            channel.closeFuture().addListener(done -> associations.decrementAndGet());
            if (associations.incrementAndGet() > MOST_ASSOCIATIONS) {
                channel.close();
            } else {
                channel.pipeline().addLast(connection(channel, null, outside));
            }
        };
        listeners.add(
                n2.usesSctp()
                        ? Transport.listen(node.name(), address, Sctp.server(), accept)
                        : Transport.listen(node.name(), address, loop, accept));
    }

    private void dial(String amf) {
        if (closed) {
            return;
        }
        if (!core.wants(amf)) {
            backoff.reset();
            retry(amf);
            return;
        }
        // A look-up can block, so it is made off the loop.
        Transport.LOOK_UPS.execute(() -> {
            InetSocketAddress outside = n2.connect().get(amf);
            InetSocketAddress address = outside != null
                    ? resolve(outside)
                    : new InetSocketAddress(
                            topology.node(amf).host(), topology.node(amf).port(Port.BACKHAUL));
            if (address.isUnresolved()) {
                loop.execute(() -> onFailed(amf, address, "the host name does not resolve"));
            } else {
                connect(amf, address);
            }
        });
    }

    private void connect(String amf, InetSocketAddress address) {
        ChannelFuture connected = (n2.usesSctp() ? Sctp.client() : Transport.client(loop))
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, Liveness.NODE_CONNECT_MILLIS)
                .handler(Transport.initializer(channel -> channel.pipeline().addLast(connection(channel, amf, false))))
                .connect(address);
        connected.addListener(done -> {
            if (done.isSuccess()) {
                connected.channel().closeFuture().addListener(ended -> loop.execute(() -> retry(amf)));
            } else {
                String why = done.cause() instanceof ConnectTimeoutException
                        ? "nothing answers"
                        : String.valueOf(Objects.requireNonNullElse(done.cause().getCause(), done.cause())
                                .getMessage());
                loop.execute(() -> onFailed(amf, address, why));
            }
        });
    }

    private void onFailed(String amf, InetSocketAddress address, String why) {
        if (n2.isOutside(amf) && !closed) {
            core.onLinkProblem(
                    amf,
                    "cannot reach " + amf + " at " + text(address) + " over " + (n2.usesSctp() ? "SCTP" : "TCP") + ": "
                            + why);
        }
        retry(amf);
    }

    private void retry(String amf) {
        loop.schedule(
                () -> dial(amf), n2.isOutside(amf) ? OUTSIDE_PAUSE_NANOS : backoff.nextNanos(), TimeUnit.NANOSECONDS);
    }

    private ChannelHandler connection(Channel channel, @Nullable String dialledPeer, boolean fromOutside) {
        return n2.usesSctp()
                ? new SctpConnection(core, loop, dialledPeer, channel, fromOutside)
                : new FramedConnection(core, LinkKind.LINK_KIND_N2, dialledPeer, channel, fromOutside);
    }

    private static InetSocketAddress resolve(InetSocketAddress address) {
        return new InetSocketAddress(address.getHostString(), address.getPort());
    }

    private static String text(InetSocketAddress address) {
        return address.getHostString() + ":" + address.getPort();
    }

    @Override
    public void close() {
        closed = true;
        listeners.forEach(listener -> listener.close().awaitUninterruptibly());
    }
}
