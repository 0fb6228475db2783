package io.akelab.runtime.security;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Direction;
import io.akelab.crypto.FromEpsContainer;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.NasContainer;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Nas;
import io.akelab.proto.control.Claim;
import io.akelab.proto.control.KeySet;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.MessageNames;
import io.akelab.runtime.node.Subject;
import org.jspecify.annotations.Nullable;

/**
 * One end of a NAS security context: K_AMF or K_ASME, the NAS keys and both COUNTs (TS 33.501 6.4). In UMTS it only
 * holds CK || IK, and messages pass as they are, under the radio link's protection.
 */
public final class NasSecurity {
    /** The ngKSI that means "no key". */
    public static final int NO_KEY = 7;

    /** The flag in an ngKSI or an eKSI that marks a key mapped from another system's (TS 24.501 9.11.3.32). */
    public static final int MAPPED = 8;
    /** What is left of the COUNT space when a context is given up: enough to finish any procedure. */
    private static final int RESERVE = 64;

    /** The NAS connection identifier, which stands where the algorithms take a bearer (TS 33.501 6.4.2.2). */
    private static final int ACCESS_3GPP = 1;

    private final Key kAmf;
    private final int ngKsi;
    private final Suite suite;
    private final TrafficKeys keys;
    private final int sendDirection;
    private boolean running;
    private boolean committed;
    private long nextSent;
    private long nextReceived;

    public NasSecurity(DerivationLog log, Rat rat, Key kAmf, int ngKsi, Suite suite, int sendDirection) {
        this.kAmf = kAmf;
        this.ngKsi = ngKsi;
        this.suite = suite;
        this.sendDirection = sendDirection;
        keys = suite.derive(log, rat, kAmf, KeyType.NAS_ENC, KeyType.NAS_INT, 0);
    }

    public Key kAmf() {
        return kAmf;
    }

    public Rat rat() {
        return keys.rat();
    }

    public int ngKsi() {
        return ngKsi;
    }

    public boolean mapped() {
        return (ngKsi & MAPPED) != 0;
    }

    /** Whether it names a key, native or mapped. */
    public static boolean isKsi(int ksi) {
        return ksi >>> 4 == 0 && (ksi & NO_KEY) != NO_KEY;
    }

    public Suite suite() {
        return suite;
    }

    public long nextSent() {
        return nextSent;
    }

    public long nextReceived() {
        return nextReceived;
    }

    /** Sets the COUNTs, for a context that moves or that a handover has used a COUNT of. */
    public void resume(long sent, long received) {
        nextSent = sent;
        nextReceived = received;
    }

    /** Takes over a context from another core. This one states its own intent, as the last may never have sent. */
    public void adopt(long sent, long received) {
        resume(sent, received);
        // A key that a handover has just derived has no COUNT yet, and is still to be agreed.

        committed = sent > 0;
    }

    /** Uses a COUNT up without sending a message. */
    public long spendCount() {
        return nextSent++;
    }

    public long highestCount() {
        return Math.max(nextSent, nextReceived);
    }

    /** A COUNT must never wrap, so a context this close to it is not used for a new connection. */
    public boolean exhausted() {
        return highestCount() > NasPdu.MAX_COUNT - RESERVE;
    }

    public static CarriedNas plain(Rat rat, Nas.Message message) {
        return CarriedNas.of(NasPdu.plain(rat, message.toByteArray()), message);
    }

    /** The same in the UE's encoding. A first message then has only its cleartext IEs. */
    public static CarriedNas plain(Subject ue, Rat rat, Nas.Message message) {
        NasCodec codec = ue.nasCodec();
        return codec == null ? plain(rat, message) : CarriedNas.of(codec.encodeInitial(message, null), message);
    }

