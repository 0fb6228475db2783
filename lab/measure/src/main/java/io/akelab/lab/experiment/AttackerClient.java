package io.akelab.lab.experiment;

import io.akelab.crypto.Key;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.proto.control.CompromisedKey;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.InterceptAction;
import io.akelab.proto.control.InterceptDecision;
import io.akelab.proto.control.InterceptInjected;
import io.akelab.proto.control.InterceptInjection;
import io.akelab.proto.control.InterceptOrder;
import io.akelab.proto.control.InterceptRefusal;
import io.akelab.proto.control.InterceptReport;
import io.akelab.proto.control.InterceptStart;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * An experiment's attacker, as a client of {@code Intercept} like any user's. All its rules run on the calling thread. A
 * message that a rule leaves undecided passes.
 */
final class AttackerClient implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long POLL_MILLIS = 2;

    /** What came of an injected message: a request's response, or why the lab or the receiver refused it. */
    private record Outcome(Optional<Heard> response, String refusal) {}

    private final BlockingQueue<Heard> heard = new LinkedBlockingQueue<>();
    private final List<CompromisedKey> keys = new CopyOnWriteArrayList<>();
    private final Map<Long, CompletableFuture<Outcome>> injections = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Set<Long> undecided = new HashSet<>();
    private final StreamObserver<InterceptOrder> orders;
    private long lastInjection;

    /** Returns once the lab holds the selected messages back. */
    AttackerClient(LabClient client, InterceptStart.Builder start) {
        orders = ControlGrpc.newStub(client.channel()).intercept(new Reports());
        orders.onNext(InterceptOrder.newBuilder()
                .setStart(start.setDeadline(Values.duration(PATIENCE)))
                .build());
        await(started);
    }

    /** Does the work on another thread, and meanwhile applies the rule to each message. */
    <T> T during(Supplier<T> work, Consumer<Heard> rule) {
        CompletableFuture<T> result =
                CompletableFuture.supplyAsync(work, task -> new Thread(task, "akelab-step").start());
        while (!result.isDone() || !heard.isEmpty()) {
            next().ifPresent(message -> apply(rule, message));
        }
        return await(result);
    }

    /** Waits for a message, which is left for the caller to decide. The rule gets those that come before it. */
    Heard await(Predicate<Heard> wanted, Consumer<Heard> rule) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - end < 0) {
            Optional<Heard> message = next();
            if (message.isPresent() && wanted.test(message.get())) {
                return message.get();
            }
            message.ifPresent(other -> apply(rule, other));
        }
        throw new LabException("the attacker has waited " + PATIENCE.toSeconds() + " s for a message in vain");
    }

    void pass(Heard message) {
        decide(message, InterceptAction.INTERCEPT_ACTION_PASS, Map.of());
    }

    void drop(Heard message) {
        decide(message, InterceptAction.INTERCEPT_ACTION_DROP, Map.of());
    }

    void change(Heard message, Map<String, String> fields) {
        decide(message, InterceptAction.INTERCEPT_ACTION_CHANGE, fields);
    }

    /** Answers a request between core functions in its receiver's place. */
    void answer(Heard request, Map<String, String> fields) {
        decide(request, InterceptAction.INTERCEPT_ACTION_ANSWER, fields);
    }

    /** Sends a frame. */
    void inject(String from, String to, Map<String, String> fields) {
        String refusal = await(send(from, to, fields)).refusal();
        if (!refusal.isEmpty()) {
            throw new LabException("the lab refused a frame of the attacker: " + refusal);
        }
    }

    /** Makes a request of a core function, and lets pass whatever comes meanwhile. Empty if the lab or the function refuses it. */
    Optional<Heard> ask(String from, String to, Map<String, String> fields) {
        CompletableFuture<Outcome> outcome = send(from, to, fields);
        while (!outcome.isDone()) {
            next().ifPresent(this::pass);
        }
        return await(outcome).response();
    }

    /** Has the lab open messages with a key that the attacker has computed, and gives the fingerprint that names it. */
    String use(Key key) {
        orders.onNext(InterceptOrder.newBuilder().setKey(key.hex()).build());
        return key.fingerprint();
    }

    /** The latest key of this name from a compromised node. */
    Optional<Key> compromised(String name) {
        return keys.stream()
                .filter(key -> key.getName().equals(name))
                .reduce((earlier, later) -> later)
                .map(key -> Key.fromHex(key.getValue()));
    }

    @Override
    public void close() {
        if (!ended.isDone()) {
            orders.onCompleted();
            await(ended);
        }
    }

    private CompletableFuture<Outcome> send(String from, String to, Map<String, String> fields) {
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        injections.put(++lastInjection, outcome);
        orders.onNext(InterceptOrder.newBuilder()
                .setInject(InterceptInjection.newBuilder()
                        .setId(lastInjection)
                        .setFrom(from)
                        .setTo(to)
                        .putAllSet(fields))
                .build());
        return outcome;
    }

    private void apply(Consumer<Heard> rule, Heard message) {
        rule.accept(message);
        if (undecided.contains(message.id())) {
            pass(message);
        }
    }

    private void decide(Heard message, InterceptAction action, Map<String, String> fields) {
        undecided.remove(message.id());
        orders.onNext(InterceptOrder.newBuilder()
                .setDecide(InterceptDecision.newBuilder()
                        .setId(message.id())
                        .setAction(action)
                        .putAllSet(fields))
                .build());
    }

    private Optional<Heard> next() {
        if (ended.isDone()) {
            await(ended);
        }
        try {
            Optional<Heard> message = Optional.ofNullable(heard.poll(POLL_MILLIS, TimeUnit.MILLISECONDS));
            message.ifPresent(taken -> undecided.add(taken.id()));
            return message;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private static <T> T await(CompletableFuture<T> future) {
        try {
            return future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : Status.fromThrowable(e).asRuntimeException();
        } catch (TimeoutException e) {
            throw new LabException("the lab has not answered the attacker within " + PATIENCE.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private final class Reports implements StreamObserver<InterceptReport> {
        @Override
        public void onNext(InterceptReport report) {
            switch (report.getReportCase()) {
                case STARTED -> started.complete(true);
                case MESSAGE -> heard.add(Heard.of(report.getMessage()));
                case KEY -> keys.add(report.getKey());
                case INJECTED -> {
                    InterceptInjected done = report.getInjected();
                    settle(
                            done.getId(),
                            new Outcome(
                                    done.hasResponse() ? Optional.of(Heard.of(done.getResponse())) : Optional.empty(),
                                    done.getRefusal()));
                }
                case REFUSED -> onRefusal(report.getRefused());
                default -> onError(new LabException("a message has passed before the attacker could decide it"));
            }
        }

        /** An attack that was not carried out as written must not count as one that failed. */
        private void onRefusal(InterceptRefusal refusal) {
            if (refusal.getInjection() && !refusal.getReason().startsWith("set: ")) {
                settle(refusal.getId(), new Outcome(Optional.empty(), refusal.getReason()));
            } else {
                onError(new LabException("the lab refused an order of the attacker: " + refusal.getReason()));
            }
        }

        private void settle(long id, Outcome outcome) {
            Optional.ofNullable(injections.remove(id)).ifPresent(waiting -> waiting.complete(outcome));
        }

        @Override
        public void onError(Throwable failure) {
            started.completeExceptionally(failure);
            ended.completeExceptionally(failure);
            injections.values().forEach(waiting -> waiting.completeExceptionally(failure));
        }

        @Override
        public void onCompleted() {
            ended.complete(true);
        }
    }
}
