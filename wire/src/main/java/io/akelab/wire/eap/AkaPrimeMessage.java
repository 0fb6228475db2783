package io.akelab.wire.eap;

import io.akelab.crypto.EapAkaPrime;
import io.akelab.wire.WireException;
import java.io.ByteArrayOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request or a response of EAP-AKA'. Attributes that {@link AkaAttribute} does not declare are kept. */
public final class AkaPrimeMessage {
    /** The EAP method type. */
    public static final int TYPE = 50;

    public static final int CHALLENGE = 1;
    public static final int AUTHENTICATION_REJECT = 2;
    public static final int SYNCHRONIZATION_FAILURE = 4;
    public static final int IDENTITY = 5;
    public static final int NOTIFICATION = 12;
    public static final int CLIENT_ERROR = 14;

    /** The method type, the subtype and two reserved octets. */
    private static final int HEADER = 4;

    private final int code;
    private final int identifier;
    private final byte[] header;
    /** Each with its type and length. */
    private final List<byte[]> attributes;

    private AkaPrimeMessage(int code, int identifier, byte[] header, List<byte[]> attributes) {
        this.code = code;
        this.identifier = identifier;
        this.header = header;
        this.attributes = attributes;
    }

    /** A message with no attributes yet; {@code code} is {@link EapPacket#REQUEST} or {@link EapPacket#RESPONSE}. */
    public static AkaPrimeMessage of(int code, int identifier, int subtype) {
        return new AkaPrimeMessage(code, identifier, new byte[] {TYPE, (byte) subtype, 0, 0}, List.of());
    }

    /** Throws a {@link WireException} if the packet is of another method or an attribute is malformed. */
    public static AkaPrimeMessage from(EapPacket packet) {
        byte[] data = packet.data();
        if (packet.type() != TYPE || data.length < HEADER) {
            throw new WireException("the EAP packet is not one of EAP-AKA'");
        }
        List<byte[]> attributes = new ArrayList<>();
        for (int at = HEADER; at < data.length; ) {
            int length = at + 1 < data.length ? 4 * (data[at + 1] & 0xff) : 0;
            if (length == 0 || at + length > data.length) {
                throw new WireException("an EAP-AKA' attribute's length does not fit its packet");
            }
            attributes.add(Arrays.copyOfRange(data, at, at + length));
            at += length;
        }
        return new AkaPrimeMessage(packet.code(), packet.identifier(), Arrays.copyOf(data, HEADER), attributes);
    }

    public byte[] encode() {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        data.writeBytes(header);
        attributes.forEach(data::writeBytes);
        return new EapPacket(code, identifier, data.toByteArray()).encode();
    }

    public int identifier() {
        return identifier;
    }

    public int subtype() {
        return header[1] & 0xff;
    }

    /** The value of the first attribute of this type, or null. */
    public byte @Nullable [] find(AkaAttribute attribute) {
        int index = indexOf(attribute);
        return index < 0 ? null : attribute.decode(attributes.get(index));
    }

    /** This message with one more attribute. */
    public AkaPrimeMessage with(AkaAttribute attribute, byte[] value) {
        List<byte[]> more = new ArrayList<>(attributes);
        more.add(attribute.encode(value));
        return new AkaPrimeMessage(code, identifier, header, more);
    }

    /** This message with AT_MAC as its last attribute. */
    public AkaPrimeMessage signed(EapAkaPrime keys) {
        return with(
                AkaAttribute.MAC,
                keys.mac(
                        with(AkaAttribute.MAC, new byte[EapAkaPrime.MAC_OCTETS]).encode()));
    }

    /** Whether it has an AT_MAC that is right for these keys (RFC 4187 10.15). */
    public boolean verifies(EapAkaPrime keys) {
        int index = indexOf(AkaAttribute.MAC);
        if (index < 0) {
            return false;
        }
        byte[] attribute = attributes.get(index).clone();
        byte[] mac = AkaAttribute.MAC.decode(attribute);
        Arrays.fill(attribute, attribute.length - mac.length, attribute.length, (byte) 0);
        List<byte[]> zeroed = new ArrayList<>(attributes);
        zeroed.set(index, attribute);
        return MessageDigest.isEqual(mac, keys.mac(new AkaPrimeMessage(code, identifier, header, zeroed).encode()));
    }

    private int indexOf(AkaAttribute attribute) {
        for (int i = 0; i < attributes.size(); i++) {
            if ((attributes.get(i)[0] & 0xff) == attribute.type) {
                return i;
            }
        }
        return -1;
    }
}
