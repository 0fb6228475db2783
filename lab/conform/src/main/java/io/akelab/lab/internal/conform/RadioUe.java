package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.MessageNames;
import java.util.List;

/** One UE at a gNB under test: its end of PDCP and RRC, and the core's end of its association and its tunnel. */
final class RadioUe {
    private static final int SRB1 = 0;
    private static final TrafficKeys UNPROTECTED =
            new TrafficKeys(Nea.NEA0, Key.of(new byte[16]), Nia.NIA0, Key.of(new byte[16]));

    private final GnbTester gnb;
    private final int amfUeId;
    private int ranUeId;
    private int rnti;
    private Key kGnb = Key.of(new byte[32]);
    private Ies.Algorithms algorithms = Ies.Algorithms.getDefaultInstance();
    private TrafficKeys rrc = UNPROTECTED;
    private TrafficKeys userPlane = UNPROTECTED;
    private boolean ciphering;
    private long nextSent;
    private long nextReceived;
    private int drb;
    private int teid;

    RadioUe(GnbTester gnb, int amfUeId) {
        this.gnb = gnb;
        this.amfUeId = amfUeId;
    }

    TrafficKeys rrc() {
        return rrc;
    }

    TrafficKeys userPlane() {
        return userPlane;
    }

    /** RRC set-up, Initial Context Setup and the AS security mode procedure. */
    void connect(Ies.Capabilities capabilities) {
        gnb.radio.send(Rrc.Frame.newBuilder()
                .setContentionId(amfUeId)
                .setSrb0(Rrc.Message.newBuilder().setSetupRequest(Rrc.RRCSetupRequest.getDefaultInstance()))
                .build());
        rnti = gnb.radio
                .expect("RRC Setup", frame -> frame.getSrb0().hasSetup())
                .getRnti();
        send(Rrc.Message.newBuilder()
                .setSetupComplete(Rrc.RRCSetupComplete.newBuilder().setNas(gnb.caseLab.octets(16))));
        ranUeId =
                gnb.n2.expect("Initial UE Message", N2.Pdu::hasInitialUeMessage).getRanUeId();

        Key key = gnb.caseLab.newKey("k_gnb", 32);
        gnb.n2.send(n2().setContextSetupRequest(N2.InitialContextSetupRequest.newBuilder()
                        .setKGnb(ByteString.copyFrom(key.bytes()))
                        .setCapabilities(capabilities)
                        .setNas(gnb.caseLab.octets(16)))
                .build());
        byte[] pdu = nextSignalling("Security Mode Command");
        Rrc.Message command = parse(PdcpPdu.peekSrb(pdu));
        Finding.presume(command.hasSecurityModeCommand(), "the gNB sent no Security Mode Command");
        use(key, command.getSecurityModeCommand().getAlgorithms());
        open(pdu);
        send(Rrc.Message.newBuilder().setSecurityModeComplete(Rrc.SecurityModeComplete.getDefaultInstance()));
        ciphering = true;
        Finding.require(
                gnb.n2.next("Initial Context Setup Response").hasContextSetupResponse(),
                "the gNB refused a correct Security Mode Complete");
        Finding.presume(
                open(nextSignalling("NAS message")).hasDownlinkTransfer(), "the gNB did not pass the AMF's message on");
        followKeyChange();
    }

    /** Takes the keys of a handover command into use. */
    void obey(Rrc.RRCReconfiguration command, Key key, Ies.Algorithms before) {
        rnti = command.getSync().getRnti();
        use(key, command.hasAlgorithms() ? command.getAlgorithms() : before);
        ciphering = true;
        nextSent = 0;
        nextReceived = 0;
        noteBearer(command);
    }

    /** Completes a handover, and gives what the gNB then tells the AMF. */
    N2.Pdu arrive() {
        complete();
        gnb.hasMoreOnRadio();
        Finding.require(gnb.hasMoreOnN2(), "the gNB did not accept a UE that followed its handover command");
        return gnb.n2.next("report of the UE's arrival");
    }

    /** Follows an intra-cell handover if the gNB has begun one, and says whether it had. */
    boolean followKeyChange() {
        while (gnb.hasMoreOnRadio()) {
            Rrc.Message message = open(nextSignalling("RRC message"));
            if (!message.hasSeaiTicket()) {
                Rrc.RRCReconfiguration command = message.getReconfiguration();
                Finding.presume(command.hasSync(), "the gNB sent " + MessageNames.of(message) + " unasked");
                obey(
                        command,
                        Kdf5g.kNgRanStar(DerivationLog.NONE, kGnb, false, gnb.cell.pci(), gnb.cell.arfcn()),
                        algorithms);
                complete();
                followKeyChange();
                return true;
            }
        }
        return false;
    }

    /** Has the gNB set up one PDU session in place of any other, and gives its DRB's id. */
    int openSession() {
        Ies.Session session = Ies.Session.newBuilder()
                .setId(1)
                .setDnn("internet")
                .setUpf(CaseLab.UPF)
                .setTeid(++teid)
                .setQos(Ies.Qos.newBuilder().setFiveQi(9))
                .build();
        Finding.presume(setSessions(List.of(session)).getDrbsCount() == 1, "the gNB set up no DRB for a session");
        return drb;
    }

    void closeSession() {
        setSessions(List.of());
    }

