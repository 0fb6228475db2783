package io.akelab.runtime.node;

import com.google.protobuf.MessageLite;
import org.jspecify.annotations.Nullable;

/** One connection, below the {@link Link} that uses it. It adds the length prefix. */
public interface Wire {
    void write(MessageLite frame);

    void write(byte[] frame);

    /** Writes a frame as someone on the path would: below any TLS. */
    default void inject(byte[] frame) {
        write(frame);
    }

    /**
     * Whether the connection carries the lab's own encoding, between two of its nodes. An active attacker reaches no other,
     * so a standard link to an outside peer must leave this false.
     */
    default boolean isInternal() {
        return false;
    }

    /** Writes an NGAP PDU. Those about a UE have an SCTP stream of their own (TS 38.412 7). */
    default void writeNgap(byte[] pdu, boolean aboutUe) {
        write(pdu);
    }

    /** Whether it was accepted at an address for outside gNBs. */
    default boolean isFromOutside() {
        return false;
    }

    /** Closes the connection. The node hears of it later, as of any other close. */
    void close();

    /** The peer's name as its certificate proves it; null on a plain connection. */
    default @Nullable String provenName() {
        return null;
    }
}
