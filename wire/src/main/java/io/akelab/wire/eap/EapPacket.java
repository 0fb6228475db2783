package io.akelab.wire.eap;

import io.akelab.wire.WireException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * An EAP packet.
 *
 * @param data what follows the header: a type and its data in a request or a response, and nothing otherwise
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by its encoding, never as a record.
public record EapPacket(int code, int identifier, byte[] data) {
    public static final int REQUEST = 1;
    public static final int RESPONSE = 2;
    public static final int SUCCESS = 3;
    public static final int FAILURE = 4;

    /** Types up to this one are Identity, Notification and Nak, which belong to no method. */
    public static final int LAST_GENERIC_TYPE = 3;

    private static final int HEADER = 4;

    /** Octets beyond the packet's length are padding (RFC 3748 4). Throws a {@link WireException} if there are too few. */
    public static EapPacket decode(byte[] octets) {
        int length = octets.length < HEADER
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(octets).getShort(2));
        if (length < HEADER || length > octets.length) {
            throw new WireException("an EAP packet's length does not fit its octets");
        }
        return new EapPacket(octets[0] & 0xff, octets[1] & 0xff, Arrays.copyOfRange(octets, HEADER, length));
    }

    public byte[] encode() {
        int length = HEADER + data.length;
        if (length > 0xffff) {
            throw new IllegalArgumentException("an EAP packet has at most 65535 octets, not " + length);
        }
        return ByteBuffer.allocate(length)
                .put((byte) code)
                .put((byte) identifier)
                .putShort((short) length)
                .put(data)
                .array();
    }

    /** The method of a request or a response, or -1 for any other packet. */
    public int type() {
        return (code == REQUEST || code == RESPONSE) && data.length > 0 ? data[0] & 0xff : -1;
    }
}
