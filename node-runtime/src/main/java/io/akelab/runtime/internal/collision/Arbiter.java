package io.akelab.runtime.internal.collision;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies {@link Collisions} to one UE at one node, and keeps what has to wait in its order of arrival. */
public final class Arbiter {
    /** A peer that sends more than this while one procedure runs is refused. */
    private static final int MOST_WAITING = 32;

    /** The node's context for the UE. */
    public interface Context {
        /** Null while the UE is free. */
        @Nullable
        Stage stage();

        /** Has the running procedure stand aside, and offer its own resumption. */
        void standAside();

        void abortFor(Newcomer newcomer);
    }

    /** Tells the sender of a request that it will not be served. */
    public interface Refusal {
        Refusal SILENT = (cause, reason) -> {};

        void refuse(Ies.Cause cause, String reason);

        /** An order's refusal carries its cause, by which the control service knows to follow a UE that has moved. */
        static Refusal of(Responder responder) {
            return (cause, reason) -> responder.reply(Admin.Reply.newBuilder()
                    .setStatus(Status.Code.ABORTED.value())
                    .setCause(Names.of(cause))
                    .setReason(reason));
        }
    }

    private record Request(Newcomer newcomer, Runnable start, Refusal refusal) {}

    private final Context ue;
    /** Null while nothing waits, as is usual. */
    private @Nullable List<Request> waiting;

    private boolean deciding;

    public Arbiter(Context ue) {
        this.ue = ue;
    }

    /** Starts the newcomer now or later, or refuses it. */
    public void offer(Newcomer newcomer, Runnable start, Refusal refusal) {
        if (waiting == null && !deciding && ue.stage() == null) {
            start.run();
        } else if (waiting != null && waiting.size() >= MOST_WAITING) {
            refusal.refuse(
                    Ies.Cause.CAUSE_OTHER_PROCEDURE,
                    "too many requests are waiting for the UE already; try again when they have ended");
        } else {
            queue().add(new Request(newcomer, start, refusal));
            reconsider();
        }
    }

    /** The same, ahead of all that waits. */
    public void offerFirst(Newcomer newcomer, Runnable start, Refusal refusal) {
        queue().add(0, new Request(newcomer, start, refusal));
        reconsider();
    }

    /** Decides again on all that waits. A node calls this when a procedure ends or enters another stage. */
    public void reconsider() {
        if (waiting == null || deciding) {
            return;
        }
        deciding = true;
        try {
            for (int next = firstDecided(); next >= 0; next = firstDecided()) {
                decide(take(next));
            }
        } finally {
            deciding = false;
        }
    }

    /** Makes a change of several steps, between which nothing that waits may start. */
    public void atOnce(Runnable change) {
        boolean nested = deciding;
        deciding = true;
        try {
            change.run();
        } finally {
            deciding = nested;
        }
        reconsider();
    }

    /** Whether the present stage ends the wait of any request. */
    public boolean hasDecision() {
        return firstDecided() >= 0;
    }

    public boolean holds(Newcomer newcomer) {
        return waiting != null && waiting.stream().anyMatch(request -> request.newcomer == newcomer);
    }

    /** Refuses the waiting requests of some kinds. */
    public void refuse(Predicate<Newcomer> which, Ies.Cause cause, String reason) {
        if (waiting == null) {
            return;
        }
        List<Request> refused =
                waiting.stream().filter(request -> which.test(request.newcomer)).toList();
        waiting.removeIf(request -> which.test(request.newcomer));
        if (waiting.isEmpty()) {
            waiting = null;
        }
        refused.forEach(request -> request.refusal.refuse(cause, reason));
    }

    private void decide(Request request) {
        Stage stage = ue.stage();
        switch (Collisions.decide(stage, request.newcomer)) {
            case REFUSE ->
                request.refusal.refuse(
                        Ies.Cause.CAUSE_OTHER_PROCEDURE,
                        "the UE is busy with another procedure (" + words(requireNonNull(stage))
                                + "); try again when that has ended");
            case REDIRECT ->
                request.refusal.refuse(
                        Ies.Cause.CAUSE_HANDOVER_TRIGGERED,
                        "the UE is being handed over; try again when that has ended");
            case YIELD -> {
                ue.standAside();
                queue().add(0, request);
            }
            case ABORT -> {
                ue.abortFor(request.newcomer);
                request.start.run();
            }
            default -> request.start.run();
        }
    }

    private static String words(Stage stage) {
        return switch (stage) {
            case CELL_RELEASING -> "release";
            case UE_CONNECTING -> "registration or service request";
            case CORE_PAGING -> "paging";
            default -> "handover";
        };
    }

    private int firstDecided() {
        for (int i = 0; waiting != null && i < waiting.size(); i++) {
            if (Collisions.decide(ue.stage(), waiting.get(i).newcomer) != Resolution.WAIT) {
                return i;
            }
        }
        return -1;
    }

    private Request take(int index) {
        Request request = queue().remove(index);
        if (queue().isEmpty()) {
            waiting = null;
        }
        return request;
    }

    private List<Request> queue() {
        if (waiting == null) {
            waiting = new ArrayList<>(2);
        }
        return waiting;
    }
}
