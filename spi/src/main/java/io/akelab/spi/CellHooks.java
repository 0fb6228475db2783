package io.akelab.spi;

import com.google.protobuf.Message;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A variant's part in one cell. Each default is what the standard does. */
public interface CellHooks {
    CellHooks NONE = new CellHooks() {};

    /** Whether the cell derives vertically when it holds an unused NH. */
    default boolean usesNextHop(CellUe ue) {
        return true;
    }

    /** Whether it keeps the {NH, NCC} of a path switch. */
    default boolean keepsNextHop(CellUe ue, int offeredNcc) {
        return true;
    }

    /** The capabilities that it reports to a target whose priority list of ciphers is {@code ciphers}. */
    default Ies.Capabilities reportedCapabilities(Ies.Capabilities real, List<Nea> ciphers) {
        return real;
    }

    /** The session whose TEID and QoS it puts on an uplink packet. */
    default Ies.Session uplinkSession(CellUe ue, Ies.Session own) {
        return own;
    }

    /** The network that it says it belongs to. */
    default Plmn broadcast(Plmn real) {
        return real;
    }

    /** As the source, it is about to send a Handover Request over Xn. */
    default void onDeparture(Departure departure) {}

    /** As the target, it has admitted a Handover Request, over Xn or from the core, that keeps the anchor key. */
    default void onArrival(Arrival arrival) {}

    /** Sees an {@code Rrc.Message}, {@code Xn.Pdu} or {@code N2.Pdu} before it is protected and sent, and may add to it. */
    default void onSend(@Nullable CellUe ue, Message.Builder message) {}

    /** Sees such a message once it has verified, before the standard's procedures do. True keeps it from them. */
    default boolean onReceive(@Nullable CellUe ue, String from, Message message) {
        return false;
    }

    /** The cell serves the UE, and a procedure has just let go of it. */
    default void onFree(CellUe ue) {}

    /** A user has ordered a handover over one of the variant's routes. The hook must refuse it or send the UE away. */
    default void onRoute(RouteOrder order) {}

    /** A UE with no context here has sent a first message that is none of the standard's. */
    default void onAccess(RouteAccess access) {}

    /** An Xn handover at its source. */
    interface Departure extends NewKey {
        CellUe ue();

        /** The Handover Request. Its key is filled in afterwards. */
        Xn.HandoverRequest.Builder request();

        /** Has the target's command changed on its way through this cell to the UE. */
        void onCommand(Consumer<Rrc.RRCReconfiguration.Builder> change);
    }

    /** A handover at its target. */
    interface Arrival extends NewKey {
        CellUe ue();

        boolean overXn();

        /** The {@code Xn.HandoverRequest} or {@code N2.HandoverRequest}. */
        Message request();

        /** What to add to the command that the source passes on to the UE. */
        Rrc.RRCReconfiguration.Builder command();

        /** Holds the acknowledgement back until a later hook calls {@link #proceed} or {@link #refuse}. */
        void hold();

        void proceed();

        void refuse(Ies.Cause cause);
    }
}
