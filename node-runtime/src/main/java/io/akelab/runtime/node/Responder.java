package io.akelab.runtime.node;

import io.akelab.proto.Admin;
import io.akelab.runtime.config.Names;
import io.grpc.Status;

/** Answers one order of the control service. */
@FunctionalInterface
public interface Responder {
    Responder NONE = reply -> {};

    void reply(Admin.Reply.Builder reply);

    default void ok() {
        reply(Admin.Reply.newBuilder());
    }

    /** The order cannot start. */
    default void refuse(Status.Code code, String reason) {
        reply(Admin.Reply.newBuilder().setStatus(code.value()).setReason(reason));
    }

    default void busy(Procedure other) {
        refuse(
                Status.Code.ABORTED,
                "the UE is busy with another procedure (" + other.name() + "); try again when that has ended");
    }

    default void unsupported(Admin.Order order) {
        refuse(Status.Code.UNIMPLEMENTED, "this node takes no order " + Names.of(order.getOrderCase()));
    }
}
