package io.akelab.spi;

import io.akelab.proto.N2;
import org.jspecify.annotations.Nullable;

/** An AMF, an MME or an SGSN. */
public interface CoreNode extends Node {
    /** Null unless the subscriber is registered here. */
    @Nullable
    CoreUe ue(String supi);

    /** Sends a cell a message with whatever ids it has. {@code nas} is a NAS message inside it, for traces to name. */
    void send(String cell, N2.Pdu.Builder message, CoreUe.@Nullable ProtectedNas nas);
}
