package io.akelab.lab.control;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.akelab.crypto.Plmn;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.LocalLab;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.UeView;
import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.IeRule;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.UeTypes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One lab's cells and UEs at another lab's AMF. NGAP goes over TCP, so all but the SCTP socket is under test. */
class StandardN2Test {
    private static final String UE1 =
            "--k 465b5ce8b199b49faa5f0a2ee238a6bc --op cdc202d5123e20f62b6d676ac72cb318 --supi imsi-001010000000001";

    @TempDir
    static Path folder;

    private static int port;
    private static LocalLab coreLab;
    private static LocalLab ranLab;
    private static NgapRelay relay;
    private static LabClient core;
    private static LabClient ran;

    @BeforeAll
    static void start() throws IOException {
        port = freePort();
        coreLab = LocalLab.start(
                LabFile.specOf(file(
                        "core.yaml",
                        "lab: {cells: [{name: own}], n2: {transport: tcp, listen: {amf1: '127.0.0.1:" + port + "'}}}")),
                false);
        relay = new NgapRelay(port);
        ranLab = LocalLab.start(LabFile.specOf(file("ran.yaml", connecting(relay.port(), ""))), false);
        core = coreLab.connect();
        ran = ranLab.connect();
    }

    @AfterAll
    static void stop() throws IOException {
        ran.close();
        core.close();
        ranLab.close();
        relay.close();
        coreLab.close();
    }

    @AfterEach
    void mendTheCore() {
        relay.downlink = UnaryOperator.identity();
    }

