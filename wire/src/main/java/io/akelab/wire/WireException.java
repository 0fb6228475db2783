package io.akelab.wire;

/** Octets that are not a valid encoding. The message says what was being read, and never quotes the octets. */
public final class WireException extends RuntimeException {
    public WireException(String message) {
        super(message);
    }
}
