package io.akelab.spi;

import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import java.util.function.Predicate;

/** The first message of a UE that turns to this cell by a variant's route. It has no protection but the variant's own. */
public interface RouteAccess {
    Rrc.Message request();

    /** Takes the message for this route, and starts its check. The hook must then refuse or admit the UE. */
    Check begin(Declaration.Route route);

    /** The target's check. The cell makes no context for a UE that fails it. */
    interface Check {
        /** For events about a UE that has no context yet. */
        Ue ue();

        /** Sends the UE an RRCReject. {@code cause} is one that the route declares. */
        void refuse(String cause, String reason);

        /** Whether the cell has room and algorithms for the UE. If not, it has refused the UE. */
        boolean hasRoomFor(Ies.Capabilities capabilities);

        /** Makes the UE's context under its new key. The hook must then answer the UE. */
        Admitted admit(int amfUeId, Ies.Capabilities capabilities, Key key, int ncc);
    }

    /** A UE that has passed the check. */
    interface Admitted {
        int rnti();

        Ies.Algorithms algorithms();

        /**
         * Answers the UE, unprotected, and awaits its first message under the new key. If that passes {@code confirms},
         * the cell sends the core a Path Switch Request that begins as {@code pathSwitch} does.
         */
        void answer(
                Rrc.Message.Builder response,
                String awaited,
                Predicate<Rrc.Message> confirms,
                N2.PathSwitchRequest.Builder pathSwitch);
    }
}
