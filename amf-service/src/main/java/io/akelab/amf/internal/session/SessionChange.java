package io.akelab.amf.internal.session;

import io.akelab.amf.internal.context.UeContext;
import io.akelab.nas.internal.NasIes;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step from the sessions that a gNB has towards the AMF's list. NGAP sets sessions up and releases them, and never
 * sends the whole list.
 *
 * @param last whether the two lists are the same afterwards
 */
record SessionChange(N2.SessionChange kind, List<Ies.Session> sessions, boolean last) {
    /** Null if the gNB has the AMF's list. */
    static @Nullable SessionChange next(UeContext ue) {
        int atCell = ue.ran().sessionsAtCell;
        int wanted = NasIes.status(ue.sessions.list());
        List<Ies.Session> missing = ue.sessions.list().stream()
                .filter(session -> !NasIes.lists(atCell, session.getId()))
                .toList();
        List<Ies.Session> stale = IntStream.range(0, Short.SIZE)
                .filter(id -> NasIes.lists(atCell & ~wanted, id))
                .mapToObj(id -> Ies.Session.newBuilder().setId(id).build())
                .toList();
        if (!stale.isEmpty()) {
            return new SessionChange(N2.SessionChange.SESSION_CHANGE_RELEASE, stale, missing.isEmpty());
        }
        return missing.isEmpty() ? null : new SessionChange(N2.SessionChange.SESSION_CHANGE_SETUP, missing, true);
    }

    /** Whether the NAS message is about this change alone, and so goes with it. */
    boolean carries(Nas.Message.Builder message) {
        int id = kind == N2.SessionChange.SESSION_CHANGE_SETUP
                ? message.getSessionAccept().getSession().getId()
                : message.getSessionReleaseCommand().getSessionId();
        return last && sessions.size() == 1 && sessions.get(0).getId() == id;
    }

    N2.PDUSessionResourceRequest.Builder request() {
        return N2.PDUSessionResourceRequest.newBuilder().setChange(kind).addAllSessions(sessions);
    }
}
