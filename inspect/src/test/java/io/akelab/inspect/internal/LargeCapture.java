package io.akelab.inspect.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the benchmark's capture and its subscribers: {@code LargeCapture FOLDER MIB UES PACKETS}. Each UE registers and
 * opens a session, and then hands over, goes idle and comes back at random. Every NGAP message is followed by PACKETS
 * GTP-U packets of 1,400 octets. {@code inspect/benchmark} runs it.
 */
public final class LargeCapture {
    private static final int GNBS = 16;

    private final OutputStream out;
    private final Packets packets = new Packets();
    private final int userPackets;
    private final byte[] userData;
    private long frames;
    private long written;

    private LargeCapture(OutputStream out, int userPackets) {
        this.out = out;
        this.userPackets = userPackets;
        Pdu way = new Pdu(1, true, new byte[0]);
        byte[] inner = Packets.ipv4(way, Packets.UDP, Packets.udp(9, new byte[1400 - 28]));
        userData = Packets.ethernet(
                Packets.ipv4(way, Packets.UDP, Packets.udp(2152, Packets.behind("30ff 0578 00000001", inner))));
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        int ues = Integer.parseInt(arguments[2]);
        Files.write(
                folder.resolve("subscribers.csv"),
                Stream.concat(
                                Stream.of("imsi,k,opc"),
                                IntStream.rangeClosed(1, ues)
                                        .mapToObj(n -> ScriptedUe.supi(n) + ","
                                                + ScriptedUe.credential(n).k().hex() + ","
                                                + ScriptedUe.credential(n).opc().hex()))
                        .toList());
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(folder.resolve("capture.pcap")), 1 << 20)) {
            out.write(CaptureFiles.header(CaptureFiles.ETHERNET, ByteOrder.LITTLE_ENDIAN, false));
            new LargeCapture(out, Integer.parseInt(arguments[3])).fill(Long.parseLong(arguments[1]) << 20, ues);
        }
    }

    private void fill(long size, int count) {
        ScriptedNetwork network = new ScriptedNetwork(GNBS, this::write);
        Random random = network.random;
        List<ScriptedUe> ues = IntStream.rangeClosed(1, count)
                .mapToObj(n -> network.ue(n).register(1 + n % GNBS).session())
                .toList();
        while (written < size) {
            ScriptedUe ue = ues.get(random.nextInt(count));
            int to = 1 + random.nextInt(GNBS);
            switch (random.nextInt(4)) {
                case 0 -> ue.handover(to);
                case 1 -> ue.release().page().serviceRequest(to).renewGuti();
                default -> ue.pathSwitch(to);
            }
        }
    }

    private void write(Pdu pdu) {
        write(Packets.ethernet(packets.packet(pdu)));
        for (int i = 0; i < userPackets; i++) {
            write(userData);
        }
    }

    private void write(byte[] frame) {
        byte[] record = CaptureFiles.record(frames++, frame, ByteOrder.LITTLE_ENDIAN, false);
        written += record.length;
        try {
            out.write(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
