package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.json;
import static io.akelab.inspect.internal.Inspections.keysOf;
import static io.akelab.inspect.internal.Inspections.tour;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.crypto.Nea;
import io.akelab.crypto.SuciScheme;
import io.akelab.inspect.internal.capture.CaptureException;
import io.akelab.inspect.internal.exposure.Compromises;
import io.akelab.inspect.internal.exposure.UeAudit;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Whatever is done to a capture, the inspection ends with a report or with a clear refusal. */
class DamagedCapturesTest {
    private static final List<Pdu> PDUS = withEap();
    private static final List<byte[]> FILES = List.of(
            CaptureFiles.pcap(PDUS),
            CaptureFiles.pcapng(CaptureFiles.frames(PDUS), ByteOrder.BIG_ENDIAN),
            FileFormsTest.fragmented());

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void damagedFilesAreReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] file = damaged(FILES.get(random.nextInt(FILES.size())), random, 12);
        try {
            assertConsistent(inspect(file, keysOf(1, 2)));
        } catch (CaptureException refused) {
            assertThat(refused).hasMessageStartingWith("it");
        }
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void damagedLostAndShuffledMessagesAreReported(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Pdu> pdus = new ArrayList<>(PDUS);
        for (int i = 0; i < 6; i++) {
            int at = random.nextInt(pdus.size());
            Pdu pdu = pdus.get(at);
            switch (random.nextInt(5)) {
                case 0 -> pdus.remove(at);
                case 1 -> pdus.add(random.nextInt(pdus.size()), pdu);
                default -> pdus.set(at, new Pdu(pdu.gnb(), pdu.uplink(), damaged(pdu.octets(), random, 2)));
            }
        }
        assertConsistent(inspect(CaptureFiles.pcap(pdus), keysOf(1, 2)));
    }

    private static void assertConsistent(Report report) throws IOException {
        JsonObject json = JsonParser.parseString(json(report, true)).getAsJsonObject();
        assertThat(json.get("ok").getAsBoolean()).isEqualTo(report.ok());
        for (UeReport ue : report.ues()) {
            assertThat(ue.nasVerified + ue.nasFailed).isLessThanOrEqualTo(ue.nasProtected);
            assertThat(ue.findings.stream().anyMatch(finding -> finding.severity() == Severity.FAILURE))
                    .as("a failure has a finding")
                    .isEqualTo(!ue.ok());
            assertThat(new UeAudit(ue, new Compromises(report, List.of(), List.of("xn"))).chain())
                    .hasSizeLessThanOrEqualTo(ue.keys.size());
        }
    }

    private static byte[] damaged(byte[] octets, Random random, int most) {
        byte[] copy = octets.clone();
        for (int i = random.nextInt(most); i >= 0; i--) {
            copy[random.nextInt(copy.length)] ^=
                    (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
        }
        return copy;
    }

    private static List<Pdu> withEap() {
        ScriptedNetwork network = tour();
        ScriptedUe ue = network.ue(2);
        ue.eap = true;
        ue.nea = Nea.NEA0;
        ue.scheme = SuciScheme.NULL_SCHEME;
        ue.request(1)
                .challenge()
                .resynchronise(0x900)
                .challenge()
                .respond()
                .securityMode()
                .accept()
                .session()
                .release()
                .serviceRequest(2);
        return network.sent;
    }
}
