package io.akelab.spi;

import com.google.protobuf.Message;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import org.jspecify.annotations.Nullable;

/** A variant's part in one AMF, MME or SGSN. Each default is what the standard does. */
public interface CoreHooks {
    CoreHooks NONE = new CoreHooks() {};

    /** Sees an {@code N2.Pdu} or a {@code Nas.Message} before it is protected and sent, and may add to it. */
    default void onSend(@Nullable CoreUe ue, Message.Builder message) {}

    /**
     * Sees an {@code N2.Pdu}, or a connected UE's {@code Nas.Message}, before the standard's procedures do. True keeps it from
     * them. It also sees a Registration Request that begins a connection, which may not have verified, and a UPF's answer to
     * a heartbeat; those it cannot keep.
     */
    default boolean onReceive(@Nullable CoreUe ue, String from, Message message) {
        return false;
    }

    /** Whether an AMF gives a UE a new GUTI once it has answered its paging (TS 33.501 6.12.3). */
    default boolean renewsGutiAfterPaging(CoreUe ue) {
        return true;
    }

    /** A cell has asked for the path of a UE that the core has at another. */
    default void onPathSwitch(PathSwitch pathSwitch) {}

    /** A Path Switch Request that is yet to be served. */
    interface PathSwitch {
        CoreUe ue();

        N2.PathSwitchRequest request();

        /** The cell at which the core has the UE. */
        CellInfo source();

        void refuse(Ies.Cause cause);

        /** The UE has come by a variant's route. The core releases the source itself, and gives the target no NH. */
        void withoutXn();
    }
}
