package io.akelab.lab.internal.conform;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The tester's end of a radio, Xn, N2 or N3 link. */
final class FramedLink<M extends MessageLite> {
    private static final int PATIENCE_MILLIS = (int) CaseLab.PATIENCE.toMillis();

    private final String name;
    private final Parser<M> parser;
    private final InputStream in;
    private final OutputStream out;
    private final Deque<M> unread = new ArrayDeque<>();

    private FramedLink(String name, Parser<M> parser, Socket socket) throws IOException {
        this.name = name;
        this.parser = parser;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(PATIENCE_MILLIS);
        in = new BufferedInputStream(socket.getInputStream());
        out = new BufferedOutputStream(socket.getOutputStream());
    }

    static <M extends MessageLite> FramedLink<M> dial(
            CaseLab caseLab, String name, Parser<M> parser, InetSocketAddress address) {
        try {
            Socket socket = caseLab.own(new Socket(Proxy.NO_PROXY));
            socket.connect(address, PATIENCE_MILLIS);
            return new FramedLink<>(name, parser, socket);
        } catch (IOException e) {
            throw Finding.unknown("the " + name + " link did not open: " + e.getMessage());
        }
    }

    /** Listens at once. The supplier waits for the node to dial. */
    static <M extends MessageLite> Supplier<FramedLink<M>> listen(
            CaseLab caseLab, String name, Parser<M> parser, InetSocketAddress address) {
        ServerSocket server;
        try {
            server = caseLab.own(new ServerSocket(address.getPort(), 1, address.getAddress()));
            server.setSoTimeout(PATIENCE_MILLIS);
        } catch (IOException e) {
            throw Finding.unknown("the tester cannot listen for the " + name + " link: " + e.getMessage());
        }
        return () -> {
            try {
                return new FramedLink<>(name, parser, caseLab.own(server.accept()));
            } catch (IOException e) {
                throw Finding.unknown("the node did not open the " + name + " link: " + e.getMessage());
            }
        };
    }

    void send(M frame) {
        sendAll(List.of(frame));
    }

    void sendAll(List<M> frames) {
        try {
            for (M frame : frames) {
                frame.writeDelimitedTo(out);
            }
            out.flush();
        } catch (IOException e) {
            throw Finding.unknown("the " + name + " link broke: " + e.getMessage());
        }
    }

    /** The next frame, whatever it is. */
    M next(String awaited) {
        return unread.isEmpty() ? read(awaited) : unread.remove();
    }

    /** The next frame, which has to be of this kind for the case to go on. */
    M expect(String awaited, Predicate<M> isIt) {
        M frame = next(awaited);
        Finding.presume(isIt.test(frame), "another message came on the " + name + " link in place of the " + awaited);
        return frame;
    }

    /**
     * Whether the node has sent anything that is still unread. A node answers in order, so once the answer to a probe is
     * back, it has dealt with all that went before. Silence is thus shown without a clock.
     */
    boolean hasMore(M probe, Predicate<M> isAnswer) {
        send(probe);
        for (M frame = read("answer to a probe"); !isAnswer.test(frame); frame = read("answer to a probe")) {
            unread.add(frame);
        }
        return !unread.isEmpty();
    }

    /** Throws away what has arrived. */
    void discard() {
        unread.clear();
        try {
            while (in.available() > 0) {
                read("rest of a frame");
            }
        } catch (IOException e) {
            throw Finding.unknown("the " + name + " link broke: " + e.getMessage());
        }
    }

    private M read(String awaited) {
        M frame;
        try {
            frame = parser.parseDelimitedFrom(in);
        } catch (IOException e) {
            throw Finding.unknown("no " + awaited + " came on the " + name + " link: " + e.getMessage());
        }
        if (frame == null) {
            throw Finding.unknown("the node closed the " + name + " link before the " + awaited);
        }
        return frame;
    }
}
