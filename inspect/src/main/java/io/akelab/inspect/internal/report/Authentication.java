package io.akelab.inspect.internal.report;

import org.jspecify.annotations.Nullable;

/** One challenge and what came of it. It is filled in as the capture goes on. */
public final class Authentication {
    /** What the capture shows of the UE's answer and the network's. */
    public enum Outcome {
        UNANSWERED,
        ANSWERED,
        /** The network went on to the security mode procedure. */
        ACCEPTED,
        REJECTED,
        MAC_FAILURE,
        SYNCH_FAILURE,
        /** The UE refused the challenge for another cause. */
        REFUSED
    }

    public final long frame;
    public final boolean eap;
    public final byte[] rand;
    public final byte[] autn;
    public Outcome outcome = Outcome.UNANSWERED;
    public Verdict autnCheck = Verdict.UNCHECKED;
    /** Of RES*, or of RES and AT_MAC. */
    public Verdict responseCheck = Verdict.UNCHECKED;

    public Verdict autsCheck = Verdict.UNCHECKED;
    /** 0 until the UE answers. */
    public long responseFrame;
    /** RES* or RES as it was sent. */
    public byte @Nullable [] response;

    public byte @Nullable [] auts;
    /** -1 if it is not known. */
    public long sqn = -1;
    /** The USIM's SQN from AUTS, or -1. */
    public long sqnMs = -1;

    public String servingNetwork = "";
    /** The context that came of it. */
    public @Nullable NasKeys keys;

    public Authentication(long frame, boolean eap, byte[] rand, byte[] autn) {
        this.frame = frame;
        this.eap = eap;
        this.rand = rand;
        this.autn = autn;
    }

    /** Passed if AUTN and the response both verify and nobody refused. */
    public Verdict verdict() {
        boolean refused = outcome.compareTo(Outcome.REJECTED) >= 0;
        if (refused || autnCheck == Verdict.FAILED || responseCheck == Verdict.FAILED) {
            return Verdict.FAILED;
        }
        return autnCheck == Verdict.PASSED ? responseCheck : Verdict.UNCHECKED;
    }
}