    private Rrc.RRCReconfiguration setSessions(List<Ies.Session> sessions) {
        gnb.n2.send(
                n2().setSessionRequest(N2.PDUSessionResourceRequest.newBuilder().addAllSessions(sessions))
                        .build());
        Rrc.Message message = open(nextSignalling("RRC Reconfiguration"));
        Finding.presume(message.hasReconfiguration(), "the gNB did not reconfigure the UE for its sessions");
        noteBearer(message.getReconfiguration());
        complete();
        gnb.n2.expect(
                "PDU Session Resource Response",
                pdu -> pdu.hasSessionResponse() && !pdu.getSessionResponse().hasFailure());
        return message.getReconfiguration();
    }

    /** Has the AMF send a NAS message, and gives the PDCP PDU that the gNB makes of it. */
    byte[] downlinkSignalling(ByteString nas) {
        gnb.n2.send(n2().setDownlinkNas(N2.DownlinkNASTransport.newBuilder().setNas(nas))
                .build());
        return nextSignalling("DL Information Transfer");
    }

    /** Has the AMF release the UE, and gives the PDCP PDU that tells it. */
    byte[] release() {
        gnb.n2.send(
                n2().setReleaseCommand(N2.UEContextReleaseCommand.newBuilder().setCause(Ies.Cause.CAUSE_NORMAL_RELEASE))
                        .build());
        return nextSignalling("RRC Release");
    }

    /** Has the UPF send a packet, and gives the PDCP PDU that the gNB makes of it. */
    byte[] downlinkData(ByteString payload) {
        gnb.n3.send(N3.Pdu.newBuilder()
                .setTeid(teid)
                .setPacket(N3.Packet.newBuilder().setPayload(payload))
                .build());
        return gnb.radio
                .expect("downlink packet", Rrc.Frame::hasData)
                .getData()
                .getPdu()
                .toByteArray();
    }

    Rrc.Message open(byte[] pdu) {
        byte[] plain = PdcpPdu.openSrb(rrc, ciphering, nextReceived++, SRB1, Direction.DOWNLINK, pdu);
        if (plain == null) {
            throw Finding.violation("an RRC message does not verify under " + rrc.nea() + " and " + rrc.nia());
        }
        return parse(plain);
    }

    ByteString openData(long count, byte[] pdu) {
        byte[] plain = PdcpPdu.openDrb(userPlane, count, drb - 1, Direction.DOWNLINK, pdu);
        if (plain == null) {
            throw Finding.violation(
                    "a downlink packet does not verify under " + userPlane.nea() + " and " + userPlane.nia());
        }
        return ByteString.copyFrom(plain);
    }

    /** An uplink NAS message under these keys and the next COUNT. */
    byte[] protectNas(TrafficKeys keys, ByteString nas) {
        return protect(
                keys,
                Rrc.Message.newBuilder()
                        .setUplinkTransfer(
                                Rrc.ULInformationTransfer.newBuilder().setNas(nas)));
    }

    byte[] protectData(TrafficKeys keys, long count, ByteString payload) {
        return PdcpPdu.protectDrb(keys, count, drb - 1, Direction.UPLINK, payload.toByteArray());
    }

    Rrc.Frame signalling(byte[] pdu) {
        return Rrc.Frame.newBuilder()
                .setRnti(rnti)
                .setSrb1(ByteString.copyFrom(pdu))
                .build();
    }

    Rrc.Frame data(byte[] pdu) {
        return Rrc.Frame.newBuilder()
                .setRnti(rnti)
                .setData(Rrc.Data.newBuilder().setDrb(drb).setPdu(ByteString.copyFrom(pdu)))
                .build();
    }

    private void use(Key key, Ies.Algorithms chosen) {
        kGnb = key;
        algorithms = chosen;
        rrc = CapabilityOffers.keys(key, KeyType.RRC_ENC, KeyType.RRC_INT, chosen);
        userPlane = CapabilityOffers.keys(key, KeyType.UP_ENC, KeyType.UP_INT, chosen);
    }

    private void noteBearer(Rrc.RRCReconfiguration reconfiguration) {
        drb = reconfiguration.getDrbsCount() == 0
                ? 0
                : reconfiguration.getDrbs(0).getDrb();
    }

    private void complete() {
        send(Rrc.Message.newBuilder().setReconfigurationComplete(Rrc.RRCReconfigurationComplete.getDefaultInstance()));
    }

    private void send(Rrc.Message.Builder message) {
        gnb.radio.send(signalling(protect(rrc, message)));
    }

    private byte[] protect(TrafficKeys keys, Rrc.Message.Builder message) {
        return PdcpPdu.protectSrb(
                keys,
                ciphering,
                nextSent++,
                SRB1,
                Direction.UPLINK,
                message.build().toByteArray());
    }

    private byte[] nextSignalling(String awaited) {
        return gnb.radio.expect(awaited, Rrc.Frame::hasSrb1).getSrb1().toByteArray();
    }

    private N2.Pdu.Builder n2() {
        return N2.Pdu.newBuilder().setAmfUeId(amfUeId).setRanUeId(ranUeId);
    }

    private static Rrc.Message parse(byte[] plain) {
        try {
            return Rrc.Message.parseFrom(plain);
        } catch (InvalidProtocolBufferException malformed) {
            throw Finding.violation("an RRC message cannot be read under the algorithms that the gNB named");
        }
    }
}
