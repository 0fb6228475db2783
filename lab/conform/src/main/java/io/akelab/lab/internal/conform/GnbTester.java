package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Proposals;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Algorithms;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Port;
import java.util.function.Supplier;

/** A real gNB, with the tester as its AMF, its UPF, its neighbour and its UEs. */
final class GnbTester {
    /** The tester counts its ids from 1, and a gNB draws this radio identity once in 2^32 times. */
    private static final int NOBODY = 0;

    final CaseLab caseLab;
    final Cell cell;
    final Algorithms lists;
    final FramedLink<N2.Pdu> n2;
    final FramedLink<N3.Pdu> n3;
    final FramedLink<Rrc.Frame> radio;
    private int lastId;

    GnbTester(CaseLab caseLab) {
        this.caseLab = caseLab;
        cell = caseLab.topology.cell(CaseLab.GNB);
        lists = caseLab.topology.algorithms(CaseLab.GNB);
        Supplier<FramedLink<N2.Pdu>> amf =
                FramedLink.listen(caseLab, "N2", N2.Pdu.parser(), caseLab.address(CaseLab.AMF, Port.BACKHAUL));
        Supplier<FramedLink<N3.Pdu>> upf =
                FramedLink.listen(caseLab, "N3", N3.Pdu.parser(), caseLab.address(CaseLab.UPF, Port.BACKHAUL));
        caseLab.start(CaseLab.GNB);
        n2 = amf.get();
        n2.expect("NG Setup Request", N2.Pdu::hasSetupRequest);
        N2.NGSetupResponse.Builder response =
                N2.NGSetupResponse.newBuilder().setAmfId(caseLab.topology.amfId(CaseLab.AMF));
        if (caseLab.topology.variants().spec().getSeai()) {
            response.setKTicket(caseLab.octets(32));
        }
        n2.send(N2.Pdu.newBuilder().setSetupResponse(response).build());
        Finding.presume(!hasMoreOnN2(), "the gNB sent more on N2 before it had a UE");
        n3 = upf.get();
        n3.expect("N3 set-up", N3.Pdu::hasSetup);
        radio = FramedLink.dial(caseLab, "radio", Rrc.Frame.parser(), caseLab.address(CaseLab.GNB, Port.SERVICE));
        radio.expect("system information", Rrc.Frame::hasSystemInformation);
    }

    /** A gNB answers a message about an unknown UE with an Error Indication. */
    boolean hasMoreOnN2() {
        return n2.hasMore(
                N2.Pdu.newBuilder()
                        .setAmfUeId(NOBODY)
                        .setRanUeId(NOBODY)
                        .setSessionRequest(N2.PDUSessionResourceRequest.getDefaultInstance())
                        .build(),
                pdu -> pdu.hasErrorIndication() && pdu.getAmfUeId() == NOBODY);
    }

    /** A gNB tells an unknown radio identity that it is out of sync. */
    boolean hasMoreOnRadio() {
        return radio.hasMore(
                Rrc.Frame.newBuilder().setRnti(NOBODY).build(),
                frame -> frame.hasOutOfSync() && frame.getRnti() == NOBODY);
    }

    /** A UE with AS security, set up as for a registration. */
    RadioUe connect(Ies.Capabilities capabilities) {
        RadioUe ue = new RadioUe(this, ++lastId);
        ue.connect(capabilities);
        return ue;
    }

    /** A UE that the neighbour hands over. The gNB has acknowledged, and the UE has yet to arrive. */
    RadioUe prepareOverXn(Ies.Capabilities capabilities, Ies.Algorithms atSource) {
        FramedLink<Xn.Pdu> xn =
                FramedLink.dial(caseLab, "Xn", Xn.Pdu.parser(), caseLab.address(CaseLab.GNB, Port.BACKHAUL));
        xn.send(Xn.Pdu.newBuilder()
                .setSetupRequest(Xn.XnSetupRequest.newBuilder()
                        .setGnb(CaseLab.NEIGHBOUR)
                        .setCellId(caseLab.topology.cell(CaseLab.NEIGHBOUR).id()))
                .build());
        xn.expect("Xn Setup Response", Xn.Pdu::hasSetupResponse);
        RadioUe ue = new RadioUe(this, ++lastId);
        Key key = caseLab.newKey("k_gnb", 32);
        xn.send(Xn.Pdu.newBuilder()
                .setSourceId(lastId)
                .setHandoverRequest(Xn.HandoverRequest.newBuilder()
                        .setAmfId(caseLab.topology.amfId(CaseLab.AMF))
                        .setAmfUeId(lastId)
                        .setKey(ByteString.copyFrom(key.bytes()))
                        .setCapabilities(capabilities)
                        .setSourceAlgorithms(atSource))
                .build());
        if (caseLab.topology.variants().spec().getTargetSecret()) {
            N2.Pdu request = n2.expect("target's secret", N2.Pdu::hasTargetSecretRequest);
            key = Proposals.withTargetSecret(
                    DerivationLog.NONE,
                    key,
                    Key.of(request.getTargetSecretRequest().getKTarget().toByteArray()));
            n2.send(request.toBuilder()
                    .setTargetSecretResponse(
                            N2.TargetSecretResponse.newBuilder().setNas(caseLab.octets(16)))
                    .build());
        }
        ue.obey(
                xn.expect("Handover Request Acknowledge", Xn.Pdu::hasHandoverAcknowledge)
                        .getHandoverAcknowledge()
                        .getCommand(),
                key,
                atSource);
        return ue;
    }

    /** As {@link #prepareOverXn}, but for an N2 handover. */
    RadioUe prepareOverN2(Ies.Capabilities capabilities, Ies.Algorithms atSource) {
        RadioUe ue = new RadioUe(this, ++lastId);
        Key nh = caseLab.newKey("nh", 32);
        n2.send(N2.Pdu.newBuilder()
                .setAmfUeId(lastId)
                .setHandoverRequest(N2.HandoverRequest.newBuilder()
                        .setNextHop(N2.NextHop.newBuilder()
                                .setNh(ByteString.copyFrom(nh.bytes()))
                                .setNcc(2))
                        .setCapabilities(capabilities)
                        .setContainer(N2.SourceToTarget.newBuilder().setSourceAlgorithms(atSource)))
                .build());
        Rrc.RRCReconfiguration command = n2.expect("Handover Request Acknowledge", N2.Pdu::hasHandoverAcknowledge)
                .getHandoverAcknowledge()
                .getCommand();
        ue.obey(command, Kdf5g.kNgRanStar(DerivationLog.NONE, nh, true, cell.pci(), cell.arfcn()), atSource);
        return ue;
    }
}
