package io.akelab.runtime.host;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.akelab.proto.Batch;
import io.akelab.proto.BatchedCallsGrpc;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Platform;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Serves the calls that a busy peer sends together, as {@link PeerCalls} does. */
final class BatchService {
    private final Map<String, MethodDescriptor<?, ?>> methods = new HashMap<>();
    private final NodeCore core;
    private final Platform platform;

    private BatchService(ServiceDescriptor service, NodeCore core, Platform platform) {
        service.getMethods().forEach(method -> methods.put(Marshalling.nameOf(method), method));
        this.core = core;
        this.platform = platform;
    }

    static ServerServiceDefinition of(ServiceDescriptor service, NodeCore core, Platform platform, Topology topology) {
        BatchService batches = new BatchService(service, core, platform);
        return ServerServiceDefinition.builder(BatchedCallsGrpc.getServiceDescriptor())
                .addMethod(
                        BatchedCallsGrpc.getExchangeMethod(),
                        (call, headers) -> batches.new Exchange(call, CoreService.caller(topology, headers)))
                .build();
    }

    private final class Exchange extends ServerCall.Listener<Batch.CallBatch> {
        private final ServerCall<Batch.CallBatch, Batch.AnswerBatch> stream;
        private final String caller;
        private Batch.AnswerBatch.Builder answers = Batch.AnswerBatch.newBuilder();
        private boolean ended;

        /** A caller that does not read its answers gets no more calls served until it does. */
        private boolean paused;

        Exchange(ServerCall<Batch.CallBatch, Batch.AnswerBatch> stream, String caller) {
            this.stream = stream;
            this.caller = caller;
            stream.sendHeaders(new Metadata());
            stream.request(1);
        }

        @Override
        public void onMessage(Batch.CallBatch calls) {
            // Calls that the logic makes meanwhile must not be cancelled with this stream.
            Context.ROOT.run(() -> calls.getCallsList().forEach(this::serve));
            paused = true;
            onReady();
        }

        @Override
        public void onReady() {
            if (paused && stream.isReady()) {
                paused = false;
                stream.request(1);
            }
        }

        private void serve(Batch.BatchedCall call) {
            long id = call.getId();
            MethodDescriptor<?, ?> method = methods.get(call.getMethod());
            if (method == null) {
                answer(
                        id,
                        null,
                        Status.UNIMPLEMENTED.withDescription("there is no method " + Names.quote(call.getMethod())));
                return;
            }
            try {
                core.serve(
                        method,
                        caller,
                        Marshalling.parse(method.getRequestMarshaller(), call.getRequest()),
                        (response, status) -> answer(id, response, status));
            } catch (InvalidProtocolBufferException malformed) {
                answer(id, null, Status.INTERNAL.withDescription("the request was malformed"));
            }
        }

        private void answer(long id, @Nullable Object response, Status status) {
            Batch.BatchedAnswer.Builder answer = Batch.BatchedAnswer.newBuilder()
                    .setId(id)
                    .setStatus(status.getCode().value());
            if (response != null) {
                answer.setResponse(((MessageLite) response).toByteString());
            }
            if (status.getDescription() != null) {
                answer.setDescription(status.getDescription());
            }
            if (answers.getAnswersCount() == 0) {
                platform.execute(this::flush);
            }
            answers.addAnswers(answer);
        }

        private void flush() {
            if (!ended && answers.getAnswersCount() > 0) {
                stream.sendMessage(answers.build());
            }
            answers = Batch.AnswerBatch.newBuilder();
        }

        @Override
        public void onHalfClose() {
            flush();
            ended = true;
            stream.close(Status.OK, new Metadata());
        }

        @Override
        public void onCancel() {
            ended = true;
        }
    }
}
