package io.akelab.inspect.internal.report;

import io.akelab.crypto.Key;
import io.akelab.wire.ngap.NgapType;
import org.jspecify.annotations.Nullable;

/** A K_gNB or an NH that an AMF sent to a gNB. A large capture has a million of them, so it is kept small. */
public final class KeyOnN2 {
    public final long frame;
    public final NgapType message;
    public final Link link;
    public final int ncc;
    /** What the message carried. */
    public final Key onWire;
    /** What it should have carried, or null if that could not be computed. */
    private @Nullable Key expected;
    /** The uplink NAS COUNT of a K_gNB, or -1. */
    public int ulNasCount = -1;

    public @Nullable AnchorKey anchor;
    /** The gNB that the UE was leaving, if the capture shows it. */
    public @Nullable Node source;
    /** Whether the UE came to that gNB. A handover that was only prepared leaves it false. */
    public boolean arrived;
    /** Whether the capture has lost frames since the UE's key before this one. */
    public boolean afterLoss;
    /** Whether the same value crosses N2 in another message too. */
    public boolean repeats;

    private Verdict verdict = Verdict.UNCHECKED;

    public KeyOnN2(long frame, NgapType message, Link link, int ncc, Key onWire) {
        this.frame = frame;
        this.message = message;
        this.link = link;
        this.ncc = ncc;
        this.onWire = onWire;
    }

    public boolean isNh() {
        return message != NgapType.INITIAL_CONTEXT_SETUP_REQUEST && message != NgapType.UE_CONTEXT_MODIFICATION_REQUEST;
    }

    /** Records the recomputed key. One that matches is not kept twice. */
    public void expect(Key key) {
        verdict = Verdict.of(key.equals(onWire));
        expected = verdict == Verdict.PASSED ? onWire : key;
    }

    /** Makes it unchecked again. */
    public void withdrawExpected() {
        expected = null;
        verdict = Verdict.UNCHECKED;
    }

    public @Nullable Key expected() {
        return expected;
    }

    public Verdict verdict() {
        return verdict;
    }
}
