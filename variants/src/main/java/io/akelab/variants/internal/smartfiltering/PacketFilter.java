package io.akelab.variants.internal.smartfiltering;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Core;
import io.akelab.proto.N3;
import io.akelab.spi.UpfHooks;
import io.akelab.spi.UpfNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds each uplink packet against the session that the core has set, and keeps the findings for the core. */
final class PacketFilter implements UpfHooks {
    /** A packet's payload has the UPF's service, and then the sender's address, which is its session's TEID. */
    private static final int ADDRESS_AT = 1;

    private final UpfNode upf;

    /** The sessions to report, each with the cell at fault. */
    private final Map<UpfNode.Session, String> misused = new LinkedHashMap<>();

    PacketFilter(UpfNode upf) {
        this.upf = upf;
    }

    @Override
    public boolean admits(UpfNode.Session session, String cell, N3.Packet packet) {
        UpfNode.Session sender = packet.getPayload().size() < ADDRESS_AT + Integer.BYTES
                ? null
                : upf.session(packet.getPayload()
                        .substring(ADDRESS_AT)
                        .asReadOnlyByteBuffer()
                        .getInt());
        if (session.equals(sender)
                && packet.getFiveQi() == session.description().getQos().getFiveQi()) {
            return true;
        }
        if (misused.put(session, cell) == null) {
            session.ue()
                    .note(
                            "packet_refused",
                            "refused a packet from " + cell
                                    + (session.equals(sender)
                                            ? " whose 5QI is not the session's"
                                            : " that is not from the session's UE"));
        }
        if (sender != null) {
            misused.put(sender, cell);
        }
        return false;
    }

    @Override
    public UpfNode.@Nullable Session onHeartbeat(String core, Core.Recovery.Builder answer) {
        List<UpfNode.Session> due = misused.keySet().stream()
                .filter(session -> session.core().equals(core))
                .toList();
        for (UpfNode.Session session : due) {
            answer.addMisusesBuilder()
                    .setSupi(session.supi())
                    .setSessionId(session.description().getId())
                    .setCell(requireNonNull(misused.remove(session)));
        }
        return due.isEmpty() ? null : due.get(0);
    }
}
