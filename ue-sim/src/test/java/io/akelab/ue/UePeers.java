package io.akelab.ue;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.UeState;
import io.akelab.runtime.config.Cell;
import io.akelab.testing.internal.nodes.FakeLink;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.Octets;
import io.akelab.testing.internal.nodes.Outcome;
import io.akelab.testing.internal.nodes.PdcpPeer;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import io.akelab.testing.internal.nodes.Side;

/** A real UE, with the test as gnb1, gnb2 and the core. The USIM and the challenge are test set 1 of TS 35.208. */
final class UePeers {
    static final long SQN = 0xff9bb4d0b607L;
    static final ByteString RAND = hex("23553cbe9637a89d218ae64dae47bf35");
    static final ByteString SQN_XOR_AK = Octets.number(SQN ^ 0xaa689c648370L, 6);
    static final ByteString AUTN = SQN_XOR_AK.concat(hex("b9b9" + "4a9ffac354dfafb3"));
    static final ByteString CK_IK = hex("b40ba9a3c58b2a05bbf0d987b21bf8cb" + "f769bcd751044604127672711c6d3441");
    static final ByteString RES = hex("a54211d5e3ba50bf");
    static final ByteString ABBA = hex("0000");
    static final ByteString K_AMF =
            ReferenceKeys.kAmf(ReferenceKeys.kSeaf(ReferenceKeys.kAusf(CK_IK, SQN_XOR_AK)), SUPI, ABBA);
    /** The Security Mode Complete has the uplink COUNT 0. */
    static final ByteString FIRST_K_GNB = ReferenceKeys.kGnb(K_AMF, 0);

    /** The low five bits of an SQN are its index (TS 33.102 C.3.2). */
    private static final int SEQ_STEP = 32;

    static final int NGKSI = 1;
    static final ByteString PLMN = hex("00f110");
    static final Ies.Guti GUTI =
            Ies.Guti.newBuilder().setPlmn(PLMN).setAmfId(1).setTmsi(0xcafe).build();

    /** A cell, and the test's end of its radio link. */
    record Radio(Cell cell, FakeLink<Rrc.Frame> link) {}

    final NodeHarness ue = new NodeHarness(LabSpec.getDefaultInstance(), "ue-sim", UeSim::new);
    final Radio gnb1 = radio("gnb1");
    final Radio gnb2 = radio("gnb2");
    NasPeer nas = new NasPeer(K_AMF, Side.NETWORK);
    PdcpPeer srb;
    Radio serving = gnb1;
    int rnti;

    UePeers() {
        insert(sim());
    }

    static Admin.Sim.Builder sim() {
        return Admin.Sim.newBuilder()
                .setName("ue1")
                .setK(hex("465b5ce8b199b49faa5f0a2ee238a6bc"))
                .setOpc(hex("cd63cb71954a9f4e48a5994e37a02baf"))
                .setSqn(SQN - SEQ_STEP)
                .setCapabilities(ALL_ALGORITHMS);
    }

    void insert(Admin.Sim.Builder sim) {
        order(Admin.Order.newBuilder().setInsertSim(sim)).response();
    }

    Outcome<Admin.Reply> order(Admin.Order.Builder order) {
        return ue.order(order.setSupi(SUPI));
    }

    UeState state() {
        return order(Admin.Order.newBuilder().setInspect(Admin.Inspect.getDefaultInstance()))
                .response()
                .getContext()
                .getState();
    }

    private Radio radio(String name) {
        Cell cell = ue.topology().cell(name);
        FakeLink<Rrc.Frame> link = ue.link(name, Rrc.Frame.parser());
        link.send(Rrc.Frame.newBuilder()
                .setSystemInformation(Rrc.SystemInformation.newBuilder()
                        .setPlmn(PLMN)
                        .setPci(cell.pci())
                        .setArfcn(cell.arfcn())
                        .setCellId(cell.id())
                        .setTac(cell.tac())));
        return new Radio(cell, link);
    }

    void sendSrb(ByteString pdu) {
        serving.link().send(Rrc.Frame.newBuilder().setRnti(rnti).setSrb1(pdu));
    }

    void sendRrc(Rrc.Message.Builder message) {
        sendSrb(srb.protect(message));
    }

