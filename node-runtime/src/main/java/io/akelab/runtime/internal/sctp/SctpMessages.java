package io.akelab.runtime.internal.sctp;

import com.sun.nio.sctp.Association;
import io.akelab.wire.ngap.NgapMessage;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.sctp.SctpChannel;
import io.netty.channel.sctp.SctpMessage;
import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** Joins the parts in which the kernel hands over a long message, and bounds its size. */
public final class SctpMessages {
    static final int LARGEST = 64 * 1024;

    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();

    /** The whole message if this part ends it, or else null. The parts of two messages never interleave. */
    public byte @Nullable [] add(byte[] part, boolean last) throws ProtocolException {
        if (parts.size() + part.length > LARGEST) {
            throw new ProtocolException("a message is over the limit of 64 KiB");
        }
        parts.writeBytes(part);
        if (!last) {
            return null;
        }
        byte[] whole = parts.toByteArray();
        parts.reset();
        return whole;
    }

    /** Messages about a UE take stream 1, where the association has that. */
    public static SctpMessage of(Channel channel, byte[] pdu, boolean aboutUe) {
        Association association = channel instanceof SctpChannel sctp ? sctp.association() : null;
        int stream = aboutUe && (association == null || association.maxOutboundStreams() > 1) ? 1 : 0;
        return new SctpMessage(NgapMessage.PPID, stream, Unpooled.wrappedBuffer(pdu));
    }
}
