package io.akelab.testing.internal.nodes;

import static io.akelab.testing.internal.nodes.Octets.number;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import org.jspecify.annotations.Nullable;

/**
 * One end of a radio bearer with NEA2 and NIA2 (TS 38.323 5.8, 5.9 and 6.2.2). It accepts only the very next COUNT. A
 * signalling bearer has a MAC-I of zeros until it has a key.
 */
public final class PdcpPeer {
    private static final int RRC_ENCRYPTION = 3;
    private static final int UP_ENCRYPTION = 5;
    private static final int DATA_PDU = 0x800000;

    private final Side side;
    private final boolean signalling;
    private @Nullable AesProtection aes;
    private boolean ciphering;
    private long nextSent;
    private long nextReceived;

    private PdcpPeer(Side side, boolean signalling) {
        this.side = side;
        this.signalling = signalling;
    }

    /** SRB1 of a new connection. */
    public static PdcpPeer srb(Side side) {
        return new PdcpPeer(side, true);
    }

    /** SRB1 after a handover. */
    public static PdcpPeer srb(Side side, ByteString kGnb) {
        PdcpPeer srb = srb(side);
        srb.startIntegrity(kGnb);
        srb.startCiphering();
        return srb;
    }

    public static PdcpPeer drb(Side side, ByteString kGnb, int drb) {
        PdcpPeer bearer = new PdcpPeer(side, false);
        bearer.aes = AesProtection.derive(kGnb, UP_ENCRYPTION, drb - 1);
        bearer.startCiphering();
        return bearer;
    }

    /** The token of a re-establishment (TS 38.331 5.3.7.4). COUNT, BEARER and DIRECTION are all ones. */
    public static int shortMacI(ByteString kGnb, Cell source, int rnti, Cell target) {
        // VarShortMAC-Input has 10, 36 and 16 bits, and two of padding.
        long input = (((((long) source.pci() << 36) | target.id()) << 16) | (rnti & 0xffff)) << 2;
        ByteString mac =
                AesProtection.derive(kGnb, RRC_ENCRYPTION, 0x1f).mac(0xffffffffL, Side.NETWORK, number(input, 8));
        return mac.asReadOnlyByteBuffer().getInt() & 0xffff;
    }

    public void startIntegrity(ByteString kGnb) {
        aes = AesProtection.derive(kGnb, RRC_ENCRYPTION, 0);
    }

    public void startCiphering() {
        ciphering = true;
    }

    public ByteString protect(Rrc.Message.Builder message) {
        return protect(message.build().toByteString());
    }

    public ByteString protect(ByteString data) {
        long count = nextSent++;
        return header(count).concat(cipher(count, side, data.concat(mac(count, side, data))));
    }

    public Rrc.Message openRrc(ByteString pdu) {
        return Octets.parse(Rrc.Message.parser(), open(pdu));
    }

    public ByteString open(ByteString pdu) {
        long count = nextReceived++;
        ByteString header = header(count);
        assertThat(pdu.substring(0, header.size())).as("the PDCP header").isEqualTo(header);
        ByteString plain = cipher(count, side.other(), pdu.substring(header.size()));
        ByteString data = plain.substring(0, plain.size() - AesProtection.MAC_OCTETS);
        assertThat(plain.substring(data.size())).as("the MAC-I").isEqualTo(mac(count, side.other(), data));
        return data;
    }

    private ByteString header(long count) {
        return signalling ? number(count, 2) : number(DATA_PDU | count, 3);
    }

    private ByteString mac(long count, Side sender, ByteString data) {
        return aes == null
                ? number(0, AesProtection.MAC_OCTETS)
                : aes.mac(count, sender, header(count).concat(data));
    }

    private ByteString cipher(long count, Side sender, ByteString data) {
        return aes != null && ciphering ? aes.cipher(count, sender, data) : data;
    }
}
