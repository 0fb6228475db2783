package io.akelab.lab.internal.intercept;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A PDCP or NAS PDU as an attacker has it. With the right key it is opened, and protected again after a change. Without
 * one it is read if it is not ciphered, and a change keeps the old MAC.
 */
final class Protected {
    /** The fields of the PDU itself, as against those of its message. */
    static final Set<String> HEADER = Set.of("count", "mac", "key_fingerprint", "nea", "nia", "header_type");

    private static final int MAC_OCTETS = 4;

    /** How often a sequence number is taken to have wrapped, at most. */
    private static final int WRAPS = 4;

    private static final Key ZEROS = Key.of(new byte[16]);
    private static final List<Nia> INTEGRITY = List.of(Nia.NIA2, Nia.NIA1, Nia.NIA3);

    private final boolean isNas;
    private final Rat rat;
    private final int direction;
    private int headerType;
    private long count;
    private byte[] mac = new byte[MAC_OCTETS];
    private @Nullable Key key;
    private Nea nea = Nea.NEA2;
    private Nia nia = Nia.NIA2;

    /** Null while it is ciphered. */
    private @Nullable Message message;

    private Protected(boolean isNas, Rat rat, int direction) {
        this.isNas = isNas;
        this.rat = rat;
        this.direction = direction;
    }

    /** No octets give a PDU with no protection and no message yet. */
    static Protected pdcp(ByteString octets, Rat rat, int direction, AttackerKeys keys) {
        Protected pdu = new Protected(false, rat, direction);
        byte[] bytes = octets.toByteArray();
        if (octets.isEmpty()) {
            pdu.message = Rrc.Message.getDefaultInstance();
        } else if (PdcpPdu.srbSequenceNumber(bytes) >= 0) {
            pdu.count = PdcpPdu.srbSequenceNumber(bytes);
            pdu.mac = Arrays.copyOfRange(bytes, bytes.length - MAC_OCTETS, bytes.length);
            pdu.open(bytes, 1 << PdcpPdu.SRB_SN_BITS, keys);
        }
        return pdu;
    }

    /** The same for NAS. */
    static Protected nas(ByteString octets, Rat ofLink, int direction, AttackerKeys keys) {
        byte[] bytes = octets.toByteArray();
        Rat rat = NasPdu.rat(bytes);
        Protected pdu = new Protected(true, rat == null ? ofLink : rat, direction);
        pdu.headerType = Math.max(NasPdu.PLAIN, NasPdu.headerType(bytes));
        if (octets.isEmpty()) {
            pdu.message = Nas.Message.getDefaultInstance();
        } else if (NasPdu.headerType(bytes) == NasPdu.PLAIN) {
            pdu.message = Envelope.wellFormed(Nas.Message.getDefaultInstance(), NasPdu.peek(bytes));
        } else if (pdu.headerType > NasPdu.PLAIN && pdu.rat.chainsKeys()) {
            pdu.count = NasPdu.sequenceNumber(bytes);
            pdu.mac = Arrays.copyOfRange(bytes, pdu.macAt(bytes), pdu.macAt(bytes) + MAC_OCTETS);
            pdu.open(bytes, 1 << Byte.SIZE, keys);
        }
        return pdu;
    }

    @Nullable
    Message message() {
        return message;
    }

    void read(Map<String, String> into) {
        if (isNas) {
            into.put(prefix() + "header_type", Integer.toString(headerType));
        }
        if (!isNas || headerType != NasPdu.PLAIN) {
            into.put(prefix() + "count", Long.toString(count));
            into.put(prefix() + "mac", FieldPaths.hex(ByteString.copyFrom(mac)));
        }
        if (key != null) {
            into.put(prefix() + "key_fingerprint", key.fingerprint());
            into.put(prefix() + "nea", Integer.toString(nea.id()));
            into.put(prefix() + "nia", Integer.toString(nia.id()));
        }
    }

    /** The message, to be changed. */
    Message readable() {
        if (message == null) {
            throw Refusals.notAllowed("the " + (isNas ? "NAS" : "RRC")
                    + " message is ciphered, and the attacker holds no key that opens it");
        }
        return message;
    }

