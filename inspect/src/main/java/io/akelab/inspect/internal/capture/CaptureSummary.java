package io.akelab.inspect.internal.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a capture has held so far, and what is missing from it. */
public final class CaptureSummary {
    private static final int MAX_SPANS = 100_000;

    /** For each gap, the frame after which its chunks were lost and the frame in which that showed. */
    private final NavigableMap<Long, Long> spans = new TreeMap<>();

    long frames;
    long messages;
    long retransmitted;
    long gaps;
    long lateArrivals;
    long truncated;
    long unfinished;
    long otherSctp;
    long encrypted;
    String ending = "";
    final Set<Integer> unknownLinkTypes = new TreeSet<>();

    public long frames() {
        return frames;
    }

    public long messages() {
        return messages;
    }

    /** The DATA chunks that were seen more than once, each of which counts once. */
    public long retransmitted() {
        return retransmitted;
    }

    /** Rises with each chunk that is found to be missing or cut, and never falls. */
    public long losses() {
        return gaps + truncated;
    }

    /** Whether chunks may have been lost before this frame, although that only showed after it. */
    public boolean lostUnnoticedAt(long frame) {
        return spans.headMap(frame).values().stream().anyMatch(noticed -> noticed > frame);
    }

    void gap(long chunks, long afterFrame) {
        if (chunks > 0) {
            gaps += chunks;
            if (spans.size() < MAX_SPANS) {
                spans.put(afterFrame, frames);
            }
        }
    }

    /** What the reader could not see, in sentences. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!ending.isEmpty()) {
            notes.add(ending);
        }
        note(notes, gaps - lateArrivals, "SCTP DATA chunks that the capture lacks");
        note(notes, truncated, "SCTP DATA chunks that the capture's snapshot length cut off");
        note(notes, unfinished, "Fragments of messages or packets that never became whole");
        note(notes, encrypted, "SCTP DATA chunks under DTLS, which cannot be read");
        if (!unknownLinkTypes.isEmpty()) {
            notes.add("Frames of these link types were skipped: " + unknownLinkTypes + ".");
        }
        if (messages == 0) {
            note(notes, otherSctp, "SCTP DATA chunks of other protocols, such as S1AP or F1AP");
        }
        return notes;
    }

    private static void note(List<String> notes, long count, String what) {
        if (count > 0) {
            notes.add(what + ": " + count + ".");
        }
    }
}
