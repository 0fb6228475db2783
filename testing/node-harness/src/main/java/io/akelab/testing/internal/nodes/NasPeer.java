package io.akelab.testing.internal.nodes;

import static io.akelab.testing.internal.nodes.Octets.number;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Nas;

/** One end of a 5G NAS security context with NEA2 and NIA2 (TS 24.501 9.1.1). It accepts only the very next COUNT. */
public final class NasPeer {
    // The security header types.
    public static final int INTEGRITY = 1;
    public static final int CIPHERED = 2;
    public static final int NEW_CONTEXT = 3;
    public static final int CIPHERED_NEW_CONTEXT = 4;

    private static final int DISCRIMINATOR = 0x7e00;
    private static final int MAC_AT = 2;
    private static final int SEQUENCE_AT = MAC_AT + AesProtection.MAC_OCTETS;
    private static final int NAS_ENCRYPTION = 1;
    private static final int BEARER = 1;

    private final AesProtection aes;
    private final Side side;
    private long nextSent;
    private long nextReceived;

    public NasPeer(ByteString kAmf, Side side) {
        aes = AesProtection.derive(kAmf, NAS_ENCRYPTION, BEARER);
        this.side = side;
    }

    public static ByteString plain(Nas.Message.Builder message) {
        return number(DISCRIMINATOR, 2).concat(message.build().toByteString());
    }

    public static Nas.Message openPlain(ByteString pdu) {
        assertThat(pdu.substring(0, MAC_AT)).as("a plain NAS header").isEqualTo(number(DISCRIMINATOR, 2));
        return Octets.parse(Nas.Message.parser(), pdu.substring(MAC_AT));
    }

    public long nextSent() {
        return nextSent;
    }

    public long nextReceived() {
        return nextReceived;
    }

    public ByteString protect(int headerType, Nas.Message.Builder message) {
        long count = nextSent++;
        ByteString body = number(count, 1)
                .concat(cipher(headerType, count, side, message.build().toByteString()));
        return number(DISCRIMINATOR | headerType, 2)
                .concat(aes.mac(count, side, body))
                .concat(body);
    }

    /** The container that tells a UE of this new K_AMF (TS 24.501 9.11.2.6). Its MAC has the COUNT 2^32 - 1. */
    public ByteString handoverContainer(int ngKsi, long oldDownlinkCount) {
        // NEA2 and NIA2; the flag for a change of K_AMF, and ngKSI; the COUNT's low octet.
        ByteString body = number(0x22, 1).concat(number(0x10 | ngKsi, 1)).concat(number(oldDownlinkCount, 1));
        return aes.mac(0xffffffffL, side, body).concat(body);
    }

    /** Requires this header type and a right MAC. */
    public Nas.Message open(int headerType, ByteString pdu) {
        long count = nextReceived++;
        ByteString body = pdu.substring(SEQUENCE_AT);
        assertThat(pdu.substring(0, SEQUENCE_AT + 1))
                .as("the NAS header, MAC and sequence number")
                .isEqualTo(number(DISCRIMINATOR | headerType, 2)
                        .concat(aes.mac(count, side.other(), body))
                        .concat(number(count, 1)));
        return Octets.parse(Nas.Message.parser(), cipher(headerType, count, side.other(), body.substring(1)));
    }

    private ByteString cipher(int headerType, long count, Side sender, ByteString data) {
        return headerType == CIPHERED || headerType == CIPHERED_NEW_CONTEXT ? aes.cipher(count, sender, data) : data;
    }
}
