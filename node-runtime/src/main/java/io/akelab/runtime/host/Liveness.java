package io.akelab.runtime.host;

import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketOption;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;

/**
 * How long a connection waits for its peer. A framed link gives up a host that has gone silent after ten seconds. A gRPC
 * channel gives it 20, since gRPC has one limit for the kernel and for its pings, and a ping has to outlast the full
 * collection of a large heap. The pings also find a process that hangs while its kernel answers, within 30 seconds.
 */
final class Liveness {
    static final int NODE_CONNECT_MILLIS = 2000;
    /** A user may be further from the lab than its nodes are from each other. */
    static final int USER_CONNECT_MILLIS = 5000;

    private static final int PROBE_SECONDS = 2;
    private static final int PROBES = 4;
    private static final int SILENCE_MILLIS = (1 + PROBES) * PROBE_SECONDS * 1000;
    /** The least that gRPC allows. */
    private static final int PING_SECONDS = 10;

    private static final int PING_ANSWER_SECONDS = 20;
    private static final Map<ChannelOption<Integer>, Integer> PROBING = probing();

    private Liveness() {}

    static void watch(Channel channel) {
        channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
        PROBING.forEach(channel.config()::setOption);
        if (Epoll.isAvailable()) {
            // This bounds unacknowledged data, and also decides in place of the count of probes.
            channel.config().setOption(EpollChannelOption.TCP_USER_TIMEOUT, SILENCE_MILLIS);
        }
    }

    /** gRPC turns the kernel's probes on by itself, but leaves them two hours apart. */
    static NettyChannelBuilder watch(NettyChannelBuilder channel, int connectMillis) {
        PROBING.forEach(channel::withOption);
        return channel.withOption(ChannelOption.CONNECT_TIMEOUT_MILLIS, connectMillis)
                .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                .keepAliveTimeout(PING_ANSWER_SECONDS, TimeUnit.SECONDS)
                .keepAliveWithoutCalls(true);
    }

    /** A server only probes, since the limit on silence would also drop a client that is slow to read. */
    static NettyServerBuilder watch(NettyServerBuilder server) {
        PROBING.forEach(server::withChildOption);
        return server.permitKeepAliveTime(PING_SECONDS / 2, TimeUnit.SECONDS).permitKeepAliveWithoutCalls(true);
    }

    private static Map<ChannelOption<Integer>, Integer> probing() {
        if (Epoll.isAvailable()) {
            return Map.of(
                    EpollChannelOption.TCP_KEEPIDLE, PROBE_SECONDS,
                    EpollChannelOption.TCP_KEEPINTVL, PROBE_SECONDS,
                    EpollChannelOption.TCP_KEEPCNT, PROBES);
        }
        Map<SocketOption<Integer>, Integer> wanted = Map.of(
                ExtendedSocketOptions.TCP_KEEPIDLE, PROBE_SECONDS,
                ExtendedSocketOptions.TCP_KEEPINTERVAL, PROBE_SECONDS,
                ExtendedSocketOptions.TCP_KEEPCOUNT, PROBES);
        Map<ChannelOption<Integer>, Integer> supported = new HashMap<>();
        try (SocketChannel socket = SocketChannel.open()) {
            wanted.forEach((option, value) -> {
                if (socket.supportedOptions().contains(option)) {
                    supported.put(NioChannelOption.of(option), value);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return supported;
    }
}
