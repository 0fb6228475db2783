package io.akelab.runtime.node;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.akelab.proto.control.Attacker;
import org.jspecify.annotations.Nullable;

/** Where a message that an attacker has held goes on. */
interface Outlet {
    /** Sends it as if it had not been held. {@code attacker} is null if none has read it. */
    void pass(@Nullable Subject about, @Nullable Attacker attacker);

    /** Puts this message on the link in its place, with no event and no count. */
    void deliver(MessageLite content);

    /** For a request between core functions: hands its caller a response, which it returns. Null if that is malformed. */
    default @Nullable MessageLite answer(ByteString response) {
        return null;
    }
}
