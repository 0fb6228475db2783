package io.akelab.amf;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.key;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.SmfGrpc;
import io.akelab.proto.control.LabSpec;
import io.akelab.testing.internal.nodes.FakeLink;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import io.akelab.testing.internal.nodes.Side;
import java.util.List;
import java.util.function.Predicate;

/** A real AMF, with the test as its AUSF, its UPF, two of its gNBs and one UE. */
final class AmfPeers {
    static final ByteString RAND = key(1).substring(16);
    static final ByteString AUTN = key(2).substring(16);
    static final ByteString RES_STAR = key(3).substring(16);
    static final ByteString K_SEAF = key(4);
    static final ByteString K_AMF = ReferenceKeys.kAmf(K_SEAF, SUPI, hex("0000"));
    /** The Security Mode Complete has the uplink COUNT 0. */
    static final ByteString FIRST_K_GNB = ReferenceKeys.kGnb(K_AMF, 0);

    private static final int NO_KEY = 7;

    final NodeHarness amf = new NodeHarness(LabSpec.getDefaultInstance(), "amf1", Amf::new);
    final FakeLink<N2.Pdu> gnb1 = link("gnb1");
    final FakeLink<N2.Pdu> gnb2 = link("gnb2");
    final NasPeer nas = new NasPeer(K_AMF, Side.UE);
    Ies.Guti guti;

    private FakeLink<N2.Pdu> serving = gnb1;
    private N2.Pdu ids;
    private int lastRanUeId;

    AmfPeers() {
        Core.Recovery upf =
                Core.Recovery.newBuilder().setStartUnixNanos(amf.unixNanos()).build();
        amf.expectCall(SmfGrpc.getHeartbeatMethod()).answer(upf);
        amf.alwaysAnswer(SmfGrpc.getHeartbeatMethod(), upf);
    }

    private FakeLink<N2.Pdu> link(String cell) {
        FakeLink<N2.Pdu> link = amf.link(cell, N2.Pdu.parser());
        link.send(N2.Pdu.newBuilder()
                .setSetupRequest(N2.NGSetupRequest.newBuilder()
                        .setGnb(cell)
                        .setCellId(amf.topology().cell(cell).id())));
        link.expect(N2.Pdu::hasSetupResponse);
        return link;
    }

    /** A PDU with the ids of the UE's association at its serving cell. */
    N2.Pdu.Builder n2() {
        return ids.toBuilder();
    }

    /** The next PDU to the serving cell. */
    N2.Pdu expect(Predicate<N2.Pdu> kind) {
        N2.Pdu pdu = serving.expect(kind);
        assertThat(pdu.getRanUeId()).isEqualTo(ids.getRanUeId());
        ids = pdu.toBuilder().clearMessage().build();
        return pdu;
    }

    ByteString expectNas() {
        return expect(N2.Pdu::hasDownlinkNas).getDownlinkNas().getNas();
    }

    void sendNas(ByteString pdu) {
        serving.send(n2().setUplinkNas(N2.UplinkNASTransport.newBuilder().setNas(pdu)));
    }

    /** Opens a new association with this first message. */
    void connect(ByteString pdu) {
        ids = N2.Pdu.newBuilder().setRanUeId(++lastRanUeId).build();
        serving.send(n2().setInitialUeMessage(N2.InitialUEMessage.newBuilder().setNas(pdu)));
    }

    void requestRegistration(Ies.Capabilities capabilities) {
        Ies.Suci.Builder suci = Ies.Suci.newBuilder()
                .setPlmn(hex("00f110"))
                .setRoutingIndicator("0")
                .setScheme(1)
                .setHomeKeyId(1)
                .setSchemeOutput(key(5).concat(key(6)).substring(0, 45));
        connect(NasPeer.plain(Nas.Message.newBuilder()
                .setRegistrationRequest(Nas.RegistrationRequest.newBuilder()
                        .setNgksi(NO_KEY)
                        .setSuci(suci)
                        .setCapabilities(capabilities))));
    }

    /** Gives the AMF the vector that it has asked for, and returns what it had asked. */
    Core.AuthenticationInfo giveVector() {
        var call = amf.expectCall(AusfGrpc.getAuthenticateMethod());
        call.answer(Core.ServingVector.newBuilder()
                .setRunId(1)
                .setRand(RAND)
                .setAutn(AUTN)
                .setHxresStar(ReferenceKeys.hresStar(RAND, RES_STAR))
                .setNonce(call.request().getNonce())
                .build());
        return call.request();
    }

