package io.akelab.amf.internal.context;

import io.akelab.proto.Nas;

/** Starts the procedures that a UE's context finds a need for. They build on the context, so it does not name them. */
public interface Procedures {
    /** Serves a connected UE's verified NAS message that no running procedure awaits. */
    void serve(UeContext ue, Nas.Message message);

    void page(UeContext ue);

    /** Authenticates the UE again, since a NAS COUNT nears its limit. */
    void replaceKey(UeContext ue);

    void releaseSession(UeContext ue, int id);

    /** Sends the cell the list of sessions as it is. */
    void alignSessions(UeContext ue);
}
