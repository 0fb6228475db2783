package io.akelab.lab.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.FinishWatchRequest;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SettleRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.WatchEventsRequest;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** Queues are bounded: what does not fit is refused at once, and nobody waits for a slow reader. */
@WithLab
class OverloadTest {
    private static com.google.protobuf.Duration seconds(int seconds) {
        return com.google.protobuf.Duration.newBuilder().setSeconds(seconds).build();
    }

    /** Reads nothing until it is told to. */
    private static final class Sleeper implements ClientResponseObserver<WatchEventsRequest, Event> {
        final CompletableFuture<Long> missed = new CompletableFuture<>();
        ClientCallStreamObserver<WatchEventsRequest> call;
        long dropped;

        @Override
        public void beforeStart(ClientCallStreamObserver<WatchEventsRequest> started) {
            call = started;
            call.disableAutoRequestWithInitial(0);
        }

        @Override
        public void onNext(Event event) {
            dropped += event.getDropped();
        }

        @Override
        public void onError(Throwable failure) {
            missed.completeExceptionally(failure);
        }

        @Override
        public void onCompleted() {
            missed.complete(dropped);
        }
    }

    @Test
    void aWatcherThatReadsNothingStallsNothingAndIsToldWhatItMissed(Labs labs) throws Exception {
        try (TestLab lab = labs.start(LabSpec.getDefaultInstance());
                LabClient client = lab.connect()) {
            Sleeper sleeper = new Sleeper();
            ControlGrpc.newStub(client.channel())
                    .watchEvents(
                            WatchEventsRequest.newBuilder()
                                    .setId("slow")
                                    .setProof(true)
                                    .setShowKeys(true)
                                    .build(),
                            sleeper);
            // Each handover is some fifty events, so these are twice what the watcher's queue and window hold.
            MeasureResult measured = client.query()
                    .measure(MeasureRequest.newBuilder()
                            .addKinds("n2")
                            .setWarmUp(0)
                            .setRounds(800)
                            .build());
            assertThat(measured.getKinds(0).getLatency().getCount()).isEqualTo(800);
            StepResult step = client.query()
                    .register(RegisterRequest.newBuilder()
                            .setUe("ue1")
                            .setCell("gnb1")
                            .build());
            assertThat(step.getOk()).isTrue();
            assertThat(step.getNotesList()).isEmpty();

            client.query()
                    .finishWatch(FinishWatchRequest.newBuilder().setId("slow").build());
            sleeper.call.request(Integer.MAX_VALUE);
            assertThat(sleeper.missed.get()).isPositive();
        }
    }

    @Test
    void aCallBeyondTheLimitIsRefusedWhileTheOthersStillWait(Labs labs) throws Exception {
        try (TestLab lab = labs.start(LabSpec.getDefaultInstance());
                LabClient client = lab.connect()) {
            SettleRequest wait = SettleRequest.newBuilder()
                    .setUe("ue1")
                    .setAfter(seconds(600))
                    .build();
            // Calls made while the channel connects may arrive in any order, so any of them may be the one too many.
            BlockingQueue<Future<StepResult>> ended = new LinkedBlockingQueue<>();
            for (int i = 0; i <= Calls.MOST_OPEN; i++) {
                var call = ControlGrpc.newFutureStub(client.channel()).settle(wait);
                call.addListener(() -> ended.add(call), Runnable::run);
            }
            Future<StepResult> refused = ended.take();
            assertThatExceptionOfType(ExecutionException.class)
                    .isThrownBy(refused::get)
                    .havingCause()
                    .withMessageStartingWith("RESOURCE_EXHAUSTED");
            assertThat(ended).isEmpty();
        }
    }

    @Test
    void aBusyAmfRefusesWithCongestionAndLaterAdmits(Labs labs) throws Exception {
        LabSpec.Builder spec = LabSpec.newBuilder();
        spec.getPolicyBuilder().setMaxPendingRegistrations(1);
        spec.putTimers("t3560", seconds(3));
        try (TestLab lab = labs.start(spec.build());
                LabClient client = lab.connect()) {
            // Until its retransmission, the first registration holds the AMF's one place.
            client.query()
                    .injectFault(InjectFaultRequest.newBuilder()
                            .setAction(FaultAction.FAULT_ACTION_DROP)
                            .setMessage("SecurityModeComplete")
                            .setFrom("ue")
                            .build());
            Future<StepResult> first = ControlGrpc.newFutureStub(client.channel())
                    .register(RegisterRequest.newBuilder()
                            .setUe("ue1")
                            .setCell("gnb1")
                            .build());
            while (client.query().getTopology(GetTopologyRequest.getDefaultInstance()).getNodesList().stream()
                    .noneMatch(node -> node.getRole().equals("amf") && node.getContexts() > 0)) {
                assertThat(first).isNotDone();
            }
            RegisterRequest second =
                    RegisterRequest.newBuilder().setUe("ue2").setCell("gnb2").build();
            assertThat(client.query().register(second).getCause()).isEqualTo("congestion");
            assertThat(first.get().getOk()).isTrue();
            assertThat(client.query().register(second).getOk()).isTrue();
        }
    }
}
