package io.akelab.ue.internal.context;

import io.akelab.crypto.Direction;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.security.Drb;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A UE's PDU sessions, and the data radio bearers that carry them. */
public final class UserPlane {
    private static final int LAST_SESSION_ID = 15;

    private record Bearer(int sessionId, Drb drb) {}

    private final Ue ue;
    private List<Ies.Session> sessions = List.of();
    private List<Bearer> bearers = List.of();

    /** Sessions that the network has lost. The UE asks for each again, once. */
    private List<Ies.Session> lost = List.of();

    public @Nullable DataStream stream;

    UserPlane(Ue ue) {
        this.ue = ue;
    }

    public List<Ies.Session> sessions() {
        return sessions;
    }

    public boolean has(int id) {
        return sessions.stream().anyMatch(session -> session.getId() == id);
    }

    /** The lab has no IP addresses, so a session's TEID stands for the UE's. */
    int address(int id) {
        for (Ies.Session session : sessions) {
            if (session.getId() == id) {
                return session.getTeid();
            }
        }
        return 0;
    }

    public OptionalInt freeId() {
        return IntStream.rangeClosed(1, LAST_SESSION_ID).filter(id -> !has(id)).findFirst();
    }

    /** Takes the network's list, which is the true one. */
    void onListed(List<Ies.Session> listed) {
        List<Ies.Session> had = sessions;
        sessions = List.copyOf(listed);
        if (!had.isEmpty() || !lost.isEmpty()) {
            lost = Stream.concat(lost.stream(), had.stream())
                    .filter(session -> !has(session.getId())
                            && !(ue.mobility.suspended != null && ue.mobility.suspended.closes(session.getId())))
                    .toList();
        }
    }

    public void onMessage(Nas.Message message) {
        if (message.hasSessionAccept()) {
            Ies.Session session = message.getSessionAccept().getSession();
            remove(session.getId());
            sessions = Stream.concat(sessions.stream(), Stream.of(session)).toList();
        } else if (message.hasSessionReleaseCommand()) {
            remove(message.getSessionReleaseCommand().getSessionId());
        }
    }

    public void remove(int id) {
        sessions = sessions.stream().filter(session -> session.getId() != id).toList();
    }

    public void clear() {
        sessions = List.of();
        lost = List.of();
    }

    boolean hasLost() {
        return !lost.isEmpty();
    }

    void reopen() {
        while (!lost.isEmpty() && ue.mobility.served && ue.mobility.procedure == null) {
            Ies.Session session = lost.get(0);
            lost = lost.subList(1, lost.size());
            if (!has(session.getId())) {
                ue.simulator
                        .procedures
                        .sessionEstablishment(ue, session.getId(), session.getDnn())
                        .start();
            }
        }
    }

    /** A bearer that stays keeps its COUNTs. */
    public void setBearers(List<Rrc.Drb> drbs) {
        bearers = drbs.isEmpty()
                ? List.of()
                : drbs.stream()
                        .filter(drb -> Drb.isId(drb.getDrb()))
                        .map(drb -> bearers.stream()
                                .filter(old -> old.drb.id() == drb.getDrb())
                                .findFirst()
                                .map(old -> new Bearer(drb.getSessionId(), old.drb))
                                .orElseGet(
                                        () -> new Bearer(drb.getSessionId(), new Drb(drb.getDrb(), Direction.UPLINK))))
                        .toList();
    }

    public void onHandover(Connection source, HeardCell target) {
        if (!bearers.isEmpty() && !target.equals(source.radio)) {
            source.radio.send(source.frame().setEndMarker(Rrc.EndMarker.getDefaultInstance()), ue);
        }
        if (stream != null) {
            stream.onHandover();
        }
    }

    /** The connection can carry data again. */
    public void resume() {
        if (stream != null) {
            stream.pump();
        }
    }

    /** A packet for a session with no bearer is lost. */
    public void send(int sessionId, byte[] payload) {
        Connection connection = ue.rrc.active();
        for (Bearer bearer : bearers) {
            if (bearer.sessionId == sessionId && connection != null) {
                connection.radio.send(
                        connection.frame().setData(bearer.drb.protect(ue, connection.keys(), payload)), ue);
            }
        }
    }

    void onData(Connection on, Rrc.Data data) {
        for (Bearer bearer : bearers) {
            if (bearer.drb.id() == data.getDrb()) {
                byte[] payload = bearer.drb.open(ue, on.keys(), data);
                if (payload != null && stream != null) {
                    stream.onPacket(payload);
                }
            }
        }
    }
}
