package io.akelab.runtime.node;

import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.N3;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import java.util.List;

/** A node's protocol logic. All of it runs on one thread; a restart makes a new instance. */
public interface NodeLogic {
    default void start() {}

    /** A connection has opened; it is of use once {@link Link#establish} has named its peer. */
    default void onConnected(Link link) {}

    /** An established link has closed. */
    default void onLinkDown(Link link) {}

    default void onRadio(Link link, Rrc.Frame frame) {}

    default void onXn(Link link, Xn.Pdu pdu) {}

    default void onN2(Link link, N2.Pdu pdu) {}

    default void onN3(Link link, N3.Pdu pdu) {}

    /** The gRPC methods that it serves. */
    default List<Endpoint<?, ?>> endpoints() {
        return List.of();
    }

    void onOrder(Admin.Order order, Responder responder);

    /** Adds what only this kind of node has to the reply to a status order. */
    default void describe(Admin.Status asked, Admin.Reply.Builder reply) {}

    /** How many UE contexts, or the like, it holds. */
    int contexts();
}
