package io.akelab.lab.internal.intercept;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Directory;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CompromisedKey;
import io.akelab.proto.control.InterceptDecision;
import io.akelab.proto.control.InterceptInjection;
import io.akelab.proto.control.InterceptOrder;
import io.akelab.proto.control.InterceptRefusal;
import io.akelab.proto.control.InterceptReport;
import io.akelab.proto.control.InterceptStart;
import io.akelab.runtime.node.Platform;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One call of {@code Intercept}. However the call ends, the messages that wait for it pass. */
public final class InterceptCall implements StreamObserver<InterceptOrder> {
    private static final long DEFAULT_DEADLINE_NANOS = 1_000_000_000;
    private static final int MOST_SELECTORS = 64;
    private static final int MOST_INJECTING = 1024;

    /** The call ends once its client has left this many reports unread. */
    private static final int MOST_UNREAD = 10_000;

    private record Waiting(
            Taken message, Platform.Timer deadline, CompletableFuture<Admin.Decision.Builder> decision) {}

    private final Fleet fleet;
    private final Interceptors interceptors;
    private final Injector injector;
    private final ServerCallStreamObserver<InterceptReport> out;
    private final Map<Long, Waiting> waiting = new LinkedHashMap<>();
    private @Nullable Client client;
    private long lastId;
    private int unread;
    private int injecting;
    private boolean started;
    private boolean clientDone;
    private boolean ended;

    public InterceptCall(
            Fleet fleet,
            Directory directory,
            Interceptors interceptors,
            ServerCallStreamObserver<InterceptReport> out) {
        this.fleet = fleet;
        this.interceptors = interceptors;
        this.out = out;
        injector = new Injector(fleet, directory);
        out.setOnCancelHandler(this::end);
    }

    @Override
    public void onNext(InterceptOrder order) {
        // What the order starts must not be cancelled with this call.
        Context.ROOT.run(() -> take(order));
    }

    @Override
    public void onError(Throwable failure) {
        end();
    }

    /** The client still hears what has become of its injections. */
    @Override
    public void onCompleted() {
        clientDone = true;
        if (injecting == 0 && end()) {
            out.onCompleted();
        }
    }

    private void take(InterceptOrder order) {
        if (ended) {
            return;
        }
        Client current = client;
        if (current == null) {
            Loop.whenDone(Loop.attempt(() -> start(order)), armed -> announce(), this::fail);
            return;
        }
        try {
            switch (order.getOrderCase()) {
                case DECIDE -> decide(order.getDecide());
                case INJECT -> inject(order.getInject(), current.reach);
                case KEY -> current.reach.give("key", order.getKey());
                default -> throw Refusals.invalid("expected decide, inject or key, since the call has started");
            }
        } catch (RuntimeException wrong) {
            refuse(
                    order.hasInject()
                            ? order.getInject().getId()
                            : order.getDecide().getId(),
                    order.hasInject(),
                    wrong);
        }
    }

    private CompletableFuture<?> start(InterceptOrder order) {
        InterceptStart start = order.getStart();
        Reach reach = new Reach(fleet.topology(), start.getNodesList(), start.getLinksList());
        if (!order.hasStart()) {
            throw Refusals.invalid("expected start as the first order");
        }
        if (start.getSelectCount() > MOST_SELECTORS) {
            throw Refusals.invalid("select: expected at most " + MOST_SELECTORS + " selectors");
        }
        start.getKeysList().forEach(key -> reach.give("keys", key));
        Client created = new Client(
                start.getSelectList().stream()
                        .map(selector -> new Selection(fleet.topology(), selector, reach))
                        .toList(),
                reach,
                start.hasDeadline() ? Taken.nanos("deadline", start.getDeadline()) : DEFAULT_DEADLINE_NANOS);
        client = created;
        return interceptors
                .checkUes(created.selections)
                .thenCompose(known -> ended
                        ? CompletableFuture.completedFuture(true)
                        : interceptors.add(created).thenApply(armed -> true));
    }