    public CarriedNas protect(Subject ue, int headerType, Nas.Message message) {
        if (rat() == Rat.UMTS) {
            return plain(Rat.UMTS, message);
        }
        long count = nextSent++;
        claimRunning(ue);
        report(ue, sendDirection, count, false);
        return CarriedNas.of(
                NasPdu.protect(keys, headerType, count, sendDirection, encode(ue, headerType, count, message)),
                message);
    }

    private byte[] encode(Subject ue, int headerType, long count, Nas.Message message) {
        NasCodec codec = ue.nasCodec();
        if (codec == null) {
            return message.toByteArray();
        }
        return headerType == NasPdu.INTEGRITY
                ? codec.encodeInitial(message, whole -> cipher(count, sendDirection, whole))
                : codec.encode(message);
    }

    /** A first message's container is ciphered with that message's own COUNT (TS 24.501 4.4.6). */
    private byte[] cipher(long count, int direction, byte[] container) {
        keys.nea().apply(keys.encryption(), count, ACCESS_3GPP, direction, container, 0, container.length);
        return container;
    }

    /** A message that has verified, but that the lab has no procedure for, comes back empty. */
    private Nas.Message decode(Subject ue, NasCodec codec, long count, byte[] pdu, byte[] plain) {
        Nas.Message message = decode(ue, codec, pdu, plain);
        if (message == null) {
            return Nas.Message.getDefaultInstance();
        }
        ByteString container = message.hasServiceRequest()
                ? message.getServiceRequest().getContainer()
                : message.getRegistrationRequest().getContainer();
        Nas.Message whole =
                container.isEmpty() ? null : codec.decode(cipher(count, 1 - sendDirection, container.toByteArray()));
        return whole != null && whole.getMessageCase() == message.getMessageCase() ? whole : message;
    }

    private static Nas.@Nullable Message decode(Subject ue, NasCodec codec, byte[] pdu, byte[] plain) {
        Nas.Message message = codec.decode(plain);
        if (message == null) {
            ue.note("message_discarded", "passed over " + NasCodec.describe(plain));
        } else if (ue.node.topology().n2().hasOutsidePeers()) {
            ue.node.events().openedNas(ue, pdu, MessageNames.of(message));
        }
        return message;
    }

    /** The message, or null. A replay gets a later COUNT than it was made with, so it fails the integrity check too. */
    public Nas.@Nullable Message open(Subject ue, byte[] pdu) {
        long count = countOf(pdu);
        byte[] plain = verify(count, pdu);
        NasCodec codec = ue.nasCodec();
        Nas.Message message =
                plain == null ? null : codec == null ? parse(plain) : decode(ue, codec, count, pdu, plain);
        if (message == null) {
            ue.note(
                    "integrity_failure",
                    "discarded a NAS message that did not verify: it was unprotected, replayed or altered, or the sender has another key");
            return null;
        }
        nextReceived = count + 1;
        claimCommit(ue);
        report(ue, 1 - sendDirection, count, true);
        return message;
    }

    /** Whether {@link #open} would find its MAC right. Nothing changes. */
    public boolean verifies(byte[] pdu) {
        return verify(countOf(pdu), pdu) != null;
    }

    /** Whether it verifies, and is a Registration Request in the lab's own encoding. Nothing changes. */
    public boolean isRegistrationRequest(byte[] pdu) {
        byte[] plain = verify(countOf(pdu), pdu);
        Nas.Message message = plain == null ? null : parse(plain);
        return message != null && message.hasRegistrationRequest();
    }

    /** Whether it verifies, and no COUNT is missing before its own. */
    public boolean isNext(byte[] pdu) {
        return countOf(pdu) == nextReceived && verifies(pdu);
    }

    /** The message of a PDU that is not ciphered, unverified. */
    public static Nas.@Nullable Message peek(byte[] pdu) {
        int type = NasPdu.headerType(pdu);
        return type == NasPdu.PLAIN || type == NasPdu.INTEGRITY || type == NasPdu.INTEGRITY_NEW_CONTEXT
                ? parse(NasPdu.peek(pdu))
                : null;
    }

