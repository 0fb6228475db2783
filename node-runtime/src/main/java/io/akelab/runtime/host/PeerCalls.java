package io.akelab.runtime.host;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.akelab.proto.Batch;
import io.akelab.proto.BatchedCallsGrpc;
import io.akelab.runtime.node.Answer;
import io.akelab.runtime.node.Platform;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One node's calls to one core function. Each is a gRPC call of its own until many are under way at once. Then they share
 * a stream, on which those of one turn of the event loop leave together.
 */
final class PeerCalls {
    /** A lab that is driven by hand never has this many calls under way. */
    static final int BUSY = 8;

    private final KeptChannel channel;
    private final Platform platform;
    private final long deadlineNanos;
    private final Map<Long, Batched<?, ?>> unanswered = new LinkedHashMap<>();
    private Batch.CallBatch.Builder batch = Batch.CallBatch.newBuilder();
    private @Nullable StreamObserver<Batch.CallBatch> stream;
    private int single;
    private long lastId;

    /** The peer is of a version that has no such stream. */
    private boolean declined;

    PeerCalls(KeptChannel channel, Platform platform, long deadlineNanos) {
        this.channel = channel;
        this.platform = platform;
        this.deadlineNanos = deadlineNanos;
    }

    KeptChannel channel() {
        return channel;
    }

    <Q, R> void call(MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        // While the stream has calls, a call of its own could overtake them.
        if (!declined && (single >= BUSY || !unanswered.isEmpty())) {
            callBatched(method, request, answer);
        } else {
            callAlone(method, request, answer);
        }
    }

    private <Q, R> void callAlone(MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        single++;
        CallOptions options = CallOptions.DEFAULT.withDeadlineAfter(deadlineNanos, TimeUnit.NANOSECONDS);
        ClientCalls.asyncUnaryCall(channel.channel().newCall(method, options), request, new StreamObserver<>() {
            @Override
            public void onNext(R response) {
                answer.accept(response, Status.OK);
            }

            @Override
            public void onError(Throwable failure) {
                single--;
                answer.accept(null, Status.fromThrowable(failure));
            }

            @Override
            public void onCompleted() {
                single--;
            }
        });
    }

    private <Q, R> void callBatched(MethodDescriptor<Q, R> method, Q request, Answer<R> answer) {
        long id = ++lastId;
        Platform.Timer deadline = platform.schedule(deadlineNanos, () -> {
            unanswered.remove(id);
            answer.accept(null, Status.DEADLINE_EXCEEDED);
        });
        unanswered.put(id, new Batched<>(method, request, answer, deadline));
        if (batch.getCallsCount() == 0) {
            platform.execute(this::flush);
        }
        batch.addCalls(Batch.BatchedCall.newBuilder()
                .setId(id)
                .setMethod(Marshalling.nameOf(method))
                .setRequest(((MessageLite) request).toByteString()));
    }

    private void flush() {
        if (batch.getCallsCount() > 0) {
            Batch.CallBatch calls = batch.build();
            batch = Batch.CallBatch.newBuilder();
            if (stream == null) {
                stream = BatchedCallsGrpc.newStub(channel.channel()).exchange(new Reader());
            }
            stream.onNext(calls);
        }
    }

    private void lose(Status status) {
        stream = null;
        batch = Batch.CallBatch.newBuilder();
        declined = status.getCode() == Status.Code.UNIMPLEMENTED;
        List<Batched<?, ?>> lost = List.copyOf(unanswered.values());
        unanswered.clear();
        for (Batched<?, ?> call : lost) {
            call.deadline.cancel();
            if (declined) {
                call.repeatAlone(this);
            } else {
                call.answer.accept(null, status);
            }
        }
    }

    private record Batched<Q, R>(MethodDescriptor<Q, R> method, Q request, Answer<R> answer, Platform.Timer deadline) {
        void repeatAlone(PeerCalls peer) {
            peer.callAlone(method, request, answer);
        }

        void take(Batch.BatchedAnswer outcome) {
            deadline.cancel();
            Status status = Status.fromCodeValue(outcome.getStatus());
            if (!status.isOk()) {
                answer.accept(
                        null, outcome.hasDescription() ? status.withDescription(outcome.getDescription()) : status);
                return;
            }
            try {
                answer.accept(Marshalling.parse(method.getResponseMarshaller(), outcome.getResponse()), Status.OK);
            } catch (InvalidProtocolBufferException malformed) {
                answer.accept(null, Status.INTERNAL.withDescription("the response was malformed"));
            }
        }
    }

    private final class Reader implements StreamObserver<Batch.AnswerBatch> {
        @Override
        public void onNext(Batch.AnswerBatch answers) {
            for (Batch.BatchedAnswer outcome : answers.getAnswersList()) {
                Batched<?, ?> call = unanswered.remove(outcome.getId());
                if (call != null) {
                    call.take(outcome);
                }
            }
        }

        @Override
        public void onError(Throwable failure) {
            Status status = Status.fromThrowable(failure);
            // A peer that shuts down cancels its streams.
            lose(status.getCode() == Status.Code.CANCELLED ? Status.UNAVAILABLE : status);
        }

        @Override
        public void onCompleted() {
            lose(Status.UNAVAILABLE);
        }
    }
}
