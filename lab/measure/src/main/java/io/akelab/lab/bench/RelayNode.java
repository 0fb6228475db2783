package io.akelab.lab.bench;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/** One of the relay's four parties. It passes frames along a handover's route, with no parsing and no cryptography. It is told the route beforehand, and so needs no selector, whose locks would make it slower than a relay in C. */
public final class RelayNode implements AutoCloseable {
    static final int SOURCE = 0;
    static final int PARTIES = 4;

    private static final int TARGET = 1;
    private static final int UE = 2;
    private static final int AMF = 3;
    /** The size of a small message. */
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

    private final int self;

    private final ServerSocketChannel listener = ServerSocketChannel.open();
    private final SocketChannel[] peers = new SocketChannel[PARTIES];
    private final ByteBuffer frame = ByteBuffer.allocateDirect(FRAME);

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
            while (true) {
                receive(SOURCE);
                int[] holders = HOLDERS[frame.getInt(0)];
                for (int left = frame.getInt(Integer.BYTES); left > 0; left--) {
                    pass(holders);
                }
            }
        } catch (EOFException | SocketException peerHasEnded) {
            // That is how the relay stops.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** At the source: sends a frame round so many times, and gives the nanoseconds of each. */
    void run(Route route, int rounds, LongConsumer nanos) throws IOException {
        frame.putInt(0, route.ordinal()).putInt(Integer.BYTES, rounds);
        for (int party = SOURCE + 1; party < PARTIES; party++) {
            send(party);
        }
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            pass(HOLDERS[route.ordinal()]);
            nanos.accept(System.nanoTime() - start);
        }
    }

    /** This party's part of one round. */
    private void pass(int[] holders) throws IOException {
        for (int hop = 1; hop < holders.length; hop++) {
            if (holders[hop - 1] == self) {
                send(holders[hop]);
            } else if (holders[hop] == self) {
                receive(holders[hop - 1]);
            }
        }
    }

    private void send(int party) throws IOException {
        for (frame.clear(); frame.hasRemaining(); ) {
            peers[party].write(frame);
        }
    }

    private void receive(int party) throws IOException {
        for (frame.clear(); frame.hasRemaining(); ) {
            if (peers[party].read(frame) < 0) {
                throw new EOFException("a party of the relay ended early");
            }
        }
    }

    private void add(int party, SocketChannel socket) throws IOException {
        peers[party] = socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (SocketChannel peer : peers) {
            if (peer != null) {
                peer.close();
            }
        }
    }
}