    /** The PDU with this message, and with these of the {@link #HEADER} fields changed. */
    ByteString with(Message changed, Map<String, String> header, AttackerKeys keys) {
        header.forEach((name, text) -> set(name, text, keys));
        byte[] plain = changed.toByteArray();
        if (isNas && (headerType == NasPdu.PLAIN || !rat.chainsKeys())) {
            return ByteString.copyFrom(NasPdu.plain(rat, plain));
        }
        if (key != null && !rat.chainsKeys()) {
            throw Refusals.notAllowed("the attacker protects messages in 5G and LTE, and not in UMTS");
        }
        byte[] pdu = seal(key == null ? unprotected() : traffic(key, nea, nia), count, plain);
        if (key == null || header.containsKey("mac")) {
            System.arraycopy(mac, 0, pdu, macAt(pdu), MAC_OCTETS);
        }
        return ByteString.copyFrom(pdu);
    }

    private void set(String name, String text, AttackerKeys keys) {
        String shown = prefix() + name;
        switch (name) {
            case "count" -> count = number(shown, text, isNas ? NasPdu.MAX_COUNT : 0xffff_ffffL);
            case "header_type" -> headerType = (int) number(shown, text, NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT);
            case "nea" -> nea = Nea.ofId((int) number(shown, text, 3)).orElseThrow();
            case "nia" -> nia = Nia.ofId((int) number(shown, text, 3)).orElseThrow();
            case "key_fingerprint" -> key = text.isEmpty() ? null : keys.withFingerprint(shown, text);
            case "mac" -> {
                mac = FieldPaths.octets(shown, text).toByteArray();
                if (mac.length != MAC_OCTETS) {
                    throw Refusals.invalid("set: " + shown + ": expected " + MAC_OCTETS + " octets");
                }
            }
            default ->
                throw Refusals.invalid("set: " + shown + ": " + Names.unknown("field", name, new TreeSet<>(HEADER)));
        }
    }

    private static long number(String shown, String text, long most) {
        if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) > most) {
            throw Refusals.invalid("set: " + shown + ": expected 0 to " + most + ", found " + Names.quote(text));
        }
        return Long.parseLong(text);
    }

    private void open(byte[] pdu, int sequenceNumbers, AttackerKeys keys) {
        if (rat.chainsKeys() && !Arrays.equals(mac, new byte[MAC_OCTETS])) {
            for (int wraps = 0; wraps < WRAPS; wraps++) {
                for (Key candidate : keys.latestFirst()) {
                    if (opens(pdu, candidate, count + (long) wraps * sequenceNumbers)) {
                        return;
                    }
                }
            }
        }
        message = decipher(unprotected(), count, pdu);
    }

    /** The algorithms are tried in turn: a MAC only where the cipher gives a message. */
    private boolean opens(byte[] pdu, Key candidate, long atCount) {
        for (Nea cipher : Nea.values()) {
            Message found = decipher(traffic(candidate, cipher, Nia.NIA0), atCount, pdu);
            for (Nia integrity : found == null ? List.<Nia>of() : INTEGRITY) {
                if (found != null
                        && Arrays.equals(
                                pdu, seal(traffic(candidate, cipher, integrity), atCount, found.toByteArray()))) {
                    message = found;
                    key = candidate;
                    count = atCount;
                    nea = cipher;
                    nia = integrity;
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Message decipher(TrafficKeys keys, long atCount, byte[] pdu) {
        return isNas
                ? Envelope.wellFormed(Nas.Message.getDefaultInstance(), NasPdu.open(keys, atCount, direction, pdu))
                : Envelope.wellFormed(
                        Rrc.Message.getDefaultInstance(), PdcpPdu.openSrb(keys, true, atCount, 0, direction, pdu));
    }

    private byte[] seal(TrafficKeys keys, long atCount, byte[] plain) {
        return isNas
                ? NasPdu.protect(keys, headerType, atCount, direction, plain)
                : PdcpPdu.protectSrb(keys, true, atCount, 0, direction, plain);
    }

    private TrafficKeys traffic(Key parent, Nea cipher, Nia integrity) {
        return rat.trafficKeys(
                DerivationLog.NONE,
                parent,
                isNas ? KeyType.NAS_ENC : KeyType.RRC_ENC,
                cipher,
                isNas ? KeyType.NAS_INT : KeyType.RRC_INT,
                integrity,
                0);
    }

    private TrafficKeys unprotected() {
        return new TrafficKeys(Nea.NEA0, ZEROS, Nia.NIA0, ZEROS, rat, 0);
    }

    private int macAt(byte[] pdu) {
        return isNas ? (rat == Rat.NR ? 2 : 1) : pdu.length - MAC_OCTETS;
    }

    private String prefix() {
        return isNas ? "nas." : "pdcp.";
    }
}
