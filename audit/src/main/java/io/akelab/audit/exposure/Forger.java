package io.akelab.audit.exposure;

import com.google.protobuf.ByteString;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;

/** Makes the best imitation of a UE's message that an eavesdropper's knowledge allows, for staging on the lab's radio. */
final class Forger {
    /** Stands in for a key that did not leak. */
    private static final Key GUESS = Key.of(new byte[32]);

    private final RadioTraffic air;
    private final Eavesdropper eavesdropper;

    Forger(RadioTraffic air, Eavesdropper eavesdropper) {
        this.air = air;
        this.eavesdropper = eavesdropper;
    }

    /** The UE's next uplink frame in its latest span, with a NAS message in it. */
    Rrc.Frame uplink(Nas.Message message) {
        if (air.spans.isEmpty()) {
            throw new AuditException("the recording has no radio traffic to imitate");
        }
        ProtectedSpan span = air.spans.get(air.spans.size() - 1);
        Rat rat = span.cell.rat();
        Key cellKey = eavesdropper.keyOf(span);
        TrafficKeys keys = cellKey == null ? null : span.keysUnder(cellKey, eavesdropper.known.freshes);
        Rrc.Message carrier = Rrc.Message.newBuilder()
                .setUplinkTransfer(
                        Rrc.ULInformationTransfer.newBuilder().setNas(ByteString.copyFrom(nas(rat, message))))
                .build();
        byte[] pdu = PdcpPdu.protectSrb(
                keys == null ? guess(rat, GUESS, KeyType.RRC_ENC, KeyType.RRC_INT) : keys,
                true,
                span.nextCount(Direction.UPLINK),
                0,
                Direction.UPLINK,
                carrier.toByteArray());
        return Rrc.Frame.newBuilder()
                .setRnti(span.rnti)
                .setSrb1(ByteString.copyFrom(pdu))
                .build();
    }

    /** A receiver takes any NAS COUNT that lies ahead, so the forger needs only a bound on the last. */
    private byte[] nas(Rat rat, Nas.Message message) {
        if (!rat.chainsKeys()) {
            return NasPdu.plain(rat, message.toByteArray());
        }
        Key anchor = eavesdropper.known.keys(KeyKind.anchorOf(rat)).stream()
                .map(KeyCandidate::key)
                .filter(key -> eavesdropper.known.proofs().containsKey(key.fingerprint()))
                .findFirst()
                .orElse(GUESS);
        return NasPdu.protect(
                guess(rat, anchor, KeyType.NAS_ENC, KeyType.NAS_INT),
                NasPdu.INTEGRITY_CIPHERED,
                air.highestNasCount(),
                Direction.UPLINK,
                message.toByteArray());
    }

    /** With the algorithms that a lab has by default. */
    private static TrafficKeys guess(Rat rat, Key parent, KeyType encryption, KeyType integrity) {
        return rat == Rat.UMTS
                ? rat.trafficKeys(DerivationLog.NONE, parent, encryption, Nea.NEA1, integrity, Nia.NIA1, 0)
                : rat.trafficKeys(DerivationLog.NONE, parent, encryption, Nea.NEA2, integrity, Nia.NIA2, 0);
    }
}
