package io.akelab.runtime.host;

import io.akelab.proto.Admin;
import io.akelab.runtime.internal.WarmUp;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.node.Responder;
import java.util.function.BiConsumer;

/** A node's part in starting a timed handover with its code in the processor's caches, and with cores free for it. */
final class TimedStart {
    private static final long LONGEST_WAIT_NANOS = 100_000_000;

    /** On a shared machine, little of a rehearsal is left in the caches after this long. */
    private static final long FRESH_NANOS = 1_500_000;

    private final Platform platform;
    private final WarmUp warmUp;
    private final IdleCores idle;

    TimedStart(Platform platform, WarmUp warmUp, IdleCores idle) {
        this.idle = idle;
        this.platform = platform;
        this.warmUp = warmUp;
    }

    void awaitIdle(Responder responder) {
        idle.await(LONGEST_WAIT_NANOS, cores -> responder.reply(with(cores, Admin.Reply.newBuilder())));
    }

    /** The reply leaves first, so that the rehearsal is the last thing in the caches. */
    void rehearse(Admin.Order order, Responder responder) {
        responder.ok();
        platform.execute(() -> rehearseAnd(order, () -> {}));
    }

    void start(Admin.Order order, Responder responder, BiConsumer<Admin.Order, Responder> node) {
        long patience = order.getOnlyIfFresh() ? FRESH_NANOS : LONGEST_WAIT_NANOS;
        rehearseAnd(
                order,
                () -> idle.await(patience, cores -> {
                    if (cores == IdleCores.State.BUSY && order.getOnlyIfFresh()) {
                        responder.reply(Admin.Reply.newBuilder().setStale(true));
                    } else {
                        node.accept(order, reply -> responder.reply(with(cores, reply)));
                    }
                }));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed rehearsal only leaves the caches cold.
    private void rehearseAnd(Admin.Order order, Runnable then) {
        warmUp.rehearse(order.getThroughCore()).whenCompleteAsync((done, failure) -> then.run(), platform::execute);
    }

    private static Admin.Reply.Builder with(IdleCores.State cores, Admin.Reply.Builder reply) {
        return cores == IdleCores.State.UNKNOWN ? reply : reply.setCoresFree(cores == IdleCores.State.FREE);
    }
}