    Rrc.Message expectRrc() {
        return srb.openRrc(serving.link()
                .expect(frame -> frame.hasSrb1() && frame.getRnti() == rnti)
                .getSrb1());
    }

    void sendNas(ByteString pdu) {
        sendRrc(Rrc.Message.newBuilder()
                .setDownlinkTransfer(Rrc.DLInformationTransfer.newBuilder().setNas(pdu)));
    }

    ByteString expectNas() {
        return expectRrc().getUplinkTransfer().getNas();
    }

    /** Answers the UE's RRC Setup Request, and returns its first NAS message. */
    ByteString acceptConnection() {
        long contentionId = serving.link()
                .expect(frame -> frame.getSrb0().hasSetupRequest())
                .getContentionId();
        srb = PdcpPeer.srb(Side.NETWORK);
        serving.link()
                .send(Rrc.Frame.newBuilder()
                        .setContentionId(contentionId)
                        .setRnti(++rnti)
                        .setSrb0(Rrc.Message.newBuilder().setSetup(Rrc.RRCSetup.getDefaultInstance())));
        return expectRrc().getSetupComplete().getNas();
    }

    Nas.RegistrationRequest beginRegistration() {
        order(Admin.Order.newBuilder().setRegister(RegisterRequest.newBuilder().setCell("gnb1")));
        return NasPeer.openPlain(acceptConnection()).getRegistrationRequest();
    }

    Nas.Message challenge(ByteString autn) {
        sendNas(NasPeer.plain(Nas.Message.newBuilder()
                .setAuthenticationRequest(Nas.AuthenticationRequest.newBuilder()
                        .setNgksi(NGKSI)
                        .setAbba(ABBA)
                        .setRand(RAND)
                        .setAutn(autn))));
        return NasPeer.openPlain(expectNas());
    }

    void authenticate() {
        beginRegistration();
        assertThat(challenge(AUTN).hasAuthenticationResponse()).isTrue();
    }

    static Nas.Message.Builder securityModeCommand(Ies.Algorithms algorithms, Ies.Capabilities replayed) {
        return Nas.Message.newBuilder()
                .setSecurityModeCommand(Nas.SecurityModeCommand.newBuilder()
                        .setAlgorithms(algorithms)
                        .setNgksi(NGKSI)
                        .setReplayedCapabilities(replayed));
    }

    void secureNas() {
        sendNas(nas.protect(NasPeer.NEW_CONTEXT, securityModeCommand(AES, ALL_ALGORITHMS)));
        assertThat(nas.open(NasPeer.CIPHERED_NEW_CONTEXT, expectNas()).hasSecurityModeComplete())
                .isTrue();
    }

    void secureRadio(ByteString kGnb) {
        srb.startIntegrity(kGnb);
        sendRrc(Rrc.Message.newBuilder()
                .setSecurityModeCommand(Rrc.SecurityModeCommand.newBuilder().setAlgorithms(AES)));
        assertThat(expectRrc().hasSecurityModeComplete()).isTrue();
        srb.startCiphering();
    }

    Nas.Message.Builder registrationAccept() {
        return Nas.Message.newBuilder()
                .setRegistrationAccept(Nas.RegistrationAccept.newBuilder()
                        .setGuti(GUTI)
                        .setTac(serving.cell().tac()));
    }

    /** A whole registration at gnb1. */
    void register() {
        authenticate();
        secureNas();
        secureRadio(FIRST_K_GNB);
        sendNas(nas.protect(NasPeer.CIPHERED, registrationAccept()));
        assertThat(nas.open(NasPeer.CIPHERED, expectNas()).hasRegistrationComplete())
                .isTrue();
        ue.expectSilence();
    }

    static Nas.Message.Builder configurationUpdate() {
        return Nas.Message.newBuilder()
                .setConfigurationUpdateCommand(
                        Nas.ConfigurationUpdateCommand.newBuilder().setGuti(GUTI));
    }

    /** Requires that NAS and RRC still work in both directions, under the keys that the network has. */
    void assertServed() {
        sendNas(nas.protect(NasPeer.CIPHERED, configurationUpdate()));
        assertThat(nas.open(NasPeer.CIPHERED, expectNas()).hasConfigurationUpdateComplete())
                .isTrue();
        ue.expectSilence();
    }
}
