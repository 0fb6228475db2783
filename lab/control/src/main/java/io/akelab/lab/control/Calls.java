package io.akelab.lab.control;

import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.runtime.node.Platform;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Answers calls from futures, within a deadline and a bound on how many are open. */
final class Calls {
    private static final Duration DEFAULT_DEADLINE = Duration.ofMinutes(2);
    static final int MOST_OPEN = 1024;

    private final Loop loop;
    private int open;

    Calls(Loop loop) {
        this.loop = loop;
    }

    <T> void answer(StreamObserver<T> observer, Supplier<CompletableFuture<T>> work) {
        answer(observer, () -> {}, work);
    }

    /** {@code abandoned} runs if the caller has gone, or its time is up, before the work is done. */
    <T> void answer(StreamObserver<T> observer, Runnable abandoned, Supplier<CompletableFuture<T>> work) {
        answerInParts(observer, abandoned, () -> work.get().thenApply(result -> List.of(result)));
    }

    <T> void answerInParts(StreamObserver<T> observer, Runnable abandoned, Supplier<CompletableFuture<List<T>>> work) {
        if (open >= MOST_OPEN) {
            observer.onError(Refusals.of(
                    Status.Code.RESOURCE_EXHAUSTED, "the lab has " + MOST_OPEN + " calls under way already"));
            return;
        }
        CompletableFuture<List<T>> outcome = new CompletableFuture<>();
        Consumer<Status> abandon = status -> {
            if (outcome.completeExceptionally(status.asRuntimeException())) {
                abandoned.run();
            }
        };
        ((ServerCallStreamObserver<T>) observer).setOnCancelHandler(() -> abandon.accept(Status.CANCELLED));
        Platform.Timer deadline = Context.current().getDeadline() != null
                ? () -> {}
                : loop.schedule(
                        DEFAULT_DEADLINE.toNanos(),
                        () -> abandon.accept(Status.DEADLINE_EXCEEDED.withDescription(
                                "no result within two minutes; the procedure itself runs on")));
        open++;
        CompletableFuture<List<T>> done = Loop.attempt(work).whenComplete((result, failure) -> {
            open--;
            deadline.cancel();
        });
        Loop.whenDone(done, outcome::complete, outcome::completeExceptionally);
        Loop.whenDone(
                outcome,
                parts -> {
                    parts.forEach(observer::onNext);
                    observer.onCompleted();
                },
                failure -> fail(observer, failure));
    }

    /** How long the current call may still take. */
    static Duration timeLeft() {
        Deadline deadline = Context.current().getDeadline();
        return deadline == null ? DEFAULT_DEADLINE : Duration.ofNanos(deadline.timeRemaining(TimeUnit.NANOSECONDS));
    }

    static void fail(StreamObserver<?> observer, Throwable failure) {
        observer.onError(Refusals.status(failure).asRuntimeException());
    }
}
