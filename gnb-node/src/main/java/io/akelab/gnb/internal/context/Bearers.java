package io.akelab.gnb.internal.context;

import io.akelab.crypto.Direction;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.security.Drb;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A UE's data radio bearers at this cell, and the state of their move into or out of it. */
public final class Bearers {
    /** A UE has at most this many PDU sessions, so twice as many DRB ids always suffice. */
    private static final int MOST = 15;

    private final UeContext ue;
    private List<Tunnel> tunnels = List.of();

    /** Bit n: DRB n has been used under the current key, and may not start again from COUNT 0. */
    private long usedIds;

    /** The sessions of a source's bearers that this cell has not admitted. */
    private List<Integer> refused = List.of();

    private boolean paused;
    private boolean uplinkEnded;
    private boolean countsLost;

    /** Uplink PDUs that came before the source's COUNTs; null once those are known. */
    private @Nullable List<Rrc.Data> early;

    Bearers(UeContext ue) {
        this.ue = ue;
    }

    public boolean isEmpty() {
        return tunnels.isEmpty();
    }

    public List<Ies.Session> sessions() {
        return map(tunnel -> tunnel.session);
    }

    /** Those of its sessions whose ids are, or are not, among these. */
    public List<Ies.Session> sessions(List<Ies.Session> named, boolean among) {
        return sessions().stream()
                .filter(session -> named.stream().anyMatch(other -> other.getId() == session.getId()) == among)
                .toList();
    }

    public static List<Ies.Session> sessionsOf(List<Ies.Bearer> bearers) {
        return bearers.isEmpty()
                ? List.of()
                : bearers.stream().map(Ies.Bearer::getSession).toList();
    }

    public List<Integer> refused() {
        return refused;
    }

    public List<Rrc.Drb> drbs() {
        return map(tunnel -> drb(tunnel, tunnel.drb.id()));
    }

    public List<Ies.Bearer> describe() {
        return map(tunnel -> Ies.Bearer.newBuilder()
                .setDrb(tunnel.drb.id())
                .setSession(tunnel.session)
                .build());
    }

    public List<Ies.BearerStatus> status() {
        return map(tunnel -> Ies.BearerStatus.newBuilder()
                .setDrb(tunnel.drb.id())
                .setUplinkCount((int) tunnel.drb.nextReceived())
                .setDownlinkCount((int) tunnel.drb.nextSent())
                .build());
    }

    /** Keeps the bearers of the sessions that stay, and gives each new session a fresh one. */
    public void set(List<Ies.Session> sessions) {
        List<Tunnel> gone = new ArrayList<>(tunnels);
        List<Tunnel> next = new ArrayList<>();
        for (Ies.Session session : sessions.subList(0, Math.min(MOST, sessions.size()))) {
            Tunnel tunnel = gone.stream()
                    .filter(old -> old.session.equals(session))
                    .findFirst()
                    .orElse(null);
            if (tunnel == null) {
                tunnel = new Tunnel(ue, session, takeId());
            }
            gone.remove(tunnel);
            next.add(tunnel);
        }
        gone.forEach(Tunnel::close);
        next.forEach(Tunnel::serve);
        tunnels = List.copyOf(next);
    }

    /** Takes on a source's bearers. They carry nothing until its COUNTs and the UE have both arrived. */
    public void expect(List<Ies.Bearer> bearers) {
        paused = true;
        if (bearers.isEmpty()) {
            return;
        }
        refused = ue.gnb.refused(sessionsOf(bearers));
        tunnels = bearers.stream()
                .filter(bearer -> Drb.isId(bearer.getDrb())
                        && !refused.contains(bearer.getSession().getId()))
                .limit(MOST)
                .map(bearer -> new Tunnel(ue, bearer.getSession(), bearer.getDrb()))
                .toList();
        tunnels.forEach(Tunnel::expectForwarding);
        early = isEmpty() ? null : new ArrayList<>();
    }

    public void onStatus(List<Ies.BearerStatus> statuses) {
        List<Rrc.Data> waiting = early;
        if (waiting == null) {
            return;
        }
        early = null;
        for (Ies.BearerStatus status : statuses) {
            Tunnel tunnel = find(status.getDrb());
            if (tunnel != null) {
                tunnel.drb.resume(
                        Integer.toUnsignedLong(status.getDownlinkCount()),
                        Integer.toUnsignedLong(status.getUplinkCount()));
            }
        }
        waiting.forEach(data -> onUplink(ue.connection(), data));
        tunnels.forEach(Tunnel::flush);
        onProgress();
    }

