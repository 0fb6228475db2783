package io.akelab.spi;

import io.akelab.proto.Ies;
import org.jspecify.annotations.Nullable;

/** A UPF. */
public interface UpfNode extends Node {
    /** Null unless the UPF has a session with this TEID. */
    @Nullable
    Session session(int teid);

    /** One PDU session. Two objects for the same session are equal. */
    interface Session {
        Ue ue();

        String supi();

        /** The AMF, MME or SGSN that has set it. */
        String core();

        /** As the core has set it. */
        Ies.Session description();
    }
}
