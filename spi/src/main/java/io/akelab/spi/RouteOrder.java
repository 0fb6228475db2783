package io.akelab.spi;

import io.akelab.proto.Rrc;

/** An order to hand over by a variant's route, at the source cell. The two cells are different ones of the same core. */
public interface RouteOrder {
    CellUe ue();

    String route();

    CellInfo target();

    /** Tells the user why the order cannot be carried out. */
    void refuse(String reason);

    /**
     * Sends the UE the variant's command, and waits for the core to release it here, which the variant's core hook asks
     * for at the path switch. No data follows the UE.
     */
    void sendAway(Rrc.Message.Builder command);
}
