package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.assertAllPassed;
import static io.akelab.inspect.internal.Inspections.causes;
import static io.akelab.inspect.internal.Inspections.findings;
import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.keysOf;
import static io.akelab.inspect.internal.Inspections.only;
import static io.akelab.inspect.internal.Inspections.tour;
import static io.akelab.inspect.internal.Inspections.writeCopy;
import static io.akelab.inspect.internal.Packets.behind;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.inspect.internal.capture.CaptureException;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Cost;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.ngap.NgapType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormsTest {
    private static final List<Pdu> PDUS = tour().sent;
    private static final String MACS = "020000000001020000000002";

    @TempDir
    Path folder;

    static Stream<Object[]> forms() throws IOException {
        List<byte[]> plain = CaptureFiles.frames(PDUS);
        byte[] pcap = CaptureFiles.pcap(PDUS);
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("big-endian pcap in nanoseconds", CaptureFiles.pcap(1, plain, ByteOrder.BIG_ENDIAN, true));
        forms.put("pcapng", CaptureFiles.pcapng(plain, ByteOrder.LITTLE_ENDIAN));
        forms.put("big-endian pcapng", CaptureFiles.pcapng(plain, ByteOrder.BIG_ENDIAN));
        forms.put(
                "gzip in two members",
                behind(
                        HexFormat.of().formatHex(gzip(Arrays.copyOf(pcap, 999))),
                        gzip(Arrays.copyOfRange(pcap, 999, pcap.length))));
        forms.put("two VLAN tags", overIp(1, ip -> behind(MACS + "88a8 0001 8100 0002 0800", ip)));
        forms.put("Ethernet with a trailer", overIp(1, ip -> Arrays.copyOf(Packets.ethernet(ip), ip.length + 24)));
        forms.put("Linux cooked 1", overIp(113, ip -> behind("0000 0001 0006 0200000000010000 0800", ip)));
        forms.put("Linux cooked 2", overIp(276, ip -> behind("0800 0000 00000001 0001 00 06 0200000000010000", ip)));
        forms.put("raw IP", overIp(101, ip -> ip));
        forms.put("two MPLS labels", overIp(1, ip -> behind(MACS + "8847 00010040 00020140", ip)));
        forms.put("IP in IP", overIp(101, ip -> Packets.ipv4(PDUS.get(0), 4, ip)));
        forms.put("GRE with a key", overIp(101, ip -> Packets.ipv4(PDUS.get(0), 47, behind("2000 0800 00000009", ip))));
        forms.put(
                "Geneve with an option",
                overIp(
                        101,
                        ip -> Packets.ipv4(
                                PDUS.get(0),
                                Packets.UDP,
                                Packets.udp(6081, behind("0100 6558 00000100 01020300", Packets.ethernet(ip))))));
        forms.put("I-DATA", overSctp((pdu, sctp) -> List.of(Packets.ipv4(pdu, Packets.SCTP, interleaved(sctp)))));
        forms.put("BSD loopback", overIp(0, ip -> behind("02000000", ip)));
        forms.put(
                "VXLAN",
                overIp(
                        101,
                        ip -> Packets.ipv4(
                                PDUS.get(0),
                                Packets.UDP,
                                Packets.udp(4789, behind("0800000000000100", Packets.ethernet(ip))))));
        forms.put(
                "IPv6 with options",
                overSctp((pdu, sctp) -> List.of(Packets.ipv6(pdu, 60, behind("8400 010400000000", sctp)))));
        forms.put(
                "SCTP over UDP",
                overSctp((pdu, sctp) -> List.of(Packets.ipv4(pdu, Packets.UDP, Packets.udp(9899, sctp)))));
        forms.put(
                "IPv4 fragments, the last first",
                overSctp((pdu, sctp) -> List.of(
                        ByteBuffer.wrap(Packets.ipv4(pdu, Packets.SCTP, Arrays.copyOfRange(sctp, 40, sctp.length)))
                                .putShort(6, (short) 5)
                                .array(),
                        ByteBuffer.wrap(Packets.ipv4(pdu, Packets.SCTP, Arrays.copyOf(sctp, 40)))
                                .putShort(6, (short) 0x2000)
                                .array())));
        forms.put(
                "IPv6 fragments",
                overSctp((pdu, sctp) -> List.of(
                        Packets.ipv6(pdu, 44, behind("8400 0001 00000007", Arrays.copyOf(sctp, 40))),
                        Packets.ipv6(
                                pdu, 44, behind("8400 0028 00000007", Arrays.copyOfRange(sctp, 40, sctp.length))))));
        forms.put("each packet before and after NAT", overSctp((pdu, sctp) -> {
            byte[] translated = Packets.ipv4(pdu, Packets.SCTP, sctp);
            translated[pdu.uplink() ? 12 : 16] = 10;
            return List.of(Packets.ipv4(pdu, Packets.SCTP, sctp), translated);
        }));
        forms.put(
                "other traffic between",
                overSctp((pdu, sctp) -> List.of(
                        Packets.ipv4(pdu, Packets.UDP, Packets.udp(2152, sctp)),
                        new byte[3],
                        Packets.ipv4(
                                pdu,
                                Packets.SCTP,
                                behind("8e3c8e3c 00000001 00000000 00030014 00000001 00000000 00000012", new byte[4])),
                        Packets.ipv4(pdu, Packets.SCTP, sctp))));
        forms.put("SCTP fragments in reverse", fragmented());
        forms.put("bundled behind a SACK, with a retransmission", bundled());
        forms.put(
                "bare NGAP",
                CaptureFiles.pcap(152, PDUS.stream().map(Pdu::octets).toList()));
        forms.put(
                "exported PDUs",
                CaptureFiles.pcap(
                        252,
                        PDUS.stream()
                                .map(pdu -> behind("000c0004 6e676170 00000000", pdu.octets()))
                                .toList()));
        return forms.entrySet().stream().map(form -> new Object[] {form.getKey(), form.getValue()});
    }

    /** Turns a packet's one DATA chunk into I-DATA, which has a message identifier before the PPID (RFC 8260 2.1). */
    private static byte[] interleaved(byte[] sctp) {
        return ByteBuffer.allocate(sctp.length + 4)
                .put(sctp, 0, 22)
                .putShort((short) 0)
                .put(sctp, 16, 4)
                .put(sctp, 24, sctp.length - 24)
                .put(12, (byte) 64)
                .putShort(14, (short) (ByteBuffer.wrap(sctp).getShort(14) + 4))
                .array();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void everyFormGivesTheSameChecksAndADecipheredCopy(String form, byte[] capture) throws IOException {
        Report expected = inspect(CaptureFiles.pcap(PDUS), keysOf(1));
        Path copy = folder.resolve("plain.pcap");

        Report report = writeCopy(capture, keysOf(1), copy);

        assertAllPassed(report);
        assertThat(report.messages()).as(form).isEqualTo(PDUS.size());
        assertThat(report.checks(Verdict.PASSED)).isEqualTo(expected.checks(Verdict.PASSED));
        Report withoutKeys = inspect(Files.readAllBytes(copy), new Keyring());
        assertThat(withoutKeys.frames()).isEqualTo(report.frames());
        assertThat(only(withoutKeys).ladder)
                .extracting(LadderRow::detail)
                .noneMatch(detail -> detail.contains("ciphered"))
                .anyMatch(detail -> detail.contains("PDU Session Establishment Accept"));
    }

    @Test
    void timesAreTheSameInEveryResolution() {
        List<byte[]> frames = CaptureFiles.frames(PDUS);
        List<Cost> costs = inspect(CaptureFiles.pcap(PDUS), keysOf(1)).costs();

        assertThat(inspect(CaptureFiles.pcapng(frames, ByteOrder.BIG_ENDIAN), keysOf(1))
                        .costs())
                .isEqualTo(costs);
        assertThat(inspect(CaptureFiles.pcap(1, frames, ByteOrder.LITTLE_ENDIAN, true), keysOf(1))
                        .costs())
                .isEqualTo(costs);
    }

    @Test
    void aDecipheredCopyIsRecognisedAndItsMacsAreNotCalledWrong() throws IOException {
        writeCopy(CaptureFiles.pcap(PDUS), keysOf(1), folder.resolve("plain.pcap"));

        Report report = inspect(Files.readAllBytes(folder.resolve("plain.pcap")), keysOf(1));

        assertThat(findings(report, Severity.FAILURE)).isEmpty();
        assertThat(causes(report, Severity.UNCHECKED)).containsExactly(Cause.DECIPHERED_COPY);
    }

    @Test
    void aCaptureThatStartsLateFailsNothingAndPassesNothingBeforeAnAuthentication() {
        List<byte[]> frames = CaptureFiles.frames(PDUS);
        int challenge = tour().indexOf(NgapType.DOWNLINK_NAS_TRANSPORT, 0);
        for (int start = 1; start < frames.size(); start++) {
            Report report = inspect(CaptureFiles.pcap(1, frames.subList(start, frames.size())), keysOf(1));

            assertThat(findings(report, Severity.FAILURE))
                    .as("from frame %d", start + 1)
                    .isEmpty();
            assertThat(report.checks(Verdict.PASSED) > 0)
                    .as("from frame %d", start + 1)
                    .isEqualTo(start <= challenge);
            assertThat(report.complete()).as("from frame %d", start + 1).isEqualTo(start <= challenge);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6})
    void lostFramesFailNothing(int lost) {
        for (int start = 6; start + lost <= PDUS.size(); start++) {
            List<byte[]> frames = CaptureFiles.frames(PDUS);
            frames.subList(start, start + lost).clear();

            Report report = inspect(CaptureFiles.pcap(1, frames), keysOf(1));

            assertThat(findings(report, Severity.FAILURE))
                    .as("without frame %d", start + 1)
                    .isEmpty();
            assertThat(report.ok()).as("without frame %d", start + 1).isTrue();
        }
    }

    @Test
    void theKeysAreFoundAgainAfterALostSecurityModeCommandOrInitialMessage() {
        ScriptedNetwork network = tour();
        for (int lost : new int[] {
            network.indexOf(NgapType.DOWNLINK_NAS_TRANSPORT, 1),
            network.indexOf(NgapType.INITIAL_UE_MESSAGE, 1),
            network.indexOf(NgapType.HANDOVER_REQUIRED, 1)
        }) {
            List<byte[]> frames = CaptureFiles.frames(PDUS);
            frames.remove(lost);

            Report report = inspect(CaptureFiles.pcap(1, frames), keysOf(1));

            assertThat(only(report).keys).hasSize(9).allMatch(key -> key.verdict() == Verdict.PASSED);
            assertThat(report.notes()).containsExactly("SCTP DATA chunks that the capture lacks: 1.");
        }
    }

    @Test
    void aSackShowsThatTheLastChunksAreMissing() {
        List<byte[]> frames = CaptureFiles.frames(PDUS.subList(0, 2));
        frames.add(Packets.ethernet(Packets.ipv4(
                PDUS.get(0),
                Packets.SCTP,
                Packets.sctp(PDUS.get(0), List.of(behind("03000010 fffffffd", new byte[8]))))));

        assertThat(inspect(CaptureFiles.pcap(1, frames), keysOf(1)).notes())
                .containsExactly("SCTP DATA chunks that the capture lacks: 2.");
    }

    @Test
    void aFileThatIsCutShortSaysSo() throws IOException {
        byte[] pcap = CaptureFiles.pcap(PDUS);
        for (byte[] whole :
                List.of(pcap, gzip(pcap), CaptureFiles.pcapng(CaptureFiles.frames(PDUS), ByteOrder.LITTLE_ENDIAN))) {
            Report report = inspect(Arrays.copyOf(whole, whole.length - 101), keysOf(1));

            assertThat(report.ok()).isTrue();
            assertThat(report.complete()).isFalse();
            assertThat(report.checks(Verdict.PASSED)).isGreaterThan(20);
            assertThat(report.notes()).containsExactly("The file is cut short after frame " + report.frames() + ".");
        }
    }

    @Test
    void aShortSnapshotLengthLeavesMessagesUnchecked() {
        Report report = inspect(
                CaptureFiles.pcap(
                        1,
                        CaptureFiles.frames(PDUS).stream()
                                .map(frame -> Arrays.copyOf(frame, Math.min(160, frame.length)))
                                .toList()),
                keysOf(1));

        assertThat(report.ok()).isTrue();
        assertThat(report.notes()).anyMatch(note -> note.contains("snapshot length"));
    }

    @ParameterizedTest
    @CsvSource({
        "'',it is empty",
        "28b52ffd00,zstd",
        "696d73692c6b69,not a pcap",
        "d4c3b2a10200,inside its header",
        "1f8b00,gzip"
    })
    void whatIsNoCaptureIsNamed(String hex, String message) {
        assertThatThrownBy(() -> inspect(HexFormat.of().parseHex(hex), new Keyring()))
                .isInstanceOf(CaptureException.class)
                .hasMessageContaining(message);
    }

    private static byte[] overIp(int linkType, UnaryOperator<byte[]> frame) {
        Packets packets = new Packets();
        return CaptureFiles.pcap(
                linkType,
                PDUS.stream().map(pdu -> frame.apply(packets.packet(pdu))).toList());
    }

    private static byte[] overSctp(BiFunction<Pdu, byte[], List<byte[]>> frames) {
        Packets packets = new Packets();
        return CaptureFiles.pcap(
                101,
                PDUS.stream()
                        .flatMap(pdu -> frames.apply(pdu, Packets.sctp(pdu, packets.chunks(pdu, 1400))).stream())
                        .toList());
    }

    static byte[] fragmented() {
        Packets packets = new Packets();
        List<byte[]> frames = new ArrayList<>();
        for (Pdu pdu : PDUS) {
            int first = frames.size();
            packets.chunks(pdu, 30)
                    .forEach(chunk ->
                            frames.add(first, Packets.ipv4(pdu, Packets.SCTP, Packets.sctp(pdu, List.of(chunk)))));
        }
        return CaptureFiles.pcap(101, frames);
    }

    private static byte[] bundled() {
        Packets packets = new Packets();
        Map<String, List<byte[]>> last = new HashMap<>();
        List<byte[]> frames = new ArrayList<>();
        for (Pdu pdu : PDUS) {
            List<byte[]> chunks = new ArrayList<>(List.of(behind("03000010 fffffffa", new byte[8])));
            List<byte[]> fresh = packets.chunks(pdu, 100);
            chunks.addAll(requireNonNullElse(last.put(pdu.gnb() + " " + pdu.uplink(), fresh), List.of()));
            chunks.addAll(fresh);
            frames.add(Packets.ipv4(pdu, Packets.SCTP, Packets.sctp(pdu, chunks)));
        }
        return CaptureFiles.pcap(101, frames);
    }

    private static byte[] gzip(byte[] octets) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(octets);
        }
        return packed.toByteArray();
    }
}
