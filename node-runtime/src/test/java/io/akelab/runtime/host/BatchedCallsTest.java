package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.akelab.proto.Batch;
import io.akelab.proto.BatchedCallsGrpc;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkTransport;
import io.akelab.runtime.config.Port;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls of a busy core function share a stream, and end as they would have alone. */
class BatchedCallsTest {
    private static final List<String> MANY =
            IntStream.range(0, 3 * PeerCalls.BUSY).mapToObj(i -> i + " ").toList();

    @TempDir
    Path folder;

    @Test
    void eachCallGetsItsOwnOutcomeAndALostPeerFailsTheRest() throws Exception {
        try (ToyLab lab = new ToyLab(LabSpec.newBuilder(), folder)) {
            ToyLogic ausf = lab.start("ausf");
            for (int life = 0; life < 2; life++) {
                lab.start("arpf");
                ToyLab.await(() -> ausf.callArpf().equals("for ausf"));

                List<CompletableFuture<String>> outcomes =
                        ausf.callArpfAtOnce(Stream.concat(MANY.stream(), Stream.of("unanswered", "unknown"))
                                .toList());

                assertThat(outcomes.subList(0, MANY.size()))
                        .map(CompletableFuture::join)
                        .isEqualTo(MANY.stream().map(supi -> supi + "for ausf").toList());
                assertThat(outcomes.get(MANY.size() + 1).join()).isEqualTo("NOT_FOUND: no such subscriber");
                lab.stop("arpf");
                assertThat(outcomes.get(MANY.size()).join()).startsWith("UNAVAILABLE");
            }
        }
    }

    @Test
    void aBadCallFailsAloneAndOnlyLinkedNodesMayCallOverTls() throws Exception {
        try (ToyLab lab =
                new ToyLab(LabSpec.newBuilder().addLinks(ToyLab.links(LinkTransport.LINK_TRANSPORT_TLS)), folder)) {
            lab.start("arpf");
            Batch.CallBatch calls = Batch.CallBatch.newBuilder()
                    .addCalls(Batch.BatchedCall.newBuilder().setId(1).setMethod("Nothing"))
                    .addCalls(Batch.BatchedCall.newBuilder()
                            .setId(2)
                            .setMethod("GetVector")
                            .setRequest(ByteString.fromHex("ff")))
                    .addCalls(Batch.BatchedCall.newBuilder().setId(3).setMethod("GetVector"))
                    .build();

            assertThat(exchange(lab.open("arpf", Port.SERVICE, "ausf", lab.identity("ausf")), calls)
                            .getAnswersList())
                    .map(answer -> Status.fromCodeValue(answer.getStatus()).getCode())
                    .containsExactly(Status.Code.UNIMPLEMENTED, Status.Code.INTERNAL, Status.Code.OK);
            assertThatThrownBy(() -> exchange(lab.open("arpf", Port.SERVICE, "ausf", null), calls))
                    .hasMessageContaining("UNAUTHENTICATED");
            assertThatThrownBy(() -> exchange(lab.open("arpf", Port.SERVICE, "gnb1", lab.identity("gnb1")), calls))
                    .hasMessageContaining("PERMISSION_DENIED");
        }
    }

    private static Batch.AnswerBatch exchange(ManagedChannel channel, Batch.CallBatch calls) {
        CompletableFuture<Batch.AnswerBatch> first = new CompletableFuture<>();
        BatchedCallsGrpc.newStub(channel)
                .exchange(new StreamObserver<>() {
                    @Override
                    public void onNext(Batch.AnswerBatch answers) {
                        first.complete(answers);
                    }

                    @Override
                    public void onError(Throwable failure) {
                        first.completeExceptionally(failure);
                    }

                    @Override
                    public void onCompleted() {}
                })
                .onNext(calls);
        return first.join();
    }
}
