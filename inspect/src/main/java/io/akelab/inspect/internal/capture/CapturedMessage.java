package io.akelab.inspect.internal.capture;

import java.util.List;

/** One NGAP PDU of a capture. */
public final class CapturedMessage {
    private final long frame;
    private final long nanos;
    private final Association association;
    private final int side;
    private final byte[] octets;
    // These two say where the PDU and its chunks stand in the file. Their content lasts only while the listener runs.
    final Slice place;
    final List<MessageReassembly.Fragment> chunks;

    CapturedMessage(
            long frame,
            long nanos,
            Association association,
            int side,
            Slice place,
            List<MessageReassembly.Fragment> chunks) {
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

    /** The PDU, which the caller must not change. */
    public byte[] octets() {
        return octets;
    }
}
