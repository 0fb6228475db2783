package io.akelab.inspect.internal.report;

/** One run of a procedure, with the NGAP messages that belong to it. */
public final class Procedure {
    /** The procedures whose cost is told apart. */
    public enum Kind {
        NG_SETUP,
        REGISTRATION,
        SERVICE_REQUEST,
        AUTHENTICATION,
        CONTEXT_MODIFICATION,
        SESSION,
        SESSION_CHANGE,
        XN_HANDOVER,
        N2_HANDOVER,
        RELEASE,
        DEREGISTRATION
    }

    /** How it ended, as far as the capture shows. */
    public enum Outcome {
        UNFINISHED,
        SUCCESS,
        FAILURE
    }

    public final Kind kind;
    public final long frame;
    private final long startNanos;
    public Outcome outcome = Outcome.UNFINISHED;
    public int messages;
    /** Of the NGAP PDUs, without SCTP and IP. */
    public int bytes;
    /** From its first message to its last. */
    public long micros;

    Procedure(Kind kind, long frame, long startNanos) {
        this.kind = kind;
        this.frame = frame;
        this.startNanos = startNanos;
    }

    void add(long nanos, int octets) {
        messages++;
        bytes += octets;
        micros = Math.max(micros, (nanos - startNanos) / 1000);
    }
}
