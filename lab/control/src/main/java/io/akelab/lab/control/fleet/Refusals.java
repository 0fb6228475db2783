package io.akelab.lab.control.fleet;

import io.akelab.proto.Admin;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.SpecException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Collection;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The statuses of orders that cannot start. */
public final class Refusals {
    private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);

    private Refusals() {}

    public static StatusRuntimeException of(Status.Code code, String reason) {
        return code.toStatus().withDescription(reason).asRuntimeException();
    }

    public static StatusRuntimeException invalid(String reason) {
        return of(Status.Code.INVALID_ARGUMENT, reason);
    }

    public static StatusRuntimeException notAllowed(String reason) {
        return of(Status.Code.FAILED_PRECONDITION, reason);
    }

    /** Returns {@code name} if it is one of {@code known}. {@code field} is the request's field that holds it. */
    public static String known(String field, String what, String name, Collection<String> known) {
        if (!known.contains(given(field, what, name))) {
            throw of(Status.Code.NOT_FOUND, Names.unknown(what, name, known));
        }
        return name;
    }

    public static String given(String field, String what, String name) {
        if (name.isEmpty()) {
            throw invalid(field + ": expected the name of a " + what);
        }
        return name;
    }

    public static Status.Code code(Admin.Reply reply) {
        return Status.fromCodeValue(reply.getStatus()).getCode();
    }

    /** Returns the reply, unless the node refused the order. */
    public static Admin.Reply accepted(Admin.Reply reply) {
        if (reply.getStatus() != 0) {
            throw of(code(reply), reply.getReason());
        }
        return reply;
    }

    /** What a caller is told of a failure. */
    public static Status status(Throwable failure) {
        Throwable cause = failure;
        while (cause instanceof CompletionException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof StatusRuntimeException refusal) {
            return refusal.getStatus();
        }
        if (cause instanceof SpecException) {
            return Status.INVALID_ARGUMENT.withDescription(cause.getMessage());
        }
        LOG.error("the control service has an internal error, and carries on", cause);
        return Status.INTERNAL.withDescription("the control service failed: " + cause);
    }
}
