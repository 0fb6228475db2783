package io.akelab.audit.exposure;

import com.google.protobuf.Empty;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.WireFormat;
import io.akelab.crypto.Nea;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Rrc;
import io.akelab.spi.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A PDCP PDU as it was heard on the air. */
final class RadioPdu {
    private static final int MAC_OCTETS = 4;

    final int direction;
    final long count;
    private final byte[] octets;

    RadioPdu(int direction, long count, byte[] octets) {
        this.direction = direction;
        this.count = count;
        this.octets = octets;
    }

    /** Before security starts, the MAC-I is zero. */
    boolean isProtected() {
        return !Arrays.equals(octets, octets.length - MAC_OCTETS, octets.length, new byte[MAC_OCTETS], 0, MAC_OCTETS);
    }

    /** The RRC message, if the PDU is not ciphered. */
    Rrc.@Nullable Message peek() {
        return wellFormed(PdcpPdu.peekSrb(octets));
    }

    /** The RRC message, if keys with no integrity algorithm decipher the PDU to one. It may do so by chance. */
    Rrc.@Nullable Message decipher(TrafficKeys keys) {
        return wellFormed(PdcpPdu.openSrb(keys, true, count, 0, direction, octets));
    }

    /** The RRC message, if these keys made the PDU. */
    Rrc.@Nullable Message open(TrafficKeys keys) {
        Rrc.Message message = open(keys, true);
        return message == null && keys.nea() != Nea.NEA0 ? open(keys, false) : message;
    }

    /** Only 5G's packets have a MAC-I. The others must decipher to a packet for the UPF's echo or sink. */
    boolean opensAsData(TrafficKeys keys, int drb) {
        byte[] plain = PdcpPdu.openDrb(keys, count, drb - 1, direction, octets);
        if (plain == null || plain.length == 0) {
            return false;
        }
        return keys.rat() == Rat.NR
                ? Arrays.equals(octets, PdcpPdu.protectDrb(keys, count, drb - 1, direction, plain))
                : plain[0] == 0 || plain[0] == 1;
    }

    private Rrc.@Nullable Message open(TrafficKeys keys, boolean ciphered) {
        byte[] plain = PdcpPdu.openSrb(keys, ciphered, count, 0, direction, octets);
        // NIA0 accepts anything, so the test is that the same keys make the same PDU again.
        return plain != null && Arrays.equals(octets, PdcpPdu.protectSrb(keys, ciphered, count, 0, direction, plain))
                ? wellFormed(plain)
                : null;
    }

    /** An RRC message is one length-delimited field, which rules most noise out before the parser is troubled. */
    private static Rrc.@Nullable Message wellFormed(byte @Nullable [] plain) {
        if (plain == null
                || plain.length < 2
                || WireFormat.getTagWireType(plain[0]) != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
            return null;
        }
        Rrc.Message message = Payloads.parse(Rrc.Message.parser(), plain);
        if (message == null) {
            return null;
        }
        return (message.getMessageCase() == Rrc.Message.MessageCase.MESSAGE_NOT_SET
                        ? isOfPlugin(message.getUnknownFields())
                        : areOfPlugins(message.getUnknownFields()))
                ? message
                : null;
    }

    /** Whether the envelope holds a plug-in's message, which has nothing but a plug-in's fields. */
    private static boolean isOfPlugin(UnknownFieldSet envelope) {
        return areOfPlugins(envelope)
                && envelope.asMap().values().stream()
                        .map(field -> Payloads.parse(
                                Empty.parser(),
                                field.getLengthDelimitedList().get(0).toByteArray()))
                        .anyMatch(body -> body != null && areOfPlugins(body.getUnknownFields()));
    }

    private static boolean areOfPlugins(UnknownFieldSet fields) {
        return fields.asMap().entrySet().stream()
                .allMatch(field -> field.getKey() >= Field.FIRST_NUMBER
                        && field.getKey() <= Field.LAST_NUMBER
                        && field.getValue().getLengthDelimitedList().size() == 1);
    }
}
