package io.akelab.runtime.node;

import io.akelab.proto.Ies;
import io.akelab.proto.control.SessionView;

/** Shows a PDU session as the control API does. */
public final class SessionViews {
    private SessionViews() {}

    public static SessionView.Builder of(Ies.Session session) {
        return SessionView.newBuilder()
                .setId(session.getId())
                .setDnn(session.getDnn())
                .setAddress(session.getAddress())
                .setUpf(session.getUpf())
                .setFiveQi(session.getQos().getFiveQi())
                .setKbitPerSecond(session.getQos().getBitsPerSecond() / 1000);
    }
}
