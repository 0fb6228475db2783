package io.akelab.gnb;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.Key;
import io.akelab.crypto.Seai;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.WireKeys;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Seals and opens SEAI tickets, and remembers those that have been used here. */
final class SeaiTickets {
    private static final long NANOS_PER_MILLI = 1_000_000;

    private final Station station;
    /** With their expiry, oldest first. */
    private final Map<ByteString, Long> spent = new LinkedHashMap<>();

    private Key kTicket;

    SeaiTickets(Station station) {
        this.station = station;
        kTicket = Key.of(station.node.randomBytes(Seai.OCTETS));
    }

    /** With no key from the AMF, the cell keeps one that no other has. */
    void useKey(@Nullable Key key) {
        kTicket = key == null ? kTicket : key;
    }

    ByteString issue(UeContext ue) {
        Rrc.SEAITicketContent content = Rrc.SEAITicketContent.newBuilder()
                .setAmfUeId(ue.amfUeId())
                .setIssuer(station.cell.id())
                .setKHo(WireKeys.write(Seai.handoverKey(ue, ue.keys().kGnb())))
                .setExpiryUnixMillis(nowMillis() + station.node.nanos(TimerId.SEAI_TICKET) / NANOS_PER_MILLI)
                .setNcc(ue.keys().ncc())
                .setCapabilities(station.behaviour.reported(ue.capabilities, station.node.topology().algorithms()))
                .build();
        return ByteString.copyFrom(Seai.seal(ue, kTicket, station.node.random(), content.toByteArray()));
    }

    /** Null unless a cell of this AMF has sealed it. */
    Rrc.@Nullable SEAITicketContent open(Subject ue, ByteString ticket) {
        byte[] content = Seai.open(ue, kTicket, ticket.toByteArray());
        try {
            return content == null ? null : Rrc.SEAITicketContent.parseFrom(content);
        } catch (InvalidProtocolBufferException malformed) {
            return null;
        }
    }

    boolean hasExpired(Rrc.SEAITicketContent content) {
        return content.getExpiryUnixMillis() < nowMillis();
    }

    /** False if it has been used here before. */
    boolean spend(ByteString ticket, Rrc.SEAITicketContent content) {
        Iterator<Long> expiries = spent.values().iterator();
        while (expiries.hasNext() && expiries.next() < nowMillis()) {
            expiries.remove();
        }
        return spent.putIfAbsent(ticket, content.getExpiryUnixMillis()) == null;
    }

    private long nowMillis() {
        return station.node.unixNanos() / NANOS_PER_MILLI;
    }
}
