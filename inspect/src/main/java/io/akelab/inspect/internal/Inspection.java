package io.akelab.inspect.internal;

import io.akelab.inspect.internal.capture.CaptureException;
import io.akelab.inspect.internal.capture.CaptureSummary;
import io.akelab.inspect.internal.capture.DecipheredCopy;
import io.akelab.inspect.internal.capture.NgapCapture;
import io.akelab.inspect.internal.capture.ReadAhead;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.trace.Tracer;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Inspects one capture. */
public final class Inspection {
    private Inspection() {}

    /**
     * Reads the stream once, to its end. Throws a {@link CaptureException} if it is no capture.
     *
     * @param copy takes the capture with NAS deciphered, if it is not null
     * @param wanted chooses the UEs of the report, or is null for all
     */
    public static Report run(
            InputStream capture, Keyring keyring, @Nullable DecipheredCopy copy, @Nullable Predicate<UeReport> wanted)
            throws IOException {
        CaptureSummary summary = new CaptureSummary();
        Tracer tracer = new Tracer(keyring, summary, copy, wanted);
        if (copy == null) {
            ReadAhead.read(capture, summary, tracer::take);
        } else {
            // The copy is patched in the reader's buffer, so the two have to keep in step.
            NgapCapture.read(capture, summary, copy, tracer::take);
        }
        return tracer.finish();
    }
}
