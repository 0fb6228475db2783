package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.akelab.proto.control.AddressSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelOption;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Reads the limits back from real sockets, so that no test has to wait for one to pass. */
class LivenessTest {
    private static final int HANG_GUARD_MILLIS = 60_000;
    private static final int HTTP2_PREFACE_OCTETS = 24;
    private static final byte[] EMPTY_SETTINGS = {0, 0, 0, 4, 0, 0, 0, 0, 0};
    private static final int PING = 6;

    private final ServerSocket peer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

    LivenessTest() throws IOException {
        peer.setSoTimeout(HANG_GUARD_MILLIS);
    }

    @AfterEach
    void closePeer() throws IOException {
        peer.close();
    }

    @Test
    void aFramedLinkGivesASilentPeerTenSeconds() {
        Channel link = Transport.client(Transport.nextLoop())
                .handler(Transport.initializer(Transport::keepAlive))
                .connect(peer.getLocalSocketAddress())
                .syncUninterruptibly()
                .channel();
        try {
            assertSilenceLimit(link.config(), 10_000);
        } finally {
            link.close().syncUninterruptibly();
        }
    }

    @Test
    void aNodesChannelBoundsConnectingAndSilence() throws IOException {
        Node arpf = Topology.of(LabSpec.newBuilder()
                        .addAddresses(AddressSpec.newBuilder()
                                .setNode("arpf")
                                .setPort(peer.getLocalPort() - Port.ADMIN.ordinal()))
                        .build())
                .node("arpf");

        assertBounded(Transport.grpcChannel("lab", arpf, Port.ADMIN, Transport.nextLoop()), 2000);
    }

    @Test
    void aUsersChannelBoundsConnectingAndSilence() throws IOException {
        assertBounded(usersChannel().eventLoopGroup(Transport.nextLoop()), 5000);
    }

    @Test
    void aUsersChannelPingsALabThatSaysNothing() throws IOException {
        ManagedChannel channel = usersChannel().build();
        channel.getState(true);
        try (Socket socket = peer.accept()) {
            socket.setSoTimeout(HANG_GUARD_MILLIS);
            socket.getOutputStream().write(EMPTY_SETTINGS);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            in.skipNBytes(HTTP2_PREFACE_OCTETS);
            int lengthAndType = in.readInt();
            while ((lengthAndType & 0xff) != PING) {
                // The flags and the stream come before the payload.
                in.skipNBytes(5L + (lengthAndType >>> 8));
                lengthAndType = in.readInt();
            }
            assertThat(in.readByte())
                    .as("the flags of a ping that wants an answer")
                    .isZero();
        } finally {
            channel.shutdownNow();
        }
    }

    private NettyChannelBuilder usersChannel() {
        return ControlClient.channel("127.0.0.1", peer.getLocalPort(), null, null);
    }

    @SuppressWarnings("try") // The connection only has to be open.
    private void assertBounded(NettyChannelBuilder builder, int connectMillis) throws IOException {
        CompletableFuture<Channel> socket = new CompletableFuture<>();
        ManagedChannel channel = builder.channelFactory(
                        () -> Transport.socket(socket::complete), InetSocketAddress.class)
                .build();
        channel.getState(true);
        try (Socket unused = peer.accept()) {
            assertThat(socket.join().config().getConnectTimeoutMillis()).isEqualTo(connectMillis);
            assertSilenceLimit(socket.join().config(), 20_000);
        } finally {
            channel.shutdownNow();
        }
    }

    private static void assertSilenceLimit(ChannelConfig socket, int millis) {
        assertThat(socket.getOption(ChannelOption.SO_KEEPALIVE)).isTrue();
        assumeTrue(Epoll.isAvailable(), "the other options are read through epoll");
        assertThat(socket.getOption(EpollChannelOption.TCP_KEEPIDLE)
                        + socket.getOption(EpollChannelOption.TCP_KEEPINTVL)
                                * socket.getOption(EpollChannelOption.TCP_KEEPCNT))
                .isEqualTo(10);
        assertThat(socket.getOption(EpollChannelOption.TCP_USER_TIMEOUT)).isEqualTo(millis);
    }
}
