package io.akelab.lab.control;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stands between cells and an AMF on loopback, and can change what passes, as a faulty core would. */
final class NgapRelay implements AutoCloseable {
    volatile UnaryOperator<byte[]> downlink = UnaryOperator.identity();
    volatile UnaryOperator<byte[]> uplink = UnaryOperator.identity();

    private final ServerSocket server = new ServerSocket(0, 16, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();

    NgapRelay(int amfPort) throws IOException {
        start(() -> {
            while (true) {
                Socket cell = server.accept();
                Socket amf = new Socket(InetAddress.getLoopbackAddress(), amfPort);
                sockets.addAll(List.of(cell, amf));
                start(() -> copy(cell, amf, pdu -> uplink.apply(pdu)));
                start(() -> copy(amf, cell, pdu -> downlink.apply(pdu)));
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** Null once the connection has closed. */
    static byte @Nullable [] read(Socket socket) throws IOException {
        int first = socket.getInputStream().read();
        return first < 0
                ? null
                : socket.getInputStream().readNBytes(CodedInputStream.readRawVarint32(first, socket.getInputStream()));
    }

    static void write(Socket socket, byte[] pdu) throws IOException {
        CodedOutputStream out = CodedOutputStream.newInstance(socket.getOutputStream());
        socket.setTcpNoDelay(true);
        out.writeByteArrayNoTag(pdu);
        out.flush();
    }

    private static Void copy(Socket from, Socket to, UnaryOperator<byte[]> change) throws IOException {
        try (to) {
            for (byte[] pdu = read(from); pdu != null; pdu = read(from)) {
                write(to, change.apply(pdu));
            }
        }
        return null;
    }

    private static void start(Callable<Void> work) {
        Thread thread = new Thread(new FutureTask<>(work), "ngap-relay");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