    private void announce() {
        started = true;
        send(InterceptReport.newBuilder().setStarted(true));
    }

    private void decide(InterceptDecision decision) {
        Waiting found = waiting.get(decision.getId());
        if (found == null) {
            throw Refusals.invalid("no message with this id waits; it may have passed at its deadline");
        }
        settle(decision.getId(), found.message.order(decision));
    }

    private void settle(long id, Admin.Decision.Builder decision) {
        Waiting found = waiting.remove(id);
        if (found != null) {
            found.deadline.cancel();
            found.decision.complete(decision);
        }
    }

    private void inject(InterceptInjection injection, Reach reach) {
        if (injecting >= MOST_INJECTING) {
            throw Refusals.of(Status.Code.RESOURCE_EXHAUSTED, MOST_INJECTING + " injections are under way already");
        }
        injecting++;
        Loop.whenDone(
                Loop.attempt(() -> injector.inject(injection, "", reach)),
                done -> {
                    send(InterceptReport.newBuilder().setInjected(done));
                    injected();
                },
                failure -> {
                    refuse(injection.getId(), true, failure);
                    injected();
                });
    }

    private void injected() {
        injecting--;
        if (clientDone) {
            onCompleted();
        }
    }

    private void refuse(long id, boolean injection, Throwable why) {
        send(InterceptReport.newBuilder()
                .setRefused(InterceptRefusal.newBuilder()
                        .setId(id)
                        .setInjection(injection)
                        .setReason(String.valueOf(Refusals.status(why).getDescription()))));
    }

    private void send(InterceptReport.Builder report) {
        if (ended) {
            return;
        }
        unread = out.isReady() ? 0 : unread + 1;
        if (unread > MOST_UNREAD) {
            fail(Refusals.of(Status.Code.RESOURCE_EXHAUSTED, "the client has left " + MOST_UNREAD + " reports unread"));
        } else {
            out.onNext(report.build());
        }
    }

    private void fail(Throwable failure) {
        if (end()) {
            out.onError(Refusals.status(failure).asRuntimeException());
        }
    }

    /** False if the call had ended already. */
    private boolean end() {
        if (ended) {
            return false;
        }
        ended = true;
        if (client != null) {
            interceptors.remove(client);
        }
        List.copyOf(waiting.keySet()).forEach(id -> settle(id, Admin.Decision.newBuilder()));
        return true;
    }

    /** The call as one of the lab's attackers. */
    private final class Client implements Interceptor {
        final List<Selection> selections;
        final Reach reach;
        final long deadlineNanos;

        Client(List<Selection> selections, Reach reach, long deadlineNanos) {
            this.selections = selections;
            this.reach = reach;
            this.deadlineNanos = deadlineNanos;
        }

        @Override
        public List<Selection> selections() {
            return selections;
        }

        @Override
        public Reach reach() {
            return reach;
        }

        @Override
        public long deadlineNanos() {
            return deadlineNanos;
        }

        @Override
        public CompletableFuture<Admin.Decision.Builder> decide(Taken message) {
            if (!started) {
                return CompletableFuture.completedFuture(Admin.Decision.newBuilder());
            }
            long id = ++lastId;
            InterceptReport.Builder report = InterceptReport.newBuilder().setMessage(message.describe(id));
            CompletableFuture<Admin.Decision.Builder> decision = new CompletableFuture<>();
            Platform.Timer deadline = fleet.loop().schedule(deadlineNanos, () -> {
                settle(
                        id,
                        Admin.Decision.newBuilder()
                                .setNote("the attacker did not decide in time, so " + message.name() + " passed"));
                send(InterceptReport.newBuilder().setExpired(id));
            });
            waiting.put(id, new Waiting(message, deadline, decision));
            send(report);
            return decision;
        }

        @Override
        public void onKey(CompromisedKey key) {
            if (started) {
                send(InterceptReport.newBuilder().setKey(key));
            }
        }
    }
}
