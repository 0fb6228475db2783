package io.akelab.inspect.internal.capture;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of IP packets, in whatever order they come. The oldest unfinished packet gives way to a new one. */
final class IpReassembly {
    private static final int MAX_PACKETS = 64;
    private static final int MAX_OCTETS = 1 << 17;

    private record Id(Address from, Address to, int identification) {}

    private static final class Packet {
        final NavigableMap<Integer, Slice> fragments = new TreeMap<>();
        int held;
        int length = -1;
    }

    private final CaptureSummary summary;
    private final Map<Id, Packet> packets = new LinkedHashMap<>();

    IpReassembly(CaptureSummary summary) {
        this.summary = summary;
    }

    /** The whole payload once this fragment completes it, or else null. */
    @Nullable
    Slice add(Address from, Address to, int identification, int offset, boolean more, Slice fragment) {
        Id id = new Id(from, to, identification);
        Packet packet = packets.computeIfAbsent(id, unused -> new Packet());
        if (packet.held < MAX_OCTETS && packet.fragments.putIfAbsent(offset, fragment.copy()) == null) {
            packet.held += fragment.length();
        }
        if (!more) {
            packet.length = offset + fragment.length();
        }
        if (packet.held == packet.length && isContiguous(packet)) {
            packets.remove(id);
            return Slice.join(List.copyOf(packet.fragments.values()));
        }
        if (packets.size() > MAX_PACKETS) {
            summary.unfinished += requireNonNull(
                            packets.remove(packets.keySet().iterator().next()))
                    .fragments
                    .size();
        }
        return null;
    }

    void finish() {
        packets.values().forEach(packet -> summary.unfinished += packet.fragments.size());
    }

    private static boolean isContiguous(Packet packet) {
        int end = 0;
        for (Map.Entry<Integer, Slice> fragment : packet.fragments.entrySet()) {
            if (fragment.getKey() != end) {
                return false;
            }
            end += fragment.getValue().length();
        }
        return true;
    }
}
