package io.akelab.nas.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Nas;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasValues;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** NAS-5GS for one side: a UE, or an AMF. It handles plain messages, from their protocol discriminator on. */
public final class NasCodec {
    private final NasEncoder encoder;
    private final Plmn plmn;
    private final byte[] slice;

    /** {@code network} says that it is the AMF's side. {@code sst} and {@code sd} name the lab's one slice. */
    public NasCodec(boolean network, Plmn plmn, int sst, OptionalInt sd) {
        this.plmn = plmn;
        slice = sd.isPresent() ? NasValues.slice(sst, sd.getAsInt()) : NasValues.slice(sst);
        encoder = new NasEncoder(network, slice);
    }

    /** Throws an {@link IllegalArgumentException} if the standard has no such message. */
    public byte[] encode(Nas.Message message) {
        return encoder.whole(message).encode();
    }

    /**
     * A connection's first message: its cleartext IEs and, if there is a cipher, the whole message in a container
     * (TS 24.501 4.4.6).
     */
    public byte[] encodeInitial(Nas.Message message, @Nullable UnaryOperator<byte[]> cipher) {
        NasMessage.Builder cleartext = encoder.cleartext(message);
        if (cleartext == null) {
            return encode(message);
        }
        if (cipher != null) {
            cleartext.put(NasIe.NAS_MESSAGE_CONTAINER, cipher.apply(encode(message)));
        }
        return cleartext.build().encode();
    }

    /** Null if it is malformed, or is a message that the lab has no procedure for. */
    public Nas.@Nullable Message decode(byte[] plain) {
        return new NasDecoder(plmn).read(plain);
    }

    /** Whether an S-NSSAI is the lab's slice. A mapped part after it does not count. */
    public boolean serves(ByteString sNssai) {
        int own = sNssai.size() < 4 ? 1 : 4;
        // An SD of all ones stands for none (TS 23.003 28.4.2).
        boolean noSd = own == 4 && sNssai.substring(1, 4).equals(ByteString.fromHex("ffffff"));
        return !sNssai.isEmpty() && sNssai.substring(0, noSd ? 1 : own).equals(ByteString.copyFrom(slice));
    }

    /** Names a message that {@link #decode} has not taken, with its cause if it has one. */
    public static String describe(byte[] plain) {
        NasMessage message = NasMessage.salvage(plain);
        if (message == null) {
            return "a malformed NAS message";
        }
        byte[] payload = message.find(NasIe.PAYLOAD_CONTAINER);
        NasMessage inner = payload == null ? null : NasMessage.salvage(payload);
        NasMessage named = inner == null ? message : inner;
        int cause = named.number(NasIe.CAUSE);
        return "the NAS message " + named.title()
                + (cause < 0 ? "" : " with cause " + (inner == null ? NasValues.mobilityCause(cause) : "#" + cause));
    }

    /**
     * Reads the inside of a security header in either encoding, for an observer that does not know the link. No
     * protobuf message begins as a 5GMM one does.
     */
    public static Nas.@Nullable Message readEither(byte[] inside) {
        if (inside.length > 0 && inside[0] == NasMessage.MOBILITY_MANAGEMENT) {
            return NasDecoder.OBSERVER.read(inside);
        }
        try {
            return Nas.Message.parseFrom(inside);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }

    /** The same for a whole PDU that is not ciphered. It is not verified. */
    public static Nas.@Nullable Message peekEither(byte[] pdu) {
        int type = NasPdu.headerType(pdu);
        if (type != NasPdu.PLAIN && type != NasPdu.INTEGRITY && type != NasPdu.INTEGRITY_NEW_CONTEXT) {
            return null;
        }
        Nas.Message message = readEither(NasPdu.peek(pdu));
        // The lab's envelope for a plain message is the start of the standard's message itself.
        Nas.Message standard = type == NasPdu.PLAIN
                        && (message == null || message.getMessageCase() == Nas.Message.MessageCase.MESSAGE_NOT_SET)
                ? NasDecoder.OBSERVER.read(pdu)
                : null;
        return standard == null ? message : standard;
    }
}
