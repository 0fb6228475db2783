package io.akelab.inspect.internal.capture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of SCTP user messages (RFC 9260 6.9, RFC 8260), in whatever order they come. */
final class MessageReassembly {
    private static final int MAX_FRAGMENTS = 4096;
    private static final int MAX_OCTETS = 1 << 24;

    /** A chunk's data, and the SCTP packet around it. */
    record Fragment(Slice data, Slice packet, boolean first, boolean last) {}

    /** For DATA, {@code message} is -1 and the sequence number is the TSN. I-DATA numbers each message's own. */
    private record Id(TsnWindow sender, long message, int sequence) {
        Id step(int by) {
            return new Id(sender, message, sequence + by);
        }
    }

    private final CaptureSummary summary;
    private final Map<Id, Fragment> held = new LinkedHashMap<>();
    private int octets;

    MessageReassembly(CaptureSummary summary) {
        this.summary = summary;
    }

    /** The message's fragments in order once this one completes it, or else none. */
    List<Fragment> add(TsnWindow sender, long message, int sequence, Fragment fragment) {
        Id id = new Id(sender, message, sequence);
        remove(id);
        held.put(id, fragment);
        octets += fragment.data().length();
        Id last = boundary(id, 1);
        Id first = last == null ? null : boundary(id, -1);
        List<Fragment> whole = new ArrayList<>();
        if (first != null && last != null) {
            for (int i = 0; i <= last.sequence() - first.sequence(); i++) {
                whole.add(requireNonNull(remove(first.step(i))));
            }
        }
        while (held.size() > MAX_FRAGMENTS || octets > MAX_OCTETS) {
            remove(held.keySet().iterator().next());
            summary.unfinished++;
        }
        return whole;
    }

    void finish() {
        summary.unfinished += held.size();
    }

    /** The message's last fragment in that direction, or null if one on the way is missing. */
    private @Nullable Id boundary(Id from, int step) {
        for (Id id = from; ; id = id.step(step)) {
            Fragment fragment = held.get(id);
            if (fragment == null) {
                return null;
            }
            if (step > 0 ? fragment.last() : fragment.first()) {
                return id;
            }
        }
    }

    private @Nullable Fragment remove(Id id) {
        Fragment fragment = held.remove(id);
        if (fragment != null) {
            octets -= fragment.data().length();
        }
        return fragment;
    }
}