    @Test
    void aUeLivesItsWholeLifeInTheOutsideCoreAndWiresharksFormatHasIt() throws IOException {
        Path capture = folder.resolve("run.pcapng");
        Path scenario = file("life.yaml", """
    steps:
      - register: {ue: ue1, cell: gnb1}
        expect: {amf: amf1}
      - open_session: {ue: ue1}
      - handover: {ue: ue1, to: gnb2}
        expect: {kind: xn_horizontal}
      - handover: {ue: ue1, to: gnb3}
        expect: {kind: xn_vertical, ncc: 2}
      - handover: {ue: ue1, to: gnb4}
        expect: {kind: n2, ncc: 4}
      - release: {ue: ue1}
      - service_request: {ue: ue1, cell: gnb2}
        expect: {sessions: {cell: [{id: 1}]}}
      - open_session: {ue: ue1, dnn: nowhere}
        expect: {ok: false, cause: dnn_not_subscribed}
      - close_session: {ue: ue1}
      - deregister: {ue: ue1}
    """);
        Cli.run("run", scenario, "--lab", ranLab.address(), "--pcap", capture, "--show-keys")
                .succeeded();

        JsonObject ue = Cli.run((Object[]) ("inspect " + capture + " --json " + UE1).split(" "))
                .succeeded()
                .json()
                .getAsJsonArray("ues")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(each -> each.toString().contains("imsi-001010000000001"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(ue.getAsJsonArray("keys"))
                .hasSize(5)
                .allMatch(key -> key.getAsJsonObject().get("matches").getAsBoolean());
    }

    @Test
    void theConnectedLabRunsOnlyCellsAndUes() {
        assertThat(ran.query()
                        .getTopology(GetTopologyRequest.getDefaultInstance())
                        .getNodesList())
                .filteredOn(node -> !node.getOutside())
                .extracting(NodeView::getRole)
                .containsOnly("gnb", "ue-sim");
        assertThatThrownBy(() -> ran.control().reallocateGuti(ue("ue2")))
                .hasMessageContaining("its core is somebody else's");
        assertThatThrownBy(() -> ran.control()
                        .injectFault(InjectFaultRequest.newBuilder()
                                .setAction(FaultAction.FAULT_ACTION_FORGE)
                                .setFrom("gnb1")
                                .setTo("amf1")
                                .setFrame("00")
                                .build()))
                .hasMessageContaining("somebody else's");
    }

    @Test
    void theListeningLabShowsAnOutsideUeAndPagesIt() {
        connect("ue2");
        assertThat(core.query().listUes(ListUesRequest.getDefaultInstance()).getUesList())
                .filteredOn(view -> view.getUe().equals("ue2"))
                .singleElement()
                .returns("gnb:1", UeView::getCell)
                .returns(true, UeView::getOutside)
                .returns(UeState.UE_STATE_CONNECTED, UeView::getState);

        ran.control().release(ue("ue2"));
        StepResult paged = core.control()
                .page(ue("ue2").toBuilder()
                        .setReport(Report.newBuilder().setTrace(true))
                        .build());

        assertThat(paged.getTraceList())
                .anyMatch(event -> event.getNode().equals("gnb:1")
                        && event.getFrame().getCarries().equals("ServiceRequest"));
        assertThat(ran.control().page(ue("ue2")).getState()).isEqualTo(UeState.UE_STATE_CONNECTED);
    }

    @Test
    void aWrongNhIsNamedAtThePathSwitchThatBringsIt() {
        connect("ue3");
        relay.downlink = pdu -> flip(pdu, Ies.SECURITY_CONTEXT, 5, 1);

        StepResult result = handOver("ue3", "gnb2");

        assertThat(result.getCause()).isEqualTo("wrong_nh");
        assertThat(result.getReason()).contains("NCC 2", "amf1's PathSwitchRequestAcknowledge");
    }

    @Test
    void aWrongNccIsNamed() {
        connect("ue4");
        // The NCC is the three bits after the sequence's two flags, so this makes 3 of 2.
        relay.downlink = pdu -> flip(pdu, Ies.SECURITY_CONTEXT, 0, 0x08);

        StepResult result = handOver("ue4", "gnb4");

        assertThat(result.getCause()).isEqualTo("wrong_ncc");
        assertThat(result.getReason()).contains("HandoverRequest has NCC 3", "reaches with NCC 2");
    }

    @Test
    void aWrongKGnbIsNamed() {
        relay.downlink = pdu -> flip(pdu, Ies.SECURITY_KEY, 0, 1);

        assertThat(register("ue5").getCause()).isEqualTo("wrong_k_gnb");
    }

    @Test
    void anAmfsIdOfFortyBitsFollowsTheUeThroughBothHandovers() throws Exception {
        Path lab = folder.resolve("wide.yaml");
        try (NgapRelay wide = new NgapRelay(port)) {
            wide.downlink = pdu -> withHighBits(pdu, 0xab);
            wide.uplink = pdu -> withHighBits(pdu, 0xab);
            Files.writeString(lab, connecting(wide.port(), ", first_gnb_id: 400") + """

    steps:
      - register: {ue: ue9, cell: gnb1}
      - open_session: {ue: ue9}
      - handover: {ue: ue9, to: gnb2}
      - handover: {ue: ue9, to: gnb4}
      - deregister: {ue: ue9}
    """);
            Cli.run("run", lab).succeeded();
        }
    }

    @Test
    void aLoadUsesTheLabsOwnSubscribers() {
        JsonObject report = Cli.run(
                        "load",
                        "--lab",
                        ranLab.address(),
                        "--ues",
                        2,
                        "--duration",
                        "300ms",
                        "--mix",
                        "xn=2,n2=1,idle=1",
                        "--json")
                .succeeded()
                .json();

        assertThat(report.get("completed").getAsInt()).isPositive();
        assertThat(report.get("failed").getAsInt()).isZero();
        assertThat(Cli.run("load", "--lab", ranLab.address(), "--ues", 11).err())
                .contains("has 10 where 11 are needed");
    }

    @Test
    void conformRunsTheCasesThatShowOnN2() throws IOException {
        Path lab = file(
                "conform.yaml",
                "lab: {timers: {reordering: 30ms}, subscribers: [{name: ue8, supi: imsi-001010000000008, k: 465b5ce8b199b49faa5f0a2ee238a6c3, op: cdc202d5123e20f62b6d676ac72cb318}], n2: {transport: tcp, first_gnb_id: 100, connect: {amf1: '127.0.0.1:"
                        + port + "'}}}");

        JsonObject report = Cli.run("conform", lab, "--only", "33.512,33.514", "--json")
                .succeeded()
                .json();

        assertThat(report.get("pass").getAsInt()).isEqualTo(14);
        assertThat(report.getAsJsonArray("cases"))
                .filteredOn(
                        each -> each.getAsJsonObject().get("id").getAsString().startsWith("TC_SYNC_FAIL"))
                .isNotEmpty()
                .allMatch(each ->
                        each.getAsJsonObject().get("reason").getAsString().contains("inside of the core"));
    }

    @Test
    void badOctetsDrawAnErrorIndicationAndManyCloseThatAssociationAlone() throws IOException {
        connect("ue6");
        try (Socket peer = new Socket(InetAddress.getLoopbackAddress(), port)) {
            peer.setSoTimeout(20_000);
            int answers = 0;
            for (byte[] answer = {}; answer != null && answers < 100; answers++) {
                NgapRelay.write(peer, new byte[] {0, 21, 0, 9, (byte) answers});
                answer = readOrClosed(peer);
                assertThat(answer == null || NgapMessage.decode(answer).type() == NgapType.ERROR_INDICATION)
                        .isTrue();
            }
            assertThat(answers).isBetween(32, 33);
        }

        assertThat(handOver("ue6", "gnb4").getOk()).isTrue();
    }

    @Test
    void aGnbOfAnotherNetworkIsRefusedWithTheCause() throws IOException {
        Plmn other = new Plmn("999", "70");
        try (Socket peer = new Socket(InetAddress.getLoopbackAddress(), port)) {
            NgapRelay.write(
                    peer,
                    NgapType.NG_SETUP_REQUEST
                            .builder()
                            .put(Ies.GLOBAL_RAN_NODE_ID, NgapValues.gnb(other, 7, 32))
                            .put(
                                    Ies.SUPPORTED_TA_LIST,
                                    List.of(NgapValues.supportedTa(other, 1, List.of(NgapValues.slice(1)))))
                            .put(Ies.DEFAULT_PAGING_DRX, "v128")
                            .build()
                            .encode());

            NgapMessage answer = NgapMessage.decode(requireNonNull(NgapRelay.read(peer)));

            assertThat(answer.type()).isEqualTo(NgapType.NG_SETUP_FAILURE);
            assertThat(answer.get(Ies.CAUSE).value()).isEqualTo("unknown-PLMN-or-SNPN");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    n2: {connect: {amf1: localhost}}                                | expected HOST:PORT
    n2: {connect: {amf1: 'localhost:0'}}                            | n2.connect.amf1
    n2: {listen: {amf9: 'localhost:1'}}                             | no AMF named 'amf9'
    n2: {connect: {amf1: 'localhost:1'}, listen: {amf1: 'localhost:2'}} | runs no AMF
    n2: {encoding: asn1}                                            | expected protobuf or ngap
    n2: {encoding: ngap}, variants: {seai: true}                    | need protobuf
    n2: {encoding: ngap}, cells: [{name: a, rat: lte}]              | no S1AP
    n2: {encoding: ngap}, links: [{transport: tls}]                 | standard N2 has none
    """)
    void aWrongLabFileIsRefused(String fields, String words) throws IOException {
        assertThat(Cli.run(
                                "run",
                                file("wrong.yaml", "lab: {" + fields + "}\nsteps: [{register: {ue: ue1, cell: gnb1}}]"))
                        .refusal())
                .contains(words);
    }

    private static byte @Nullable [] readOrClosed(Socket peer) throws IOException {
        try {
            return NgapRelay.read(peer);
        } catch (SocketException reset) {
            return null;
        }
    }

    /** Changes the bits of one octet of an IE's value, if the PDU has that IE. */
    private static byte[] flip(byte[] pdu, Ie<?> ie, int octet, int bits) {
        byte[] changed = pdu.clone();
        NgapMessage.decode(pdu).ies().all().stream()
                .filter(each -> each.id() == ie.id())
                .forEach(each -> changed[
                                HexFormat.of()
                                                        .formatHex(pdu)
                                                        .indexOf(HexFormat.of().formatHex(each.value()))
                                                / 2
                                        + octet] ^=
                        (byte) bits);
        return changed;
    }

    /** Toggles the top octet of each of the AMF's ids, so a cell that loses it names an id that the AMF does not have. */
    private static byte[] withHighBits(byte[] pdu, long high) {
        NgapMessage message = NgapMessage.decode(pdu);
        NgapMessage.Builder changed = requireNonNull(message.type()).builder();
        for (IeRule rule : message.type().rules()) {
            copy(message, rule.ie(), changed);
        }
        for (Ie<Long> ie : List.of(Ies.AMF_UE_NGAP_ID, Ies.SOURCE_AMF_UE_NGAP_ID)) {
            Optional.ofNullable(message.find(ie)).ifPresent(id -> changed.put(ie, id ^ (high << 32)));
        }
        Optional.ofNullable(message.find(Ies.UE_NGAP_IDS))
                .map(ids -> ids.find(UeTypes.ID_PAIR))
                .ifPresent(pair -> changed.put(
                        Ies.UE_NGAP_IDS,
                        NgapValues.idPair(
                                pair.get(UeTypes.AMF_UE_NGAP_ID) ^ (high << 32), pair.get(UeTypes.RAN_UE_NGAP_ID))));
        return changed.build().encode();
    }

    private static <T> void copy(NgapMessage from, Ie<T> ie, NgapMessage.Builder to) {
        Optional.ofNullable(from.find(ie)).ifPresent(value -> to.put(ie, value));
    }

    private static StepResult register(String ue) {
        return ran.control()
                .register(RegisterRequest.newBuilder().setUe(ue).setCell("gnb1").build());
    }

    private static void connect(String ue) {
        assertThat(register(ue).getReason()).isEmpty();
        assertThat(ran.control()
                        .openSession(OpenSessionRequest.newBuilder().setUe(ue).build())
                        .getReason())
                .isEmpty();
    }

    private static StepResult handOver(String ue, String cell) {
        return ran.control()
                .handover(HandoverRequest.newBuilder().setUe(ue).setTo(cell).build());
    }

    private static UeRequest ue(String name) {
        return UeRequest.newBuilder().setUe(name).build();
    }

    private static String connecting(int to, String more) {
        return "lab: {n2: {transport: tcp, connect: {amf1: '127.0.0.1:" + to + "'}" + more + "}}";
    }

    private static Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
