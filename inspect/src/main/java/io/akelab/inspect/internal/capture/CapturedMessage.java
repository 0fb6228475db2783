package io.akelab.inspect.internal.capture;

import io.akelab.wire.WireException;
import io.akelab.wire.ngap.NgapMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One NGAP PDU of a capture. */
public final class CapturedMessage {
    private final long frame;
    private final long nanos;
    private final Association association;
    private final int side;
    private final byte[] octets;
    private final boolean first;
    private final long losses;
    private @Nullable NgapMessage decoded;
    private @Nullable UeIds ids;
    // These two say where the PDU and its chunks stand in the file. Their content lasts only while the listener runs.
    final Slice place;
    final List<MessageReassembly.Fragment> chunks;

    CapturedMessage(
            CaptureSummary soFar,
            long frame,
            long nanos,
            Association association,
            int side,
            Slice place,
            List<MessageReassembly.Fragment> chunks) {
        this.first = soFar.messages() == 1;
        this.losses = soFar.losses();
        this.frame = frame;
        this.nanos = nanos;
        this.association = association;
        this.side = side;
        this.octets = place.toBytes();
        this.place = place;
        this.chunks = chunks;
    }

    /** The frame that completed it, counted from 1. */
    public long frame() {
        return frame;
    }

    public long nanos() {
        return nanos;
    }

    public Association association() {
        return association;
    }

    /** The side of the association that sent it; always 0 in bare NGAP. */
    public int side() {
        return side;
    }

    public boolean isFirst() {
        return first;
    }

    /** {@link CaptureSummary#losses} as it stood at this message. */
    public long losses() {
        return losses;
    }

    /** Throws a {@link WireException} if the PDU is malformed. */
    public NgapMessage decode() {
        return decoded != null ? decoded : NgapMessage.decode(octets);
    }

    /** Does the work of {@link #decode} and {@link #ids} now. A fault is left for them to report. */
    void decodeAhead() {
        try {
            decoded = NgapMessage.decode(octets);
            ids = UeIds.of(decoded);
        } catch (WireException malformed) {
            ids = null;
        }
    }

    /** Throws a {@link WireException} if the PDU or an identifier is malformed. */
    public UeIds ids() {
        return ids != null ? ids : UeIds.of(decode());
    }

    /** The PDU, which the caller must not change. */
    public byte[] octets() {
        return octets;
    }
}
