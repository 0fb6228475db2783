package io.akelab.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the tables against Wireshark's, which are generated from the standard's ASN.1. */
@Tag("desktop")
class TsharkTest {
    private static final int EACH = 25;
    private static final int EXPORTED_PDU = 252;
    private static final byte[] AS_NGAP = HexFormat.of().parseHex("000c00046e67617000000000");

    @Test
    void tsharkReadsRandomMessagesOfEveryTypeWithNoFault(@TempDir Path folder) throws Exception {
        RandomMessages random = new RandomMessages(1);
        List<NgapMessage> messages = Stream.of(NgapType.values())
                .flatMap(type -> Stream.generate(() -> random.of(type)).limit(EACH))
                .toList();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(24)
                .putInt(0xa1b2c3d4)
                .putInt(0x00020004)
                .putLong(0)
                .putInt(1 << 18)
                .putInt(EXPORTED_PDU)
                .array());
        for (NgapMessage message : messages) {
            int length = AS_NGAP.length + message.encode().length;
            file.writeBytes(ByteBuffer.allocate(16 + length)
                    .putLong(0)
                    .putInt(length)
                    .putInt(length)
                    .put(AS_NGAP)
                    .put(message.encode())
                    .array());
        }
        Path capture = Files.write(folder.resolve("all.pcap"), file.toByteArray());

        Process tshark = new ProcessBuilder(
                        "tshark",
                        "-r",
                        capture.toString(),
                        "-T",
                        "fields",
                        "-E",
                        "occurrence=f",
                        "-e",
                        "_ws.col.Info",
                        "-e",
                        "_ws.expert.message",
                        "-e",
                        "_ws.malformed")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> lines = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();

        assertThat(tshark.waitFor()).isZero();
        assertThat(lines)
                .hasSameSizeAs(messages)
                .filteredOn(line -> !line.endsWith("\t\t"))
                .isEmpty();
        for (int i = 0; i < messages.size(); i++) {
            assertThat(lines.get(i)).startsWith(messages.get(i).title());
        }
    }
}
