package io.akelab.amf.internal.context;

import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.TimerId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A UE's PDU sessions. The AMF's list is the true one; UPFs and gNBs are always sent the whole of it. */
public final class Sessions {
    /** Puts a new owner's versions beyond any that the old owner will reach. */
    private static final long OWNER_STEP = 1L << 32;

    private final UeContext ue;
    private List<Ies.Session> list = List.of();
    private long registrationId;
    private long version;

    /** Whether a UPF has heard of the sessions from this context. */
    private boolean published;

    /** The gNB's list may differ from this one. */
    public boolean gnbInDoubt;

    /** The session that the UE was last told to release, by the cell's answer; 0 if there is none. */
    public int lastReleased;

    /** The gNB has yet to set the sessions up, so the UPFs hold downlink data back. */
    public boolean connecting;

    /** A UPF holds downlink data, and waits to be told where the UE can take it. */
    boolean dataWaiting;

    Sessions(UeContext ue) {
        this.ue = ue;
    }

    public List<Ies.Session> list() {
        return list;
    }

    public Optional<Ies.Session> find(int id) {
        return list.stream().filter(session -> session.getId() == id).findFirst();
    }

    public void add(Ies.Session session) {
        while (registrationId == 0) {
            registrationId = ue.node.random().nextLong();
        }
        list = Stream.concat(list.stream(), Stream.of(session)).toList();
    }

    public void remove(Ies.Session session) {
        list = list.stream().filter(each -> each.getId() != session.getId()).toList();
    }

    /** Ends the sessions that the serving cell has not admitted (TS 23.502 4.9.1.2.2, 4.9.1.3.3). */
    public void release(List<Integer> refused) {
        for (int id : refused) {
            find(id).ifPresent(session -> {
                remove(session);
                ue.amf.upfs.publish(ue, session.getUpf(), (response, status) -> {});
                if (ue.procedure == null || !ue.procedure.opens(id)) {
                    ue.note(
                            "session_not_admitted",
                            ue.ran().link.peer() + " does not admit session " + id + " (" + session.getDnn()
                                    + "), so it is released");
                    ue.whenFree(() -> ue.amf.procedures.releaseSession(ue, id));
                }
            });
        }
    }

    /**
     * The cell has refused a request that nothing awaits. Answers have no number, so a copy of an earlier one may have been
     * taken for this one, and the UE has then not heard of the last release.
     */
    public void onLateRefusal() {
        int id = lastReleased;
        lastReleased = 0;
        if (id != 0) {
            ue.whenFree(() -> {
                if (find(id).isEmpty()) {
                    ue.amf.procedures.releaseSession(ue, id);
                }
            });
        }
    }

    /** The cell has set the UE's context up. */
    public void onConnected(List<Integer> refused) {
        connecting = false;
        release(refused);
        if (dataWaiting) {
            onDownlinkData();
        }
    }

    /** Pages an idle UE, or has the data sent to a connected one (TS 23.502 4.2.3.3). */
    public void onDownlinkData() {
        dataWaiting = true;
        if (ue.ran == null) {
            if (ue.procedure == null) {
                ue.amf.procedures.page(ue);
            }
        } else if (!connecting) {
            dataWaiting = false;
            publish(() -> {});
        }
    }

    public void takeOver(List<Ies.Session> sessions, Core.SessionVersion last) {
        list = List.copyOf(sessions);
        registrationId = last.getRegistrationId();
        version = last.getVersion() + OWNER_STEP;
    }

    boolean sameRegistration(Sessions other) {
        return registrationId != 0 && registrationId == other.registrationId;
    }

    public Core.SessionVersion version() {
        return Core.SessionVersion.newBuilder()
                .setRegistrationId(registrationId)
                .setVersion(version)
                .build();
    }

    /** Makes the next version later than one that a UPF has kept; false if that is a new owner's. */
    boolean overtake(long kept) {
        boolean own = kept - version < OWNER_STEP / 2;
        if (own) {
            version = Math.max(version, kept);
        }
        return own;
    }

    /** The next version of the list, as one UPF is to have it. */
    public Core.SessionList.Builder next(String upf) {
        version++;
        published = true;

        return Core.SessionList.newBuilder()
                .setSupi(ue.supi)
                .setPlan(ue.plan)
                .setVersion(version())
                .setGnb(ue.ran == null ? "" : ue.ran.link.peer())
                .setConnecting(connecting)
                .addAllSessions(list.stream()
                        .filter(session -> session.getUpf().equals(upf))
                        .toList());
    }

    /** Tells each of the UE's UPFs where the UE is. {@code then} runs once they have answered or failed to. */
    public void publish(Runnable then) {
        if (list.isEmpty()) {
            then.run();
            return;
        }
        List<String> upfs = upfs();
        AtomicInteger left = new AtomicInteger(upfs.size());
        for (String upf : upfs) {
            ue.amf.upfs.publish(ue, upf, (response, status) -> {
                if (left.decrementAndGet() == 0) {
                    then.run();
                }
            });
        }
    }

    /** Sessions that may be moving are removed late, and under a version that loses to a new owner's. */
    void end(boolean mayMove) {
        List<String> upfs = published ? upfs() : List.of();
        list = List.of();
        for (String upf : upfs) {
            ue.amf.upfs.forget(ue, upf);
            Runnable withdraw = () -> ue.amf.upfs.publish(ue, upf, (response, status) -> {});
            if (mayMove) {
                ue.node.schedule(3 * ue.node.nanos(TimerId.CORE_CALL), withdraw);
            } else {
                withdraw.run();
            }
        }
    }

    private List<String> upfs() {
        return switch (list.size()) {
            case 0 -> List.of();
            case 1 -> List.of(list.get(0).getUpf());
            default -> list.stream().map(Ies.Session::getUpf).distinct().toList();
        };
    }
}