    /** The same in the UE's encoding. */
    public static Nas.@Nullable Message peek(Subject ue, byte[] pdu) {
        NasCodec codec = ue.nasCodec();
        if (codec == null) {
            return peek(pdu);
        }
        int type = NasPdu.headerType(pdu);
        if (type == NasPdu.PLAIN) {
            // The lab's envelope for a plain message is the start of the standard's message itself.
            return decode(ue, codec, pdu, pdu);
        }
        return type == NasPdu.INTEGRITY || type == NasPdu.INTEGRITY_NEW_CONTEXT
                ? decode(ue, codec, pdu, NasPdu.peek(pdu))
                : null;
    }

    /** Whether a message with this header is as protected as this context demands. With NEA0 a peer may leave ciphering out. */
    public boolean isFullyProtected(Subject ue, int headerType) {
        return headerType == NasPdu.INTEGRITY_CIPHERED
                || (headerType == NasPdu.INTEGRITY && suite.nea() == Nea.NEA0 && ue.nasCodec() != null);
    }

    /** The NAS container that tells the UE of this new K_AMF, derived with the old context's downlink COUNT. */
    public ByteString container(Subject ue, long oldDownlinkCount) {
        claimRunning(ue);
        NasContainer container =
                new NasContainer(suite.nea().id(), suite.nia().id(), true, ngKsi, (int) (oldDownlinkCount & 0xff));
        return ByteString.copyFrom(container.seal(suite.nia(), keys.integrity()));
    }

    /** The NAS container that tells the UE of this K_AMF, mapped from EPS with the NH of this NCC. */
    public ByteString containerFromEps(Subject ue, int epsNcc) {
        claimRunning(ue);
        FromEpsContainer container =
                new FromEpsContainer(suite.nea().id(), suite.nia().id(), epsNcc, ngKsi & ~MAPPED);
        return ByteString.copyFrom(container.seal(suite.nia(), keys.integrity()));
    }

    public boolean acceptsContainer(Subject ue, byte[] sealed) {
        boolean verifies = NasContainer.verifies(sealed, suite.nia(), keys.integrity());
        if (verifies) {
            claimCommit(ue);
        }
        return verifies;
    }

    public void describe(KeySet.Builder set) {
        WireKeys.describe(rat(), kAmf, set, set::setKAmf, set::setKAsme);
        if (rat().chainsKeys()) {
            set.setKNasEnc(keys.encryption().hex()).setKNasInt(keys.integrity().hex());
        }
    }

    private long countOf(byte[] pdu) {
        return NasPdu.headerType(pdu) > NasPdu.PLAIN
                ? NasPdu.estimateCount(nextReceived, NasPdu.sequenceNumber(pdu))
                : -1;
    }

    private byte @Nullable [] verify(long count, byte[] pdu) {
        return count < 0 || count > NasPdu.MAX_COUNT ? null : NasPdu.open(keys, count, 1 - sendDirection, pdu);
    }

    private void report(Subject ue, int direction, long count, boolean accepted) {
        if (suite.proves()) {
            ue.node.events().protection(ue, "nas", kAmf, direction, count, accepted);
        }
    }

    private void claimRunning(Subject ue) {
        if (!running && suite.proves()) {
            running = true;
            ue.claim(Claim.CLAIM_RUNNING, rat().anchorName(), kAmf, peer());
        }
    }

    private void claimCommit(Subject ue) {
        if (!committed && suite.proves()) {
            committed = true;
            ue.claim(Claim.CLAIM_COMMIT, rat().anchorName(), kAmf, peer());
        }
    }

    private String peer() {
        return sendDirection == Direction.DOWNLINK ? Topology.UE : "core";
    }

    private static Nas.@Nullable Message parse(byte[] plain) {
        try {
            return Nas.Message.parseFrom(plain);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }
}
