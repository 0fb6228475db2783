package io.akelab.runtime.host;

import io.akelab.proto.Admin;
import io.akelab.proto.NodeAdminGrpc;
import io.akelab.runtime.internal.EventQueue;
import io.akelab.runtime.internal.RunCounts;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the control service's orders, and reports replies and events back. It runs on the node's event loop. */
final class AdminService extends NodeAdminGrpc.NodeAdminImplBase {
    /** Events wait this long to be sent, so that reporting them keeps out of a running procedure's way. */
    private static final long EVENT_DELAY_NANOS = 10_000_000;

    private final NodeCore core;
    private final Platform platform;
    private final Supplier<CompletableFuture<Boolean>> warmUp;
    private final TimedStart timedStart;

    /** {@code warmUp} runs a slice of the JVM's warm-up, and says whether any is left. */
    AdminService(NodeCore core, Platform platform, Supplier<CompletableFuture<Boolean>> warmUp, TimedStart timedStart) {
        this.timedStart = timedStart;
        this.warmUp = warmUp;
        this.core = core;
        this.platform = platform;
    }

    @Override
    public StreamObserver<Admin.Orders> attach(StreamObserver<Admin.Reports> reports) {
        ServerCallStreamObserver<Admin.Reports> out = (ServerCallStreamObserver<Admin.Reports>) reports;
        Attachment attachment = new Attachment(out);
        out.setOnCancelHandler(attachment::detach);
        return attachment;
    }

    private final class Attachment implements StreamObserver<Admin.Orders> {
        private final ServerCallStreamObserver<Admin.Reports> out;
        private final EventQueue events = new EventQueue(core, RunCounts.OF_THIS_JVM, this::sendEventsSoon);
        /** Orders that the logic has not answered yet. */
        private final Set<Long> unanswered = new HashSet<>();

        private Admin.Reports.Builder batch = Admin.Reports.newBuilder();
        private Platform.@Nullable Timer eventsDue;
        private boolean detached;
        private boolean intercepting;

        Attachment(ServerCallStreamObserver<Admin.Reports> out) {
            this.out = out;
        }

        @Override
        public void onNext(Admin.Orders orders) {
            // Calls that the logic makes meanwhile must not be cancelled with this stream.
            io.grpc.Context.ROOT.run(() -> orders.getOrdersList().forEach(this::take));
        }

        private void take(Admin.Order order) {
            long id = order.getId();
            Responder responder = reply -> reply(id, reply);
            unanswered.add(id);
            switch (order.getOrderCase()) {
                case WATCH -> {
                    sendEvents(true);
                    events.watch(order.getWatch());
                    responder.ok();
                }
                case FLUSH -> {
                    events.select(order.getWantedAliasesList(), order.getNewRound());
                    sendEvents(true);
                    cancelSending();
                    if (order.getHoldNanos() > 0) {
                        sendEventsIn(order.getHoldNanos());
                    }
                    responder.ok();
                }
                case INTERCEPT -> {
                    intercepting = order.getIntercept().getSelectorsCount() > 0;
                    core.intercept(order.getIntercept(), this::report);
                    responder.ok();
                }
                case WARM_UP -> warmUp(responder);
                case AWAIT_IDLE -> timedStart.awaitIdle(responder);
                case REHEARSE -> timedStart.rehearse(order, responder);
                case STATUS -> core.order(order, reply -> responder.reply(withProcess(reply, order.getStatus())));
                case STOP -> {
                    core.order(order, responder);
                    for (long lost : List.copyOf(unanswered)) {
                        reply(
                                lost,
                                Admin.Reply.newBuilder()
                                        .setStatus(Status.Code.UNAVAILABLE.value())
                                        .setReason("the node was stopped"));
                    }
                }
                default -> {
                    if (order.getWhenIdle()) {
                        timedStart.start(order, responder, core::order);
                    } else {
                        core.order(order, responder);
                    }
                }
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // Either outcome goes to the responder.
        private void warmUp(Responder responder) {
            warmUp.get()
                    .whenCompleteAsync(
                            (more, failure) ->
                                    responder.reply(Admin.Reply.newBuilder().setWarming(failure == null && more)),
                            platform::execute);
        }

        private void reply(long id, Admin.Reply.Builder reply) {
            if (unanswered.remove(id) && !detached) {
                sendBatchSoon();
                batch.addReplies(reply.setId(id));
            }
        }

        private void report(Admin.Held held) {
            sendBatchSoon();
            batch.addHeld(held);
        }

        private void sendBatchSoon() {
            if (batch.getRepliesCount() + batch.getHeldCount() == 0) {
                platform.execute(this::sendReplies);
            }
        }

        private void sendReplies() {
            if (!detached) {
                out.onNext(batch.build());
            }
            batch = Admin.Reports.newBuilder();
        }

        private void sendEventsSoon() {
            if (eventsDue == null) {
                sendEventsIn(EVENT_DELAY_NANOS);
            }
        }

        private void sendEventsIn(long nanos) {
            eventsDue = platform.schedule(nanos, () -> {
                eventsDue = null;
                sendEvents(false);
            });
        }

        private void cancelSending() {
            if (eventsDue != null) {
                eventsDue.cancel();
                eventsDue = null;
            }
        }

        private void sendEvents(boolean all) {
            while (!events.isEmpty() && !detached && (all || out.isReady())) {
                out.onNext(events.nextBatch());
            }
            if (!events.isEmpty() && !detached) {
                sendEventsSoon();
            }
        }

        @Override
        public void onError(Throwable failure) {
            detach();
        }

        @Override
        public void onCompleted() {
            detach();
            out.onCompleted();
        }

        void detach() {
            detached = true;
            events.watch(Admin.Watch.getDefaultInstance());
            events.discard();
            if (intercepting) {
                intercepting = false;
                core.intercept(Admin.Interception.getDefaultInstance(), held -> {});
            }
        }
    }

    private static Admin.Reply.Builder withProcess(Admin.Reply.Builder reply, Admin.Status status) {
        reply.getNodeBuilder().setPid(ProcessHandle.current().pid());
        ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .ifPresent(used -> reply.getNodeBuilder().setCpuMillis(used.toMillis()));
        if (status.getCollect()) {
            ManagementFactory.getMemoryMXBean().gc();
        }
        reply.getNodeBuilder()
                .setHeapBytes(Runtime.getRuntime().totalMemory()
                        - Runtime.getRuntime().freeMemory());
        return reply;
    }
}
