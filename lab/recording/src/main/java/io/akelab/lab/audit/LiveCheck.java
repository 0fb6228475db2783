package io.akelab.lab.audit;

import io.akelab.audit.agreement.AgreementChecker;
import io.akelab.audit.agreement.Verdict;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.client.LabClient;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.proto.control.WatchEventsRequest;
import io.grpc.Context;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Runs the agreement checker on a lab's events while other work goes on. */
public final class LiveCheck implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(1);
    /** Events follow the replies of the steps that caused them by less than this. */
    private static final Duration SILENCE = Duration.ofMillis(300);
    /** A busy lab never falls silent. Stopping early is safe, as every rule looks backwards. */
    private static final int MOST_WAITS = 10;

    private final AgreementChecker checker;
    private final Context.CancellableContext call = Context.current().withCancellation();
    private final CompletableFuture<Void> begun = new CompletableFuture<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final AtomicLong seen = new AtomicLong();

    private LiveCheck(RecordingHeader header) {
        checker = AgreementChecker.of(header);
    }

    /** Returns once every node is reporting. */
    public static LiveCheck start(LabClient client) {
        return start(client, event -> {});
    }

    public static LiveCheck start(LabClient client, Consumer<Event> copy) {
        return start(client, header(client), copy);
    }

    /** Also hands each event to {@code copy}, on a thread of its own. */
    static LiveCheck start(LabClient client, RecordingHeader header, Consumer<Event> copy) {
        LiveCheck check = new LiveCheck(header);
        Thread reader = new Thread(check.call.wrap(() -> check.read(client, copy)), "check");
        reader.setDaemon(true);
        reader.start();
        check.begun.orTimeout(START_LIMIT.toMillis(), TimeUnit.MILLISECONDS).join();
        return check;
    }

    static RecordingHeader header(LabClient client) {
        return Recording.header(client.query().getTopology(GetTopologyRequest.getDefaultInstance()))
                .build();
    }

    /** Waits for the events that are still on their way, and judges all of them. */
    public Verdict finish() {
        long before = -1;
        for (int waits = 0; waits < MOST_WAITS && before != seen.get() && !ended.isDone(); waits++) {
            before = seen.get();
            await(SILENCE);
        }
        close();
        ended.join();
        return checker.finish();
    }

    /** Returns after this time, or sooner if the stream ends or the thread is interrupted. */
    void await(Duration time) {
        try {
            ended.get(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            // finish() reports a stream that failed.
        }
    }

    @Override
    public void close() {
        call.close();
    }

    private void read(LabClient client, Consumer<Event> copy) {
        try {
            client.watch(WatchEventsRequest.newBuilder().setProof(true).build(), () -> begun.complete(null))
                    .forEachRemaining(checker.andThen(copy).andThen(event -> seen.incrementAndGet()));
        } catch (RuntimeException failure) {
            if (!call.isCancelled()) {
                begun.completeExceptionally(failure);
                ended.completeExceptionally(failure);
            }
        }
        ended.complete(null);
    }
}
