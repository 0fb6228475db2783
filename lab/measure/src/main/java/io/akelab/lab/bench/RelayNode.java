package io.akelab.lab.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;

/** One of the relay's four parties. It passes frames along a handover's route, with no parsing and no cryptography. */
public final class RelayNode implements AutoCloseable {
    static final int SOURCE = 0;
    static final int PARTIES = 4;

    private static final int TARGET = 1;
    private static final int UE = 2;
    private static final int AMF = 3;
    /** The start time, the route, the hop, and padding up to the size of a small message. */
    private static final int FRAME = 32;

    private static final int PATIENCE_MILLIS = 60_000;

    /** A handover's hops. */
    public enum Route {
        XN,
        N2
    }

    /** Who holds the frame after each hop, by route. Nobody waits for N2's last message, so it is left out. */
    private static final int[][] HOLDERS = {
        {SOURCE, TARGET, SOURCE, UE, TARGET, AMF, TARGET, SOURCE},
        {SOURCE, AMF, TARGET, AMF, SOURCE, UE, TARGET, AMF, SOURCE}
    };

    private record Peer(SocketChannel socket, ByteBuffer inbox, ByteBuffer outbox) {}

    private final int self;
    private final Selector selector = Selector.open();
    private final ServerSocketChannel listener = ServerSocketChannel.open();
    private final Peer[] peers = new Peer[PARTIES];
    private long roundNanos;
    private boolean ended;

    /** Listens, and dials the parties before it, whose ports are given. */
    RelayNode(List<Integer> earlier) throws IOException {
        self = earlier.size();
        listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        listener.socket().setSoTimeout(PATIENCE_MILLIS);
        for (int party = 0; party < self; party++) {
            SocketChannel socket =
                    SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), earlier.get(party)));
            socket.write(ByteBuffer.wrap(new byte[] {(byte) self}));
            add(party, socket);
        }
    }

    /** A party in a process of its own. It prints its port, and ends when a peer does. */
    public static void main(String[] ports) throws IOException {
        RelayNode node =
                new RelayNode(Arrays.stream(ports).map(Integer::valueOf).toList());
        System.out.println(node.port());
        node.serve();
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    void acceptLaterParties() throws IOException {
        for (int later = self + 1; later < PARTIES; later++) {
            Socket socket = listener.socket().accept();
            add(socket.getInputStream().read(), socket.getChannel());
        }
    }

    void serve() {
        try (this) {
            acceptLaterParties();
            while (turn()) {}
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** At the source: sends one frame round, and gives the nanoseconds that it took. */
    long round(Route route) throws IOException {
        roundNanos = -1;
        forward(System.nanoTime(), route.ordinal(), 0);
        while (roundNanos < 0) {
            if (!turn() || Thread.currentThread().isInterrupted()) {
                throw new IOException("a party of the relay ended early");
            }
        }
        return roundNanos;
    }

    /** Sends what is queued, then waits for frames and queues them. False once a peer has gone. */
    boolean turn() throws IOException {
        for (Peer peer : peers) {
            if (peer != null && peer.outbox().position() > 0) {
                peer.outbox().flip();
                while (peer.outbox().hasRemaining()) {
                    peer.socket().write(peer.outbox());
                }
                peer.outbox().clear();
            }
        }
        selector.select(key -> read((Peer) key.attachment()));
        return !ended;
    }

    private void add(int party, SocketChannel socket) throws IOException {
        peers[party] = new Peer(socket, ByteBuffer.allocateDirect(FRAME), ByteBuffer.allocateDirect(FRAME));
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        socket.register(selector, SelectionKey.OP_READ, peers[party]);
    }

    private void read(Peer peer) {
        ByteBuffer inbox = peer.inbox();
        try {
            ended |= peer.socket().read(inbox) < 0;
        } catch (IOException e) {
            ended = true;
        }
        inbox.flip();
        if (inbox.remaining() == FRAME) {
            long started = inbox.getLong();
            int route = inbox.getInt();
            int hop = inbox.getInt();
            inbox.position(inbox.position() + 2 * Long.BYTES);
            if (hop == HOLDERS[route].length - 1) {
                roundNanos = System.nanoTime() - started;
            } else {
                forward(started, route, hop);
            }
        }
        inbox.compact();
    }

    private void forward(long started, int route, int hop) {
        peers[HOLDERS[route][hop + 1]]
                .outbox()
                .putLong(started)
                .putInt(route)
                .putInt(hop + 1)
                .putLong(0)
                .putLong(0);
    }

    @Override
    public void close() throws IOException {
        selector.close();
        listener.close();
        for (Peer peer : peers) {
            if (peer != null) {
                peer.socket().close();
            }
        }
    }
}
