package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Nia;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Rrc;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** TS 33.511 on the ciphering, integrity and replay protection of RRC and of user data. */
final class GnbProtectionCases {
    private static final int MAC_OCTETS = 4;
    private static final int PAYLOAD_OCTETS = 32;
    private static final int PACKETS = 3;

    /** Makes the PDUs that must be discarded. {@code protect} makes one with the next COUNT. */
    interface InvalidPdus {
        List<byte[]> spoil(TrafficKeys keys, Function<TrafficKeys, byte[]> protect);
    }

    /** The MAC-I left out, and left at zero as it is before the security mode procedure. */
    static final InvalidPdus NO_MAC = (keys, protect) -> {
        byte[] whole = protect.apply(keys);
        return List.of(
                Arrays.copyOf(whole, whole.length - MAC_OCTETS),
                protect.apply(new TrafficKeys(keys.nea(), keys.encryption(), Nia.NIA0, keys.integrity())));
    };

    static final InvalidPdus WRONG_MAC = (keys, protect) -> {
        byte[] pdu = protect.apply(keys);
        pdu[pdu.length - 1] ^= 1;
        return List.of(pdu);
    };

    private final GnbTester gnb;
    private final RadioUe ue;
    private long nextDataCount;

    GnbProtectionCases(CaseLab caseLab) {
        gnb = new GnbTester(caseLab);
        ue = gnb.connect(CapabilityOffers.ALL);
    }

    String rrcIntegrity() {
        Finding.require(ue.rrc().nia() != Nia.NIA0, "the gNB chose NIA0, so RRC has no integrity");
        ue.openSession();
        ue.open(ue.downlinkSignalling(payload()));
        Finding.presume(ue.open(ue.release()).hasRelease(), "the gNB did not release the UE");
        return "each RRC message from the Security Mode Command to the release verified under "
                + ue.rrc().nia();
    }

    String rrcCiphering() {
        ByteString nas = payload();
        byte[] pdu = ue.downlinkSignalling(nas);
        Finding.require(
                !shows(pdu, nas),
                "an RRC message crossed the air in the clear, under " + ue.rrc().nea());
        Finding.require(
                ue.open(pdu).getDownlinkTransfer().getNas().equals(nas), "an RRC message deciphers to something else");
        return "an RRC message was unreadable on the air, and deciphered under "
                + ue.rrc().nea();
    }

    String dataIntegrity() {
        Finding.require(ue.userPlane().nia() != Nia.NIA0, "the gNB chose NIA0, so user data has no integrity");
        ue.openSession();
        for (int count = 0; count < PACKETS; count++) {
            ByteString payload = payload();
            Finding.require(
                    ue.openData(count, ue.downlinkData(payload)).equals(payload), "a downlink packet was altered");
        }
        return PACKETS + " downlink packets verified under " + ue.userPlane().nia();
    }

    String dataCiphering() {
        ue.openSession();
        for (int count = 0; count < PACKETS; count++) {
            ByteString payload = payload();
            byte[] pdu = ue.downlinkData(payload);
            Finding.require(
                    !shows(pdu, payload),
                    "a packet crossed the air in the clear, under "
                            + ue.userPlane().nea());
            Finding.require(ue.openData(count, pdu).equals(payload), "a packet deciphers to something else");
        }
        return PACKETS + " downlink packets were unreadable on the air, and deciphered under "
                + ue.userPlane().nea();
    }

    String discardsRrc(InvalidPdus invalid, String fault) {
        invalid.spoil(ue.rrc(), keys -> ue.protectNas(keys, payload()))
                .forEach(pdu -> gnb.radio.send(ue.signalling(pdu)));
        sendGoodRrc("the gNB acted on an RRC message " + fault);
        return "the gNB discarded an RRC message " + fault + ", and passed the next good one on";
    }

    String discardsData(InvalidPdus invalid, String fault) {
        ue.openSession();
        invalid.spoil(ue.userPlane(), keys -> ue.protectData(keys, nextDataCount++, payload()))
                .forEach(pdu -> gnb.radio.send(ue.data(pdu)));
        sendGoodData("the gNB passed a packet " + fault + " on to the UPF");
        return "the gNB discarded a packet " + fault + ", and passed the next good one on";
    }

    String rrcReplay() {
        gnb.radio.send(sendGoodRrc("the gNB altered an uplink NAS message"));
        sendGoodRrc("the gNB acted on a replayed RRC message");
        return "the gNB discarded a replayed RRC message, and passed the next new one on";
    }

    String dataReplay() {
        ue.openSession();
        gnb.radio.send(sendGoodData("the gNB altered an uplink packet"));
        sendGoodData("the gNB passed a replayed packet on to the UPF");
        return "the gNB discarded a replayed packet, and passed the next new one on";
    }

    /** Requires that this message is the next thing to reach the AMF, so that nothing before it has had an effect. */
    private Rrc.Frame sendGoodRrc(String otherwise) {
        ByteString nas = payload();
        Rrc.Frame frame = ue.signalling(ue.protectNas(ue.rrc(), nas));
        gnb.radio.send(frame);
        Finding.require(
                gnb.n2.next("Uplink NAS Transport").getUplinkNas().getNas().equals(nas), otherwise);
        return frame;
    }

    private Rrc.Frame sendGoodData(String otherwise) {
        ByteString payload = payload();
        Rrc.Frame frame = ue.data(ue.protectData(ue.userPlane(), nextDataCount++, payload));
        gnb.radio.send(frame);
        Finding.require(gnb.n3.next("uplink packet").getPacket().getPayload().equals(payload), otherwise);
        return frame;
    }

    private ByteString payload() {
        return gnb.caseLab.octets(PAYLOAD_OCTETS);
    }

    private static boolean shows(byte[] pdu, ByteString secret) {
        return new String(pdu, StandardCharsets.ISO_8859_1).contains(secret.toString(StandardCharsets.ISO_8859_1));
    }
}
