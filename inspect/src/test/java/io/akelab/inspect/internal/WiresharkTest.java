package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.keysOf;
import static io.akelab.inspect.internal.Inspections.tour;
import static io.akelab.inspect.internal.Inspections.writeCopy;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.wire.ngap.NgapType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("desktop")
class WiresharkTest {
    private static final String FAULTS =
            "_ws.malformed || _ws.expert.severity >= \"Warning\" || sctp.checksum.status != 1";

    @TempDir
    Path folder;

    @Test
    void tsharkReadsTheDecipheredCopyWithNoPreferenceAndNoFault() throws Exception {
        ScriptedNetwork network = tour();
        ScriptedUe second = network.ue(2);
        second.eap = true;
        second.request(1)
                .challenge()
                .resynchronise(0x900)
                .challenge()
                .respond()
                .securityMode()
                .accept();
        Path original = Files.write(folder.resolve("original.pcap"), CaptureFiles.pcap(network.sent));
        Path copy = folder.resolve("plain.pcap");
        writeCopy(Files.readAllBytes(original), keysOf(1, 2), copy);

        assertThat(frames(copy, "ngap")).hasSameSizeAs(network.sent);
        assertThat(frames(copy, FAULTS)).isEmpty();
        assertThat(frames(copy, "eap.type == 50")).hasSize(4);
        assertThat(frames(original, "frame contains \"internet\"")).isEmpty();
        assertThat(frames(copy, "nas_5gs.cmn.dnn == \"internet\""))
                .containsExactly(String.valueOf(network.indexOf(NgapType.PDU_SESSION_RESOURCE_SETUP_REQUEST, 0)));
    }

    private static List<String> frames(Path capture, String filter) throws IOException, InterruptedException {
        Process tshark = new ProcessBuilder(
                        "tshark",
                        "-n",
                        "-o",
                        "sctp.checksum:CRC-32C",
                        "-r",
                        capture.toString(),
                        "-Y",
                        filter,
                        "-T",
                        "fields",
                        "-e",
                        "frame.number")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String out = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(tshark.waitFor()).as("tshark's exit status for %s", filter).isZero();
        return out.lines().toList();
    }
}