    /** Holds downlink data back while the UE changes its key. */
    public void pause() {
        paused = true;
        tunnels.forEach(Tunnel::stopForwarding);
    }

    /** The UE is on the context's connection, under a new key. */
    public void resume() {
        paused = false;
        uplinkEnded = false;
        usedIds = activeIds();
        for (Tunnel tunnel : tunnels) {
            tunnel.serve();
            tunnel.flush();
        }
    }

    boolean flowing() {
        return !paused && early == null && !countsLost;
    }

    public void forward(String target, boolean overXn) {
        uplinkEnded = false;
        for (Tunnel tunnel : tunnels) {
            tunnel.forwardTo(target, overXn);
        }
    }

    public void onUplink(RadioConnection connection, Rrc.Data data) {
        Tunnel tunnel = find(data.getDrb());
        if (tunnel == null
                || !connection.equals(ue.connection())
                || connection.link == null
                || connection.srb.keys() == null) {
            return;
        }
        if (early == null) {
            tunnel.onUplink(data);
        } else if (early.size() < Tunnel.MOST_HELD) {
            early.add(data);
        }
    }

    /**
     * The UE is in this same cell again, under another context. No end marker from a UPF will reach this one, and the
     * UE's last uplink data came on the same link as its arrival.
     */
    public void onBackInCell() {
        tunnels.forEach(Tunnel::endForwarding);
        onUplinkEnd();
    }

    public void onUplinkEnd() {
        uplinkEnded = true;
        onProgress();
    }

    /** At a source: nothing more will come, from the UE or from a UPF. */
    public boolean drained() {
        return isEmpty() || (uplinkEnded && tunnels.stream().noneMatch(Tunnel::forwarding));
    }

    /** At a target: the source's COUNTs or last data are still to come. */
    public boolean awaitsSource() {
        return !isEmpty() && (early != null || tunnels.stream().anyMatch(Tunnel::awaitsEndMarker));
    }

    /** Carries on without them. With no COUNTs the bearers are of no use, and must be replaced. */
    public void stopWaiting() {
        countsLost |= early != null;
        early = null;
        tunnels.forEach(Tunnel::endForwarded);
    }

    /** Ends the procedure, if any, that was waiting for what has just come. */
    void onProgress() {
        if (ue.procedure != null) {
            ue.procedure.onDataProgress();
        }
    }

    /** A DRB's COUNT survives a change of key, so near its wrap only a new bearer helps (TS 38.331 5.3.1.2). */
    public boolean wornOut() {
        return !isEmpty() && (countsLost || tunnels.stream().anyMatch(Tunnel::nearWrap));
    }

    /** A new key frees the ids that released bearers have used. */
    public boolean shortOfIds() {
        return Long.bitCount(usedIds) > Drb.MAX_ID - MOST;
    }

    /** The bearers as {@link #renumber} will leave them. */
    public List<Rrc.Drb> renumbered() {
        List<Rrc.Drb> drbs = new ArrayList<>();
        long taken = activeIds();
        for (Tunnel tunnel : tunnels) {
            int id = freeId(taken);
            taken |= 1L << id;
            drbs.add(drb(tunnel, id));
        }
        return drbs;
    }

    public void renumber() {
        Iterator<Rrc.Drb> drbs = renumbered().iterator();
        tunnels.forEach(tunnel -> tunnel.drb = new Drb(drbs.next().getDrb(), Direction.DOWNLINK));
        countsLost = false;
    }

    public void close() {
        tunnels.forEach(Tunnel::close);
    }

    private int takeId() {
        int id = freeId(usedIds);
        usedIds |= 1L << id;
        return id;
    }

    private long activeIds() {
        long ids = 0;
        for (Tunnel tunnel : tunnels) {
            ids |= 1L << tunnel.drb.id();
        }
        return ids;
    }

    private static int freeId(long taken) {
        return Long.numberOfTrailingZeros(~(taken | 1));
    }

    private @Nullable Tunnel find(int drb) {
        for (Tunnel tunnel : tunnels) {
            if (tunnel.drb.id() == drb) {
                return tunnel;
            }
        }
        return null;
    }

    private <T> List<T> map(Function<Tunnel, T> view) {
        // Each handover comes here several times, and nearly every UE has one session or none.
        return switch (tunnels.size()) {
            case 0 -> List.of();
            case 1 -> List.of(view.apply(tunnels.get(0)));
            default -> tunnels.stream().map(view).toList();
        };
    }

    private static Rrc.Drb drb(Tunnel tunnel, int id) {
        return Rrc.Drb.newBuilder()
                .setDrb(id)
                .setSessionId(tunnel.session.getId())
                .build();
    }
}
