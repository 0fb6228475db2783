package io.akelab.lab.console.frames;

import com.google.protobuf.ByteString;
import io.akelab.audit.exposure.Payloads;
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
import io.akelab.lab.control.events.Recent;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.Protection;
import io.akelab.runtime.node.MessageNames;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Deciphers one UE's RRC and NAS messages, with the keys and COUNTs that its earlier events reported. */
public final class Decipherer {
    private static final int MOST_REMEMBERED = 64;

    /**
     * The ciphering keys, by layer and the fingerprint of their parent key. No MAC is checked here; the receiver does
     * that.
     */
    private final Map<String, TrafficKeys> cipherKeys = new Recent<>(MOST_REMEMBERED);

    /**
     * The latest protection event of each node and layer. It belongs to that node's next frame, because a node sends a
     * message before it protects another.
     */
    private final Map<String, Protection> lastProtected = new HashMap<>();

    /** Deciphered NAS messages by their PDU, for the later hops, whose sender only relays the PDU. */
    private final Map<ByteString, Nas.Message> nasMessages = new Recent<>(MOST_REMEMBERED);

    /** Takes the UE's next event. */
    public Opened open(Event event) {
        KeyDerivation derivation = event.getDerivation();
        if (!derivation.getValue().isEmpty()) {
            learn(derivation);
        } else if (event.hasProtection() && !event.getProtection().getAccepted()) {
            lastProtected.put(event.getNode() + event.getProtection().getLayer(), event.getProtection());
        }
        com.google.protobuf.Message frame = event.hasFrame() ? Payloads.of(event.getFrame()) : null;
        if (frame == null) {
            return new Opened(event, null, null);
        }
        Rrc.Message rrc = frame instanceof Rrc.Frame radio && radio.hasSrb1()
                ? openRrc(event, radio.getSrb1().toByteArray())
                : null;
        ByteString pdu = findNas(rrc == null ? frame : rrc);
        return new Opened(
                event,
                rrc,
                pdu.isEmpty() ? null : nasMessages.computeIfAbsent(pdu, same -> openNas(event, pdu.toByteArray())));
    }

    private void learn(KeyDerivation derivation) {
        Key key = Key.fromHex(derivation.getValue());
        if (derivation.getKey().equals(Rat.UMTS.cellKeyName())) {
            cipherKeys.put(
                    "k_rrc_enc" + derivation.getFingerprint(),
                    Rat.UMTS.trafficKeys(
                            DerivationLog.NONE, key, KeyType.RRC_ENC, Nea.NEA1, KeyType.RRC_INT, Nia.NIA0, 0));
        } else if (derivation.getKey().endsWith("_enc")) {
            Rat rat = derivation.getClause().contains("33.401") ? Rat.LTE : Rat.NR;
            Nea nea = Nea.ofId(Integer.parseInt(derivation.getInputsOrThrow("algorithm")))
                    .orElseThrow();
            cipherKeys.put(
                    derivation.getKey() + derivation.getParentFingerprint(),
                    new TrafficKeys(nea, key, Nia.NIA0, key, rat, 0));
        }
    }

    private Rrc.@Nullable Message openRrc(Event event, byte[] pdu) {
        if (PdcpPdu.srbSequenceNumber(pdu) < 0) {
            return null;
        }
        Protection how = lastProtected.get(event.getNode() + "rrc");
        TrafficKeys keys = keys(how);
        byte[] deciphered =
                how == null || keys == null ? null : PdcpPdu.openSrb(keys, true, count(how), 0, direction(how), pdu);
        // A PDCP PDU has no flag for ciphering, so it is read both ways, and the reading that matches the frame's name
        // is kept.
        return Stream.of(PdcpPdu.peekSrb(pdu), deciphered)
                .map(plain -> Payloads.parse(Rrc.Message.parser(), plain))
                .filter(message -> message != null
                        && MessageNames.goesBy(
                                MessageNames.of(message), event.getFrame().getMessage()))
                .findFirst()
                .orElse(null);
    }

    private Nas.@Nullable Message openNas(Event event, byte[] pdu) {
        int type = NasPdu.headerType(pdu);
        if (type != NasPdu.INTEGRITY_CIPHERED && type != NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT) {
            return NasCodec.peekEither(pdu);
        }
        Protection how = lastProtected.get(event.getNode() + "nas");
        TrafficKeys keys = keys(how);
        byte[] plain = how == null || keys == null ? null : NasPdu.open(keys, count(how), direction(how), pdu);
        Nas.Message message = plain == null ? null : NasCodec.readEither(plain);
        return message != null
                        && MessageNames.goesBy(
                                MessageNames.of(message), event.getFrame().getCarries())
                ? message
                : null;
    }

    private @Nullable TrafficKeys keys(@Nullable Protection how) {
        return how == null ? null : cipherKeys.get("k_" + how.getLayer() + "_enc" + how.getFingerprint());
    }

    private static ByteString findNas(com.google.protobuf.Message message) {
        return message.getAllFields().entrySet().stream()
                .map(field -> field.getValue() instanceof com.google.protobuf.Message inner
                        ? findNas(inner)
                        : Fields.holdsNas(field.getKey()) ? (ByteString) field.getValue() : ByteString.EMPTY)
                .filter(pdu -> !pdu.isEmpty())
                .findFirst()
                .orElse(ByteString.EMPTY);
    }

    private static long count(Protection how) {
        return Integer.toUnsignedLong(how.getCount());
    }

    private static int direction(Protection how) {
        return how.getDownlink() ? Direction.DOWNLINK : Direction.UPLINK;
    }
}
