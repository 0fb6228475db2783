package io.akelab.spi;

import com.google.protobuf.ByteString;
import io.akelab.proto.Nas;

/** A UE's context in the core. */
public interface CoreUe extends Ue {
    /** A ciphered NAS PDU, and the name of the message in it. */
    record ProtectedNas(ByteString pdu, String name) {}

    /** Whether it is connected, under keys that can protect another message. */
    boolean secured();

    /** Whether a procedure has it, whose NAS messages could overtake the variant's. */
    boolean busy();

    /** Protects a NAS message that is to ride in another. It uses a COUNT up. */
    ProtectedNas protect(Nas.Message.Builder message);

    /** Sends a connected UE a NAS message, after any session message that is on its way. */
    void send(Nas.Message.Builder message);
}
