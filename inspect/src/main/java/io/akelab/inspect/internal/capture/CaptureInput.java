package io.akelab.inspect.internal.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A capture's octets, uncompressed, through a buffer in which each record is read in place. */
final class CaptureInput {
    private static final int BUFFER = 1 << 18;

    private final InputStream in;
    private final @Nullable DecipheredCopy copy;
    private byte[] buffer = new byte[BUFFER];
    private int next;
    private int end;
    /** The position in the file of the buffer's first octet. */
    private long base;

    private boolean brokenArchive;

    CaptureInput(InputStream raw, @Nullable DecipheredCopy copy) throws IOException {
        PushbackInputStream peeking = new PushbackInputStream(raw, 2) {
            /** GZIPInputStream takes 0 for the end, and would drop the later members of a file that a pipe delivers. */
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] magic = peeking.readNBytes(2);
        peeking.unread(magic);
        try {
            in = Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b}) ? new GZIPInputStream(peeking, BUFFER) : peeking;
        } catch (EOFException | ZipException e) {
            throw new CaptureException("its gzip header is damaged");
        }
        this.copy = copy;
    }

    /** The next octets, or as many as are left, without consuming them. They are valid until the next call. */
    Slice peek(int length) throws IOException {
        if (end - next < length) {
            fill(length);
        }
        long first = base;
        return new Slice(buffer, next, Math.min(length, end - next), index -> first + index);
    }

    /** Returns false if the file ends first. */
    boolean skip(long length) throws IOException {
        long left = length;
        while (left > end - next) {
            left -= end - next;
            next = end;
            fill(1);
            if (end == 0) {
                return false;
            }
        }
        next += (int) left;
        return true;
    }

    /** Whether the compressed stream ended too soon or is damaged. */
    boolean brokenArchive() {
        return brokenArchive;
    }

    private void fill(int length) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        byte[] target = length > buffer.length ? new byte[length] : buffer;
        System.arraycopy(buffer, next, target, 0, end - next);
        buffer = target;
        base += next;
        end -= next;
        next = 0;
        while (end < length) {
            int count = read();
            if (count < 0) {
                return;
            }
            if (copy != null) {
                copy.append(buffer, end, count);
            }
            end += count;
        }
    }

    private int read() throws IOException {
        try {
            return brokenArchive ? -1 : in.read(buffer, end, buffer.length - end);
        } catch (EOFException | ZipException e) {
            brokenArchive = true;
            return -1;
        }
    }
}
