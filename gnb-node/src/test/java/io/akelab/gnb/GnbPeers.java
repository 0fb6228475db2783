package io.akelab.gnb;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.key;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.testing.internal.nodes.FakeLink;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.Outcome;
import io.akelab.testing.internal.nodes.PdcpPeer;
import io.akelab.testing.internal.nodes.Side;

/** A real gnb1, with the test as its AMF, its UPF, its neighbour gnb2 and one UE. */
final class GnbPeers {
    static final ByteString K_GNB = key(1);
    static final ByteString NH = key(2);
    static final ByteString NAS = hex("7e00aabbcc");
    static final int AMF_UE_ID = 11;
    /** The neighbour's id for a handover. */
    static final int XN_ID = 22;

    final NodeHarness gnb;
    final Cell own;
    final Cell neighbour;
    final FakeLink<N2.Pdu> n2;
    final FakeLink<N3.Pdu> n3;
    final FakeLink<Xn.Pdu> xn;
    final FakeLink<Rrc.Frame> radio;
    PdcpPeer srb = PdcpPeer.srb(Side.UE);
    int rnti;
    private int ranUeId;

    GnbPeers() {
        gnb = new NodeHarness(LabSpec.getDefaultInstance(), "gnb1", Gnb::new);
        own = gnb.topology().cell("gnb1");
        neighbour = gnb.topology().cell("gnb2");
        n2 = gnb.link("amf1", N2.Pdu.parser());
        n2.expect(N2.Pdu::hasSetupRequest);
        n2.send(N2.Pdu.newBuilder()
                .setSetupResponse(
                        N2.NGSetupResponse.newBuilder().setAmfId(gnb.topology().amfId("amf1"))));
        n3 = gnb.link("upf1", N3.Pdu.parser());
        n3.expect(N3.Pdu::hasSetup);
        xn = gnb.link("gnb2", Xn.Pdu.parser());
        xn.expect(Xn.Pdu::hasSetupRequest);
        xn.send(Xn.Pdu.newBuilder().setSetupResponse(Xn.XnSetupResponse.getDefaultInstance()));
        radio = gnb.link("ue", Rrc.Frame.parser());
        radio.expect(Rrc.Frame::hasSystemInformation);
    }

    /** A PDU with the ids of the UE's association. */
    N2.Pdu.Builder fromAmf() {
        return N2.Pdu.newBuilder().setAmfUeId(AMF_UE_ID).setRanUeId(ranUeId);
    }

    void sendSrb(ByteString pdu) {
        radio.send(Rrc.Frame.newBuilder().setRnti(rnti).setSrb1(pdu));
    }

    Rrc.Message expectRrc() {
        return srb.openRrc(radio.expect(frame -> frame.hasSrb1() && frame.getRnti() == rnti)
                .getSrb1());
    }

    ByteString reconfigurationComplete() {
        return srb.protect(Rrc.Message.newBuilder()
                .setReconfigurationComplete(Rrc.RRCReconfigurationComplete.getDefaultInstance()));
    }

    ByteString securityModeComplete() {
        return srb.protect(
                Rrc.Message.newBuilder().setSecurityModeComplete(Rrc.SecurityModeComplete.getDefaultInstance()));
    }

    /** RRC set-up, and then the AMF's Initial Context Setup Request. */
    void requestContext(Ies.Capabilities capabilities) {
        radio.send(Rrc.Frame.newBuilder()
                .setContentionId(1)
                .setSrb0(Rrc.Message.newBuilder().setSetupRequest(Rrc.RRCSetupRequest.getDefaultInstance())));
        rnti = radio.expect(frame -> frame.getSrb0().hasSetup()).getRnti();
        sendSrb(srb.protect(Rrc.Message.newBuilder()
                .setSetupComplete(Rrc.RRCSetupComplete.newBuilder().setNas(NAS))));
        ranUeId = n2.expect(N2.Pdu::hasInitialUeMessage).getRanUeId();
        n2.send(fromAmf()
                .setContextSetupRequest(N2.InitialContextSetupRequest.newBuilder()
                        .setKGnb(K_GNB)
                        .setCapabilities(capabilities)
                        .setNas(NAS)));
        srb.startIntegrity(K_GNB);
    }

