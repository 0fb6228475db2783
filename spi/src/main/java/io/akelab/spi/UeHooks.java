package io.akelab.spi;

import com.google.protobuf.Message;
import io.akelab.proto.Rrc;

/** A variant's part in one UE. Each default is what the standard does. */
public interface UeHooks {
    UeHooks NONE = new UeHooks() {};

    /** The UE has a handover command that keeps the system and the anchor key, and is still in its old cell. */
    default void onHandover(Handover handover) {}

    /** Sees an {@code Rrc.Message} or a {@code Nas.Message} before it is protected and sent, and may add to it. */
    default void onSend(Message.Builder message) {}

    /** Sees such a message once it has verified, before the standard's procedures do. True keeps it from them. */
    default boolean onReceive(Message message) {
        return false;
    }

    /** A handover at the UE, which cannot tell whether it runs over Xn, through the core or within one cell. */
    interface Handover extends NewKey {
        Rrc.RRCReconfiguration command();

        /** Whether the command's NCC has the key come from an NH. */
        boolean vertical();

        /** The UE does not follow the command, and re-establishes its connection. */
        void refuse();
    }
}
