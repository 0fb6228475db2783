package io.akelab.inspect.internal.capture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The DATA chunks that one side of an association has sent lately. A chunk is a repeat only if its content is the same
 * too, because some tools that rebuild captures give every chunk one TSN.
 */
final class TsnWindow {
    private static final int MAX_SIZE = 1 << 14;
    /** A TSN further than this from the last belongs to another numbering, and is no sign of loss. */
    private static final int MAX_JUMP = 1 << 20;

    /** The verification tag of this side's packets, once one has been seen. */
    @Nullable
    Integer tag;
    /** The hash of each chunk by its TSN modulo the size, or 0 where none has been seen. */
    private int[] hashes = new int[8];

    private int highest;
    private long lastFrame;
    /** How many TSNs up to the highest are known; 0 before the first chunk. */
    private int span;

    /** Whether the chunk is a repeat of a recent one or the very next, as on another path of the same association. */
    boolean continuesWith(int tsn, int hash) {
        int behind = highest - tsn;
        return span > 0
                && (behind < 0 ? behind > -64 : behind < span && (hashes[slot(tsn)] == hash || hashes[slot(tsn)] == 0));
    }

    /** Returns false for a repeat. */
    boolean add(int tsn, int hash, CaptureSummary summary) {
        // TSNs wrap, and so does this difference.
        int ahead = tsn - highest;
        if (span == 0 || ahead > MAX_JUMP || ahead < -MAX_JUMP) {
            Arrays.fill(hashes, 0);
            highest = tsn;
            span = 1;
        } else if (ahead > 0) {
            summary.gap(ahead - 1, lastFrame);
            advance(ahead);
        } else if (-ahead >= MAX_SIZE) {
            return false;
        } else if (-ahead >= span) {
            summary.gaps += -ahead - span;
            widen(1 - ahead);
        } else if (hashes[slot(tsn)] == hash) {
            return false;
        } else if (hashes[slot(tsn)] == 0) {
            summary.lateArrivals++;
        }
        hashes[slot(tsn)] = hash;
        lastFrame = summary.frames;
        return true;
    }

    /** The peer has received every chunk up to this one, so the capture lacks those of them that it has not shown. */
    void acknowledged(int tsn, CaptureSummary summary) {
        int ahead = tsn - highest;
        if (span > 0 && ahead > 0 && ahead < MAX_SIZE) {
            summary.gap(ahead, lastFrame);
            advance(ahead);
        }
    }

    private void advance(int ahead) {
        widen(span + ahead);
        for (int i = 1; i <= Math.min(ahead, hashes.length); i++) {
            hashes[slot(highest + i)] = 0;
        }
        highest += ahead;
    }

    private void widen(int wanted) {
        int wider = Math.min(wanted, MAX_SIZE);
        if (wider > hashes.length) {
            int[] larger = new int[2 * Integer.highestOneBit(wider - 1)];
            for (int i = 0; i < span; i++) {
                larger[(highest - i) & (larger.length - 1)] = hashes[slot(highest - i)];
            }
            hashes = larger;
        }
        span = wider;
    }

    private int slot(int tsn) {
        return tsn & (hashes.length - 1);
    }
}
