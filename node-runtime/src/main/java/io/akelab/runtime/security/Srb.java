package io.akelab.runtime.security;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Key;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.Subject;
import org.jspecify.annotations.Nullable;

/** One end of signalling radio bearer 1: PDCP's COUNTs, integrity, ciphering and replay protection (TS 38.323 5.8, 5.9). */
public final class Srb {
    private static final int BEARER = 0;
    /** Before the security mode procedure, PDUs have the same layout with a zero MAC. */
    private static final TrafficKeys UNPROTECTED =
            new TrafficKeys(Nea.NEA0, Key.of(new byte[16]), Nia.NIA0, Key.of(new byte[16]));

    private final int sendDirection;
    private final String peer;
    private @Nullable AsKeys keys;
    private boolean running;
    private boolean committed;
    private boolean cipherSent;
    private boolean cipherReceived;
    private long nextSent;
    private long nextReceived;

    /** {@code peer} is the other end: a cell, or {@link Topology#UE}. */
    public Srb(int sendDirection, String peer) {
        this.peer = peer;
        this.sendDirection = sendDirection;
    }

    /** A bearer that is fully protected from its first PDU, as after a handover. */
    public static Srb secured(int sendDirection, String peer, AsKeys keys) {
        Srb srb = new Srb(sendDirection, peer);
        srb.protectWith(keys);
        srb.cipher(true, true);
        return srb;
    }

    public @Nullable AsKeys keys() {
        return keys;
    }

    /** Starts integrity protection. */
    public void protectWith(AsKeys newKeys) {
        keys = newKeys;
    }

    /** The messages that start security, or restart it, have integrity only; so ciphering starts in each direction apart. */
    public void cipher(boolean sent, boolean received) {
        cipherSent = sent;
        cipherReceived = received;
    }

    public long highestCount() {
        return Math.max(nextSent, nextReceived);
    }

    public ByteString protect(Subject ue, Rrc.Message message) {
        long count = nextSent++;
        report(ue, sendDirection, count, false);
        return UnsafeByteOperations.unsafeWrap(
                PdcpPdu.protectSrb(traffic(keys), cipherSent, count, BEARER, sendDirection, message.toByteArray()));
    }

    /** Whether the PDU's COUNT has been passed. Such a PDU is discarded, and is no integrity failure. */
    public boolean discardsAsReplay(Subject ue, byte[] pdu) {
        boolean replay = PdcpPdu.srbSequenceNumber(pdu) >= 0 && count(pdu) < nextReceived;
        if (replay) {
            ue.note(
                    "replay_discarded",
                    "discarded an RRC message whose COUNT has been passed, so it is a copy or came late");
        }
        return replay;
    }

    /** The message, or null if the PDU is malformed, replayed or fails its integrity check. */
    public Rrc.@Nullable Message open(Subject ue, byte[] pdu) {
        Rrc.Message message = verify(keys, pdu);
        if (message == null) {
            ue.note(
                    "integrity_failure",
                    "discarded an RRC message that failed its integrity check, so it was altered or the sender has another key");
            return null;
        }
        long count = count(pdu);
        nextReceived = count + 1;
        report(ue, 1 - sendDirection, count, true);
        return message;
    }

    /** Whether the PDU would open under these keys. */
    public boolean verifies(AsKeys candidate, byte[] pdu) {
        return verify(candidate, pdu) != null;
    }

    /** The message of an unciphered PDU, unverified: it names the keys that will verify it. */
    public static Rrc.@Nullable Message peek(byte[] pdu) {
        return PdcpPdu.srbSequenceNumber(pdu) < 0 ? null : parse(PdcpPdu.peekSrb(pdu));
    }

    private Rrc.@Nullable Message verify(@Nullable AsKeys with, byte[] pdu) {
        if (PdcpPdu.srbSequenceNumber(pdu) < 0 || count(pdu) < nextReceived) {
            return null;
        }
        byte[] plain = PdcpPdu.openSrb(traffic(with), cipherReceived, count(pdu), BEARER, 1 - sendDirection, pdu);
        return plain == null ? null : parse(plain);
    }

    private long count(byte[] pdu) {
        return PdcpPdu.estimateCount(nextReceived, PdcpPdu.srbSequenceNumber(pdu), PdcpPdu.SRB_SN_BITS);
    }

    private void report(Subject ue, int direction, long count, boolean accepted) {
        if (keys != null && keys.suite().proves()) {
            if (!(accepted ? committed : running)) {
                ue.claim(
                        accepted ? Claim.CLAIM_COMMIT : Claim.CLAIM_RUNNING,
                        keys.rat().cellKeyName(),
                        keys.kGnb(),
                        peer);
                committed |= accepted;
                running |= !accepted;
            }
            ue.node.events().protection(ue, "rrc", keys.kGnb(), direction, count, accepted);
        }
    }

    private static TrafficKeys traffic(@Nullable AsKeys keys) {
        return keys == null ? UNPROTECTED : keys.rrc();
    }

    private static Rrc.@Nullable Message parse(byte[] plain) {
        try {
            return Rrc.Message.parseFrom(plain);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }
}
