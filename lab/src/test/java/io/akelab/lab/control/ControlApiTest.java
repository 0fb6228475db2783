package io.akelab.lab.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.FinishWatchRequest;
import io.akelab.proto.control.GetRecordingRequest;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.NodeRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SettleRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import io.akelab.proto.control.WatchEventsRequest;
import io.grpc.Status.Code;
import io.grpc.StatusRuntimeException;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The control API's status codes. Each test has UEs of its own. */
@WithLab
class ControlApiTest {
    private static final com.google.protobuf.Duration MINUTE =
            com.google.protobuf.Duration.newBuilder().setSeconds(60).build();

    private static TestLab lab;
    private static LabClient client;
    private static ControlGrpc.ControlBlockingStub api;

    @BeforeAll
    static void start(TestLab given) {
        lab = given;
        client = lab.client();
        api = client.control();
    }

    private static void refused(Code code, String words, Runnable call) {
        assertThatExceptionOfType(StatusRuntimeException.class)
                .isThrownBy(call::run)
                .withMessageStartingWith(code.name())
                .withMessageContaining(words);
    }

    private static RegisterRequest registration(String ue, String cell) {
        return RegisterRequest.newBuilder().setUe(ue).setCell(cell).build();
    }

    private static HandoverRequest.Builder handover(String ue, String to) {
        return HandoverRequest.newBuilder().setUe(ue).setTo(to);
    }

    @Test
    void aWrongRequestNamesItsFault() {
        refused(Code.INVALID_ARGUMENT, "ue", () -> api.register(registration("", "gnb1")));
        refused(
                Code.INVALID_ARGUMENT,
                "via",
                () -> api.handover(handover("ue1", "gnb2").setViaValue(99).build()));
        refused(
                Code.INVALID_ARGUMENT,
                "rekey",
                () -> api.handover(handover("ue1", "gnb2")
                        .setVia(Via.VIA_XN)
                        .setRekey(true)
                        .build()));
        refused(
                Code.INVALID_ARGUMENT,
                "limit",
                () -> api.listUes(ListUesRequest.newBuilder().setLimit(-1).build()));
        refused(Code.NOT_FOUND, "did you mean 'gnb1'", () -> api.register(registration("ue1", "gbn1")));
        refused(
                Code.NOT_FOUND,
                "subscriber",
                () -> api.getUe(GetUeRequest.newBuilder().setUe("nobody").build()));
        refused(
                Code.NOT_FOUND,
                "id",
                () -> api.finishWatch(
                        FinishWatchRequest.newBuilder().setId("none").build()));
        SubscriberSpec twin = SubscriberSpec.newBuilder()
                .setName("twin")
                .setSupi("imsi-001010000000001")
                .setK("11".repeat(16))
                .setOpc("22".repeat(16))
                .build();
        refused(
                Code.ALREADY_EXISTS,
                "imsi-001010000000001",
                () -> api.addSubscribers(
                        AddSubscribersRequest.newBuilder().addSubscribers(twin).build()));
    }

    @Test
    void anOrderThatCannotStartIsAStatusAndAFailedProcedureIsAResult() {
        refused(
                Code.FAILED_PRECONDITION,
                "not registered",
                () -> api.handover(handover("ue2", "gnb2").build()));
        api.register(registration("ue2", "gnb1"));
        refused(
                Code.FAILED_PRECONDITION,
                "Xn",
                () -> api.handover(handover("ue2", "gnb4").setVia(Via.VIA_XN).build()));
        api.injectFault(InjectFaultRequest.newBuilder()
                .setAction(FaultAction.FAULT_ACTION_REFUSE)
                .setMessage("HandoverRequest")
                .setTo("gnb4")
                .build());
        StepResult result = api.handover(handover("ue2", "gnb4").build());
        assertThat(result.getOk()).isFalse();
        assertThat(result.getCell()).isEqualTo("gnb1");
    }

    @Test
    void aDeadlineEndsTheCall() {
        refused(
                Code.DEADLINE_EXCEEDED,
                "",
                () -> api.withDeadlineAfter(10, TimeUnit.MILLISECONDS)
                        .settle(SettleRequest.newBuilder()
                                .setUe("ue3")
                                .setAfter(MINUTE)
                                .build()));
    }

    @Test
    void aSecondHandoverOfOneUeIsAborted() throws Exception {
        api.register(registration("ue4", "gnb1"));
        // The first then lasts until its preparation times out.
        api.injectFault(InjectFaultRequest.newBuilder()
                .setAction(FaultAction.FAULT_ACTION_DROP)
                .setMessage("HandoverRequest")
                .setFrom("gnb1")
                .build());
        Future<StepResult> first = ControlGrpc.newFutureStub(client.channel())
                .handover(handover("ue4", "gnb2").build());
        while (api.getUe(GetUeRequest.newBuilder().setUe("ue4").build()).getBusyCount() == 0) {
            assertThat(first).isNotDone();
        }
        refused(Code.ABORTED, "busy", () -> api.handover(handover("ue4", "gnb3").build()));
        assertThat(first.get().getState()).isEqualTo(UeState.UE_STATE_CONNECTED);
    }

    @Test
    void aStoppedNodeIsUnavailable() {
        NodeRequest arpf = NodeRequest.newBuilder().setNode("arpf").build();
        api.stopNode(arpf);
        refused(Code.UNAVAILABLE, "arpf", () -> api.listSubscribers(ListSubscribersRequest.getDefaultInstance()));
        assertThat(api.startNode(arpf).getOk()).isTrue();
    }

    @Test
    void aLabThatHidesKeysDeniesThem(@TempDir Path folder, Labs labs) {
        LabSpec.Builder hiding = LabSpec.newBuilder();
        hiding.getAccessBuilder().setShowKeys(false).setCredentials(folder.toString());
        try (TestLab own = labs.start(hiding.build());
                LabClient other = own.connect()) {
            refused(
                    Code.PERMISSION_DENIED,
                    "show_keys",
                    () -> other.query()
                            .getUe(GetUeRequest.newBuilder()
                                    .setUe("ue1")
                                    .setShowKeys(true)
                                    .build()));
            refused(
                    Code.PERMISSION_DENIED,
                    "show_keys",
                    () -> other.query()
                            .watchEvents(WatchEventsRequest.newBuilder()
                                    .setShowKeys(true)
                                    .build())
                            .forEachRemaining(unexpected -> {}));
            refused(
                    Code.PERMISSION_DENIED,
                    "show_keys",
                    () -> other.query()
                            .getRecording(GetRecordingRequest.newBuilder()
                                    .setUe("ue1")
                                    .build())
                            .forEachRemaining(unexpected -> {}));
            assertThat(other.query().register(registration("ue1", "gnb1")).getOk())
                    .isTrue();
        }
    }
}