    /** A UE with AS security under {@link #K_GNB}. */
    void connect() {
        requestContext(ALL_ALGORITHMS);
        assertThat(expectRrc().hasSecurityModeCommand()).isTrue();
        sendSrb(securityModeComplete());
        srb.startCiphering();
        n2.expect(N2.Pdu::hasContextSetupResponse);
        assertThat(expectRrc().getDownlinkTransfer().getNas()).isEqualTo(NAS);
        gnb.expectSilence();
    }

    /** The UE turns to the identity and the key of a handover command. */
    void obey(Rrc.RRCReconfiguration command, ByteString kGnb) {
        assertThat(command.getSync().getPci()).isEqualTo(own.pci());
        rnti = command.getSync().getRnti();
        srb = PdcpPeer.srb(Side.UE, kGnb);
    }

    /** The neighbour asks the gNB to take the UE over, with {@link #K_GNB} as K_NG-RAN*. */
    Xn.Pdu prepareOverXn(int ncc, Ies.Capabilities capabilities) {
        xn.send(Xn.Pdu.newBuilder()
                .setSourceId(XN_ID)
                .setHandoverRequest(Xn.HandoverRequest.newBuilder()
                        .setAmfId(gnb.topology().amfId("amf1"))
                        .setAmfUeId(AMF_UE_ID)
                        .setKey(K_GNB)
                        .setNcc(ncc)
                        .setCapabilities(capabilities)
                        .setSourceAlgorithms(AES)));
        return xn.expect(answer -> answer.getSourceId() == XN_ID);
    }

    N2.PathSwitchRequest expectPathSwitch() {
        N2.Pdu pdu = n2.expect(N2.Pdu::hasPathSwitchRequest);
        assertThat(pdu.getAmfUeId()).isEqualTo(AMF_UE_ID);
        ranUeId = pdu.getRanUeId();
        return pdu.getPathSwitchRequest();
    }

    /** The AMF gives the gNB {@link #NH} with NCC 2. */
    void acknowledgePathSwitch() {
        n2.send(fromAmf()
                .setPathSwitchAcknowledge(N2.PathSwitchRequestAcknowledge.newBuilder()
                        .setNextHop(N2.NextHop.newBuilder().setNh(NH).setNcc(2))));
    }

    /** A UE that has come over Xn, so the gNB holds an unused NH. */
    void arriveOverXn() {
        obey(prepareOverXn(0, ALL_ALGORITHMS).getHandoverAcknowledge().getCommand(), K_GNB);
        sendSrb(reconfigurationComplete());
        expectPathSwitch();
        acknowledgePathSwitch();
        xn.expect(Xn.Pdu::hasContextRelease);
        gnb.expectSilence();
    }

    Outcome<Admin.Reply> orderHandover(String target, Via via) {
        return gnb.order(Admin.Order.newBuilder()
                .setRnti(rnti)
                .setHandover(Admin.Handover.newBuilder().setTo(target).setVia(via)));
    }

    /** Requires that RRC still works in both directions, under the keys that the UE has. */
    void assertServed() {
        sendSrb(srb.protect(Rrc.Message.newBuilder()
                .setUplinkTransfer(Rrc.ULInformationTransfer.newBuilder().setNas(NAS))));
        assertThat(n2.expect(N2.Pdu::hasUplinkNas).getUplinkNas().getNas()).isEqualTo(NAS);
        n2.send(fromAmf().setDownlinkNas(N2.DownlinkNASTransport.newBuilder().setNas(NAS)));
        assertThat(expectRrc().getDownlinkTransfer().getNas()).isEqualTo(NAS);
        gnb.expectSilence();
    }
}
