package io.akelab.inspect.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Reads and decodes a capture on a thread of its own, while the caller's thread checks the messages in their order. */
public final class ReadAhead {
    private static final int BATCH_OCTETS = 32 * 1024;
    private static final int BATCHES = 8;

    /** An empty batch is the last. */
    private final BlockingQueue<List<CapturedMessage>> batches = new ArrayBlockingQueue<>(BATCHES);

    private List<CapturedMessage> batch = new ArrayList<>();
    private int octets;

    private ReadAhead() {}

    /** As {@link NgapCapture#read} with no copy, but {@code summary} may be read only after it has returned. */
    public static void read(InputStream in, CaptureSummary summary, Consumer<CapturedMessage> listener)
            throws IOException {
        ReadAhead ahead = new ReadAhead();
        FutureTask<Boolean> reading = new FutureTask<>(() -> ahead.fill(in, summary));
        Thread thread = new Thread(reading, "akelab-capture");
        thread.setDaemon(true);
        thread.start();
        try {
            for (List<CapturedMessage> next = ahead.batches.take(); !next.isEmpty(); next = ahead.batches.take()) {
                next.forEach(listener);
            }
            reading.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            } else if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            reading.cancel(true);
        }
    }

    private boolean fill(InputStream in, CaptureSummary summary) throws IOException {
        try {
            NgapCapture.read(in, summary, null, this::add);
            if (!batch.isEmpty()) {
                pass(batch);
            }
            return true;
        } finally {
            pass(List.of());
        }
    }

    private void add(CapturedMessage message) {
        message.decodeAhead();
        batch.add(message);
        // An empty PDU counts too, so that no batch grows without end.
        octets += 1 + message.octets().length;
        if (octets >= BATCH_OCTETS) {
            pass(batch);
            batch = new ArrayList<>(batch.size());
            octets = 0;
        }
    }

    private void pass(List<CapturedMessage> full) {
        try {
            batches.put(full);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
