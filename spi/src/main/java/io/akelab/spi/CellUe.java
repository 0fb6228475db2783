package io.akelab.spi;

import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;

/** A UE's context in a cell. */
public interface CellUe extends Ue {
    /** An NCC has three bits. */
    int NCC_VALUES = 8;

    /** The K_gNB in use. Before AS security it throws. */
    Key key();

    int ncc();

    /** The AMF's id for the UE on N2. */
    int amfUeId();

    /** The UE's security capabilities, as this cell would report them to another. */
    Ies.Capabilities reportedCapabilities();

    /** Sends the UE an RRC message, under the keys in use. */
    void send(Rrc.Message.Builder message);

    /** Sends the core a message, with the UE's ids filled in. */
    void send(N2.Pdu.Builder message);
}