    Nas.AuthenticationRequest expectChallenge() {
        Nas.AuthenticationRequest request = NasPeer.openPlain(expectNas()).getAuthenticationRequest();
        assertThat(List.of(request.getRand(), request.getAutn())).containsExactly(RAND, AUTN);
        return request;
    }

    /** A registration, up to the Authentication Request. */
    void beChallenged(Ies.Capabilities capabilities) {
        requestRegistration(capabilities);
        giveVector();
        expectChallenge();
    }

    void respond(ByteString resStar) {
        sendNas(NasPeer.plain(Nas.Message.newBuilder()
                .setAuthenticationResponse(
                        Nas.AuthenticationResponse.newBuilder().setResStar(resStar))));
    }

    /** A registration, up to the AUSF's confirmation. */
    void authenticate(Ies.Capabilities capabilities) {
        beChallenged(capabilities);
        respond(RES_STAR);
        amf.expectCall(AusfGrpc.getConfirmMethod())
                .answer(Core.Confirmed.newBuilder()
                        .setSupi(SUPI)
                        .setKSeaf(K_SEAF)
                        .build());
    }

    Nas.SecurityModeCommand expectSecurityModeCommand() {
        return nas.open(NasPeer.NEW_CONTEXT, expectNas()).getSecurityModeCommand();
    }

    ByteString securityModeComplete() {
        return nas.protect(
                NasPeer.CIPHERED_NEW_CONTEXT,
                Nas.Message.newBuilder().setSecurityModeComplete(Nas.SecurityModeComplete.getDefaultInstance()));
    }

    N2.InitialContextSetupRequest acceptContextSetup() {
        N2.InitialContextSetupRequest request =
                expect(N2.Pdu::hasContextSetupRequest).getContextSetupRequest();
        serving.send(n2().setContextSetupResponse(N2.InitialContextSetupResponse.getDefaultInstance()));
        return request;
    }

    /** A whole registration at gnb1. */
    N2.InitialContextSetupRequest register() {
        authenticate(ALL_ALGORITHMS);
        expectSecurityModeCommand();
        sendNas(securityModeComplete());
        N2.InitialContextSetupRequest setup = acceptContextSetup();
        guti = nas.open(NasPeer.CIPHERED, setup.getNas())
                .getRegistrationAccept()
                .getGuti();
        sendNas(nas.protect(
                NasPeer.CIPHERED,
                Nas.Message.newBuilder().setRegistrationComplete(Nas.RegistrationComplete.getDefaultInstance())));
        amf.expectSilence();
        return setup;
    }

    void goIdle() {
        serving.send(n2().setReleaseRequest(
                        N2.UEContextReleaseRequest.newBuilder().setCause(Ies.Cause.CAUSE_USER_INACTIVITY)));
        expectRelease();
        amf.expectSilence();
    }

    Ies.Cause expectRelease() {
        Ies.Cause cause = expect(N2.Pdu::hasReleaseCommand).getReleaseCommand().getCause();
        serving.send(n2().setReleaseComplete(N2.UEContextReleaseComplete.getDefaultInstance()));
        return cause;
    }

    ByteString serviceRequest() {
        return nas.protect(
                NasPeer.INTEGRITY,
                Nas.Message.newBuilder()
                        .setServiceRequest(Nas.ServiceRequest.newBuilder().setGuti(guti)));
    }

    /** The UE has arrived at this cell over Xn. */
    N2.PathSwitchRequestAcknowledge switchPath(FakeLink<N2.Pdu> target, Ies.Capabilities reported) {
        serving = target;
        ids = n2().setRanUeId(++lastRanUeId).build();
        target.send(n2().setPathSwitchRequest(N2.PathSwitchRequest.newBuilder().setCapabilities(reported)));
        return expect(N2.Pdu::hasPathSwitchAcknowledge).getPathSwitchAcknowledge();
    }

    /** The serving cell asks for an N2 handover to gnb2. Returns what gnb2 is sent. */
    N2.Pdu requireHandover() {
        serving.send(n2().setHandoverRequired(N2.HandoverRequired.newBuilder()
                .setTargetCellId(amf.topology().cell("gnb2").id())
                .setContainer(N2.SourceToTarget.newBuilder().setSourceAlgorithms(AES))));
        return gnb2.expect(N2.Pdu::hasHandoverRequest);
    }

    /** An N2 handover that gnb2 refuses. */
    N2.HandoverRequest failHandover() {
        N2.Pdu request = requireHandover();
        gnb2.send(request.toBuilder()
                .setHandoverFailure(N2.HandoverFailure.newBuilder().setCause(Ies.Cause.CAUSE_NO_RADIO_RESOURCES)));
        expect(N2.Pdu::hasPreparationFailure);
        return request.getHandoverRequest();
    }
}
