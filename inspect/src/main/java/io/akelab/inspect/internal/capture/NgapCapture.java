package io.akelab.inspect.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a capture's NGAP messages in order. */
public final class NgapCapture {
    private NgapCapture() {}

    /**
     * Reads to the end, and keeps {@code summary} up to date meanwhile. Throws a {@link CaptureException} if the
     * stream is no capture.
     *
     * @param copy takes every octet that is read, if it is not null
     */
    public static void read(
            InputStream in, CaptureSummary summary, @Nullable DecipheredCopy copy, Consumer<CapturedMessage> listener)
            throws IOException {
        SctpReader sctp = new SctpReader(summary, copy, listener);
        PacketParser packets = new PacketParser(summary, sctp);
        new FrameReader(new CaptureInput(in, copy), summary, packets::frame).readAll();
        packets.finish();
        sctp.finish();
    }
}
