package io.akelab.audit.exposure;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Direction;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tries each K_AMF and K_ASME on the NAS messages that have been seen. */
final class NasReader {
    private static final int SEQUENCE_NUMBERS = 256;

    private final Knowledge known;
    private final int highestCount;
    private final Set<List<Object>> tried = new HashSet<>();

    NasReader(Knowledge known, int highestCount) {
        this.known = known;
        this.highestCount = highestCount;
    }

    void read() {
        for (Rat rat : List.of(Rat.NR, Rat.LTE)) {
            known.keys(KeyKind.anchorOf(rat)).forEach(anchor -> read(rat, anchor));
        }
    }

    private void read(Rat rat, KeyCandidate anchor) {
        List<TrafficKeys> checkers = Stream.of(Nia.NIA1, Nia.NIA2, Nia.NIA3)
                .map(nia -> keys(rat, anchor, Nea.NEA0, nia))
                .toList();
        for (ByteString pdu : List.copyOf(known.sealedNas)) {
            if (tried.add(List.of(pdu, anchor.key())) && opens(anchor, checkers, pdu.toByteArray())) {
                known.sealedNas.remove(pdu);
                known.confirm(anchor).messages++;
            }
        }
    }

    private boolean opens(KeyCandidate anchor, List<TrafficKeys> checkers, byte[] pdu) {
        for (int count = NasPdu.sequenceNumber(pdu); count <= highestCount; count += SEQUENCE_NUMBERS) {
            for (TrafficKeys checker : checkers) {
                for (int direction = Direction.UPLINK; direction <= Direction.DOWNLINK; direction++) {
                    if (NasPdu.open(checker, count, direction, pdu) != null) {
                        decipher(anchor, checker, count, direction, pdu);
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The MAC covers the ciphertext, so it cannot tell the cipher: each one's output is read for what it is worth. */
    private void decipher(KeyCandidate anchor, TrafficKeys checker, int count, int direction, byte[] pdu) {
        for (Nea nea : Nea.values()) {
            TrafficKeys keys = keys(checker.rat(), anchor, nea, checker.nia());
            byte[] plain = requireNonNull(NasPdu.open(keys, count, direction, pdu));
            known.learnNas(plain, "an opened NAS message");
        }
    }

    private static TrafficKeys keys(Rat rat, KeyCandidate anchor, Nea nea, Nia nia) {
        return rat.trafficKeys(DerivationLog.NONE, anchor.key(), KeyType.NAS_ENC, nea, KeyType.NAS_INT, nia, 0);
    }
}
