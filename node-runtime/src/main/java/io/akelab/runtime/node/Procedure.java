package io.akelab.runtime.node;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Admin;
import io.akelab.proto.control.Outcome;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One side of one run of a procedure. It has at most one timer running, so it cannot wait for ever, and each change of
 * state goes through one method to the log, the metrics and the event stream.
 */
public abstract class Procedure {
    /** The topic of the note that a procedure's timer has expired. Only watchers that ask for proof get it. */
    public static final String TIMER_EXPIRED = "timer_expired";

    /** A request is sent five times in all before its sender gives up (TS 24.501 10.2). */
    private static final int ATTEMPTS = 5;

    private static final Logger LOG = LoggerFactory.getLogger(Procedure.class);

    protected final NodeContext node;
    private final Subject subject;
    private final String name;
    private final long id;
    private final long startNanos;
    private String kind = "";
    private Responder responder = Responder.NONE;
    private Platform.@Nullable Timer timer;
    private boolean ended;
    /** The timer whose expiry is being handled, which a failure then names. */
    private @Nullable TimerId expired;

    protected Procedure(Subject subject, String name) {
        this.subject = subject;
        this.name = name;
        node = subject.node;
        id = node.serial();
        startNanos = node.nanoTime();
    }

    public final String name() {
        return name;
    }

    public final boolean ended() {
        return ended;
    }

    /** Sends the outcome to whoever ordered the procedure. */
    public final void answer(Responder orderer) {
        responder = orderer;
    }

    /** Removes and returns the responder, so that another procedure can answer the order in this one's place. */
    protected final Responder takeResponder() {
        Responder taken = responder;
        responder = Responder.NONE;
        return taken;
    }

    /** Sets the variant, such as {@code xn_vertical}, that the metrics keep apart. */
    protected final void kind(String variant) {
        kind = variant;
    }

    public final void await(String awaited, TimerId limit, Runnable onExpiry) {
        await(awaited, node.nanos(limit), limit, onExpiry);
    }

    /** Enters a state that ends, at the latest, with {@code onExpiry}. */
    public final void await(String awaited, long nanos, Runnable onExpiry) {
        await(awaited, nanos, null, onExpiry);
    }

    private void await(String awaited, long nanos, @Nullable TimerId limit, Runnable onExpiry) {
        if (!ended) {
            stopTimer();
            timer = node.schedule(nanos, () -> {
                node.events().proofNote(subject, TIMER_EXPIRED, name + " waited in vain for " + awaited);
                expired = limit;
                onExpiry.run();
                expired = null;
            });
            transition(awaited, Outcome.OUTCOME_UNSPECIFIED, "", "", 0);
        }
    }

    /** Enters a state that waits for a core call or other work, which has a bound of its own. */
    public final void awaitCall(String awaited) {
        stopTimer();
        transition(awaited, Outcome.OUTCOME_UNSPECIFIED, "", "", 0);
    }

    /** Sends a request now, and again at each expiry of the timer. */
    public final void repeat(String awaited, TimerId limit, Runnable send, Runnable giveUp) {
        attempt(ATTEMPTS, awaited, limit, send, giveUp);
    }

    private void attempt(int left, String awaited, TimerId limit, Runnable send, Runnable giveUp) {
        send.run();
        await(
                awaited,
                limit,
                left == 1
                        ? giveUp
                        : () -> {
                            subject.note(
                                    "retransmission",
                                    limit.key() + " expired with no " + awaited + ", so the request is sent again");
                            attempt(left - 1, awaited, limit, send, giveUp);
                        });
    }

    public final void succeed() {
        end(Outcome.OUTCOME_SUCCESS, "", "");
    }

    /** {@code cause} is a metric label, so it is one of a fixed few; {@code reason} is for people. */
    public final void fail(String cause, String reason) {
        boolean nameTimer = expired != null && !reason.contains(expired.key());
        end(
                Outcome.OUTCOME_FAILURE,
                cause,
                nameTimer ? reason + " (" + requireNonNull(expired).key() + " expired)" : reason);
    }

    public final void fail(Enum<?> cause, String reason) {
        fail(Names.of(cause), reason);
    }

    /** Runs once, as the procedure ends. */
    protected abstract void onEnd(boolean success);

    /** Adds to the orderer's reply. */
    protected void describe(Admin.Reply.Builder reply) {}

    private void end(Outcome outcome, String cause, String reason) {
        if (ended) {
            return;
        }
        ended = true;
        long nanos = node.nanoTime() - startNanos;
        stopTimer();
        transition("", outcome, cause, reason, nanos);
        if (!responder.equals(Responder.NONE)) {
            Admin.Reply.Builder reply = Admin.Reply.newBuilder()
                    .setKind(kind)
                    .setNanos(nanos)
                    .setCause(cause)
                    .setReason(reason);
            describe(reply);
            responder.reply(reply);
        }
        onEnd(outcome == Outcome.OUTCOME_SUCCESS);
    }

    private void stopTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    private void transition(String awaited, Outcome outcome, String cause, String reason, long nanos) {
        if (outcome == Outcome.OUTCOME_SUCCESS) {
            node.meters().succeeded(name, kind, nanos);
        } else if (outcome == Outcome.OUTCOME_FAILURE) {
            node.meters().failed(name, kind, cause);
            LOG.info("{}: {} failed: {}", node.name(), name, reason);
        }
        if (node.events().watched()) {
            long elapsed = ended ? nanos : node.nanoTime() - startNanos;
            node.events()
                    .transition(subject, new StateChange(id, name, kind, awaited, outcome, cause, reason, elapsed));
        }
    }
}
