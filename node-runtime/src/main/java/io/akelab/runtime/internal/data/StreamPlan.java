package io.akelab.runtime.internal.data;

import io.akelab.proto.control.SendDataRequest;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.config.Values;
import java.nio.ByteBuffer;

/** How many numbered packets a stream has, when each is due, and what each holds. A UE and a UPF send the same ones. */
public record StreamPlan(int packets, int size, long intervalNanos, boolean echo) {
    /** The most packets of one turn, so that a stream with no interval leaves room for other work. */
    public static final int BURST = 64;

    public static final long BURST_PAUSE_NANOS = 1_000_000;

    /** The UPF's service; then the UE's address, the stream's id, the packet's number and the microsecond at which it left. */
    private static final int HEADER = 1 + 4 * Integer.BYTES;

    private static final int ID_AT = 1 + Integer.BYTES;
    private static final int LARGEST = 9000;
    private static final int MOST_PACKETS = 1_000_000;

    /** Fills in the defaults, and throws a {@link SpecException} if a field is out of range. */
    public static StreamPlan of(SendDataRequest request) {
        if (request.getDownlink() && request.getSink()) {
            throw new SpecException("sink", "expected this only for an uplink stream");
        }
        return new StreamPlan(
                request.hasPackets() ? Values.inRange("packets", request.getPackets(), 1, MOST_PACKETS) : 10,
                request.hasSize() ? Values.inRange("size", request.getSize(), HEADER, LARGEST) : 100,
                request.hasInterval()
                        ? Values.duration("interval", request.getInterval()).toNanos()
                        : 1_000_000,
                !request.getSink() && !request.getDownlink());
    }

    /** How long after the stream's start a packet is due. */
    public long dueNanos(int number) {
        return (long) ((double) number * (double) intervalNanos);
    }

    public byte[] packet(int address, int stream, int number, long nowNanos) {
        return ByteBuffer.allocate(size)
                .put((byte) (echo ? 1 : 0))
                .putInt(address)
                .putInt(stream)
                .putInt(number)
                .putInt((int) (nowNanos / 1000))
                .array();
    }

    /** A packet's number; negative unless it is of this stream. */
    public static int numberOf(byte[] payload, int stream) {
        ByteBuffer packet = ByteBuffer.wrap(payload);
        return payload.length >= HEADER && packet.getInt(ID_AT) == stream ? packet.getInt(ID_AT + Integer.BYTES) : -1;
    }

    /** The time since a packet left, on its sender's clock. */
    public static long ageNanos(byte[] payload, long nowNanos) {
        return 1000
                * Integer.toUnsignedLong(
                        (int) (nowNanos / 1000) - ByteBuffer.wrap(payload).getInt(HEADER - Integer.BYTES));
    }
}
