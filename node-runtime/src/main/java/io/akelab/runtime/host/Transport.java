package io.akelab.runtime.host;

import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.grpc.Server;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The threads and socket types of this JVM: epoll on Linux, NIO elsewhere. Its nodes share one event loop per core. */
public final class Transport {
    private static final boolean EPOLL = Epoll.isAvailable();
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final EventLoopGroup LOOPS = new MultiThreadIoEventLoopGroup(
            CORES,
            new DefaultThreadFactory("akelab-loop", true),
            EPOLL ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    private static final ChannelFactory<Channel> SOCKETS = Transport::socket;
    private static final ChannelFactory<ServerChannel> SERVER_SOCKETS = Transport::serverSocket;
    private static final int LARGEST_GRPC_MESSAGE = 64 << 20;

    /** A fixed window, since gRPC tunes one with a ping after each burst, which would wake a node in mid-handover. */
    private static final int GRPC_WINDOW = 4 << 20;

    /** For work that would hold up an event loop: public-key operations and scrapes. */
    static final ExecutorService WORKERS =
            Executors.newFixedThreadPool(CORES, new DefaultThreadFactory("akelab-worker", true));

    /** The look-up of a missing peer can block for seconds, so it must not take a worker. */
    static final ExecutorService LOOK_UPS =
            Executors.newCachedThreadPool(new DefaultThreadFactory("akelab-look-up", true));

    private Transport() {}

    public static EventLoop nextLoop() {
        return LOOPS.next();
    }

    public static Bootstrap client(EventLoop loop) {
        return new Bootstrap().group(loop).channelFactory(SOCKETS).option(ChannelOption.TCP_NODELAY, true);
    }

    /** Listens, with every connection on {@code loop}. */
    public static Channel listen(String owner, InetSocketAddress address, EventLoop loop, Consumer<Channel> setUp) {
        return listen(
                owner,
                address,
                new ServerBootstrap()
                        .group(loop)
                        .channelFactory(SERVER_SOCKETS)
                        .option(ChannelOption.SO_REUSEADDR, true)
                        .childOption(ChannelOption.TCP_NODELAY, true),
                setUp);
    }

    static Channel listen(String owner, InetSocketAddress address, ServerBootstrap server, Consumer<Channel> setUp) {
        ChannelFuture bound =
                server.childHandler(initializer(setUp)).bind(address).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new PortException(owner, address, bound.cause());
        }
        return bound.channel();
    }

    public static ChannelInitializer<Channel> initializer(Consumer<Channel> setUp) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                setUp.accept(channel);
            }
        };
    }

    /** Makes the kernel notice a peer that has vanished without closing; nothing of it is a frame. */
    static void keepAlive(Channel channel) {
        Liveness.watch(channel);
    }

    /** A gRPC server whose I/O and calls are on {@code loop}. */
    public static NettyServerBuilder grpcServer(InetSocketAddress address, EventLoop loop) {
        return Liveness.watch(NettyServerBuilder.forAddress(address))
                .channelFactory(SERVER_SOCKETS)
                .bossEventLoopGroup(loop)
                .workerEventLoopGroup(loop)
                .executor(loop)
                .flowControlWindow(GRPC_WINDOW)
                .withOption(ChannelOption.SO_REUSEADDR, true)
                .maxInboundMessageSize(LARGEST_GRPC_MESSAGE);
    }

    public static Server start(String owner, InetSocketAddress address, NettyServerBuilder builder) {
        try {
            return builder.build().start();
        } catch (IOException e) {
            throw new PortException(owner, address, e);
        }
    }

    /** A gRPC channel whose I/O and callbacks are on {@code loop}. It names its caller in the user agent, as SBI does. */
    public static NettyChannelBuilder grpcChannel(String caller, Node peer, Port port, EventLoop loop) {
        return Liveness.watch(
                        NettyChannelBuilder.forAddress(peer.host(), peer.port(port)), Liveness.NODE_CONNECT_MILLIS)
                .channelFactory(SOCKETS, InetSocketAddress.class)
                .eventLoopGroup(loop)
                .executor(loop)
                .flowControlWindow(GRPC_WINDOW)
                .usePlaintext()
                .proxyDetector(target -> null)
                .userAgent(caller)
                .disableRetry()
                .disableServiceConfigLookUp()
                .maxInboundMessageSize(LARGEST_GRPC_MESSAGE)
                .idleTimeout(30, TimeUnit.DAYS);
    }

    /** A socket that is yet to be connected, with {@code setUp}'s handlers below any that come later. */
    static Channel socket(Consumer<Channel> setUp) {
        Channel socket = socket();
        setUp.accept(socket);
        return socket;
    }

    /** A listening socket that hands each connection to {@code setUp} before its server sees it. */
    static ServerChannel serverSocket(Consumer<Channel> setUp) {
        ServerChannel socket = serverSocket();
        socket.pipeline().addLast(new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object connection) {
                setUp.accept((Channel) connection);
                context.fireChannelRead(connection);
            }
        });
        return socket;
    }

    private static Channel socket() {
        return EPOLL ? new EpollSocketChannel() : new NioSocketChannel();
    }

    private static ServerChannel serverSocket() {
        return EPOLL ? new EpollServerSocketChannel() : new NioServerSocketChannel();
    }
}
