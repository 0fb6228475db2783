package io.akelab.lab.client;

/** A lab could not be started or reached, or the connection to it was lost. The message is ready to show. */
public final class LabException extends RuntimeException {
    public LabException(String message) {
        super(message);
    }

    public LabException(String message, Throwable cause) {
        super(message, cause);
    }
}
