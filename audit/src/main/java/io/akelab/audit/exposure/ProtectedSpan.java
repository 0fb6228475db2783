package io.akelab.audit.exposure;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Rrc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The radio traffic of one identity in one cell, until its COUNTs restart: all that one cell key can have protected. */
final class ProtectedSpan {
    /** With no MAC to check, so many octets must decipher to well-formed messages before a key is believed. */
    private static final int CONVINCING_OCTETS = 16;

    record Packet(int drb, RadioPdu pdu) {}

    final CellParameters cell;
    final int rnti;
    /** How many signalling PDUs had crossed the air before. */
    final int signalsBefore;
    /** The system of the span before; null for a recording's first. */
    final @Nullable Rat cameFrom;

    final List<RadioPdu> signalling = new ArrayList<>();
    final List<Packet> packets = new ArrayList<>();

    /** The first protected PDU, on which keys are tried. */
    private @Nullable RadioPdu probe;

    private final long[] nextCount = new long[2];
    /** A search for the smallest sets tries the same wrong keys many times. */
    private final Set<Key> refuted = new HashSet<>();

    ProtectedSpan(CellParameters cell, int rnti, int signalsBefore, @Nullable Rat cameFrom) {
        this.cell = cell;
        this.rnti = rnti;
        this.signalsBefore = signalsBefore;
        this.cameFrom = cameFrom;
    }

    boolean isProtected() {
        return probe != null;
    }

    /** A connection begins with no protection, where a handover or a re-establishment has it from the start. */
    boolean beginsConnection() {
        return !signalling.get(0).isProtected();
    }

    /** Whether messages followed the security mode procedure, and all can be read with no key. */
    boolean isClear() {
        List<Rrc.@Nullable Message> messages =
                signalling.stream().<Rrc.@Nullable Message>map(RadioPdu::peek).toList();
        return messages.stream().allMatch(Objects::nonNull)
                && (!beginsConnection()
                        || messages.stream()
                                        .dropWhile(message ->
                                                !requireNonNull(message).hasSecurityModeComplete())
                                        .count()
                                > 1);
    }

    long nextCount(int direction) {
        return nextCount[direction];
    }

    /** The RRC keys below this cell key that open the span, if any do. Only UMTS has a use for {@code freshes}. */
    @Nullable
    TrafficKeys keysUnder(Key cellKey, Collection<Integer> freshes) {
        if (cell.rat() == Rat.UMTS) {
            return freshes.stream()
                    .map(fresh -> verified(cellKey, fresh))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseGet(() -> deciphering(cellKey));
        }
        TrafficKeys keys = refuted.contains(cellKey) ? null : verified(cellKey, 0);
        if (keys == null) {
            refuted.add(cellKey);
        }
        return keys;
    }

    /** The messages that these keys open. */
    List<Rrc.Message> read(TrafficKeys keys) {
        boolean unverifiable = keys.rat() == Rat.UMTS && keys.nia() == Nia.NIA0;
        return signalling.stream()
                .map(pdu -> unverifiable ? pdu.decipher(keys) : pdu.open(keys))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether this sequence number shows that the bearer has started again, under another key. */
    boolean restartsAt(int direction, int sequenceNumber) {
        return sequenceNumber == 0 && nextCount[direction] % (1 << PdcpPdu.SRB_SN_BITS) != 0;
    }

    RadioPdu addSignalling(int direction, byte[] octets) {
        long count = Math.max(
                0, PdcpPdu.estimateCount(nextCount[direction], PdcpPdu.srbSequenceNumber(octets), PdcpPdu.SRB_SN_BITS));
        nextCount[direction] = count + 1;
        RadioPdu pdu = new RadioPdu(direction, count, octets);
        signalling.add(pdu);
        if (probe == null && pdu.isProtected()) {
            probe = pdu;
        }
        return pdu;
    }

    void addPacket(int direction, Rrc.Data data) {
        byte[] octets = data.getPdu().toByteArray();
        int sequenceNumber = PdcpPdu.drbSequenceNumber(octets);
        if (sequenceNumber >= 0 && data.getDrb() >= 1 && data.getDrb() <= (cell.rat() == Rat.UMTS ? 31 : 32)) {
            packets.add(new Packet(data.getDrb(), new RadioPdu(direction, sequenceNumber, octets)));
        }
    }

    /** The algorithms may have been chosen under cipher, so each is tried: a MAC only where the cipher gives sense. */
    private @Nullable TrafficKeys verified(Key cellKey, int fresh) {
        RadioPdu first = requireNonNull(probe);
        for (Nea nea : Nea.values()) {
            if ((nea == Nea.NEA0 ? first.peek() : first.decipher(rrc(cellKey, nea, Nia.NIA0, fresh))) == null) {
                continue;
            }
            for (Nia nia : Nia.values()) {
                if ((nea != Nea.NEA0 || nia != Nia.NIA0) && first.open(rrc(cellKey, nea, nia, fresh)) != null) {
                    // A Security Mode Command is never ciphered, so only the rest of the span shows the cipher.
                    return Arrays.stream(Nea.values())
                            .map(cipher -> rrc(cellKey, cipher, nia, fresh))
                            .max(Comparator.comparingInt(keys -> read(keys).size()))
                            .orElseThrow();
                }
            }
        }
        return null;
    }

    /** UIA2 cannot be checked without the RNC's FRESH, but CK alone reads everything. */
    private @Nullable TrafficKeys deciphering(Key ckIk) {
        TrafficKeys keys = rrc(ckIk, Nea.NEA1, Nia.NIA0, 0);
        int octets =
                read(keys).stream().mapToInt(Rrc.Message::getSerializedSize).sum();
        return octets >= CONVINCING_OCTETS && requireNonNull(probe).decipher(keys) != null ? keys : null;
    }

    private TrafficKeys rrc(Key cellKey, Nea nea, Nia nia, int fresh) {
        return cell.rat().trafficKeys(DerivationLog.NONE, cellKey, KeyType.RRC_ENC, nea, KeyType.RRC_INT, nia, fresh);
    }
}
