package io.akelab.inspect.internal.capture;

/** A file that cannot be read as a capture. The message is for the user. */
public final class CaptureException extends RuntimeException {
    CaptureException(String message) {
        super(message);
    }
}
