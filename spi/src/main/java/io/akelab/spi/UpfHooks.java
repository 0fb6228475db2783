package io.akelab.spi;

import io.akelab.proto.Core;
import io.akelab.proto.N3;
import org.jspecify.annotations.Nullable;

/** A variant's part in one UPF. */
public interface UpfHooks {
    UpfHooks NONE = new UpfHooks() {};

    /** Whether the UPF serves an uplink packet that a cell has sent in this session. The standard leaves that open. */
    default boolean admits(UpfNode.Session session, String cell, N3.Packet packet) {
        return true;
    }

    /** Adds to the answer to a core's heartbeat, and returns a session that this concerns, for the trace. */
    default UpfNode.@Nullable Session onHeartbeat(String core, Core.Recovery.Builder answer) {
        return null;
    }
}
