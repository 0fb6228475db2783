package io.akelab.testing.internal.nodes;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** How a node has ended an order or a call, if it has yet. */
public final class Outcome<R> {
    private @Nullable R response;
    private @Nullable Status status;

    Outcome() {}

    void end(@Nullable R newResponse, Status newStatus) {
        assertThat(status).as("an earlier answer").isNull();
        response = newResponse;
        status = newStatus;
    }

    public boolean isPending() {
        return status == null;
    }

    public Status.Code code() {
        assertThat(status).as("the node's answer").isNotNull();
        return requireNonNull(status).getCode();
    }

    /** The answer to an order or a call that was not refused. */
    public R response() {
        assertThat(code()).as("%s", status).isEqualTo(Status.Code.OK);
        return requireNonNull(response);
    }
}
