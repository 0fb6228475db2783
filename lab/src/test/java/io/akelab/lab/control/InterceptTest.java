package io.akelab.lab.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.CaptureRequest;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.ControlGrpc.ControlBlockingStub;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.InterceptAction;
import io.akelab.proto.control.InterceptDecision;
import io.akelab.proto.control.InterceptInjection;
import io.akelab.proto.control.InterceptOrder;
import io.akelab.proto.control.InterceptReport;
import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.InterceptedMessage;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.MessageSelector;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.Report;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeRequest;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The stream of an active attacker. The scenarios under {@code scenarios/attacks} test the two steps. */
@WithLab("cells: [{name: gnb1}]")
class InterceptTest {
    private static final Report TRACE = Report.newBuilder().setTrace(true).build();

    /** One call of Intercept. */
    private static final class Call implements StreamObserver<InterceptReport>, AutoCloseable {
        final BlockingQueue<InterceptReport> reports = new LinkedBlockingQueue<>();
        final CompletableFuture<Status> ended = new CompletableFuture<>();
        final ClientCallStreamObserver<InterceptOrder> orders;

        Call(LabClient client, InterceptStart.Builder start) {
            orders = (ClientCallStreamObserver<InterceptOrder>)
                    ControlGrpc.newStub(client.channel()).intercept(this);
            orders.onNext(InterceptOrder.newBuilder().setStart(start).build());
        }

        static Call started(LabClient client, InterceptStart.Builder start) throws InterruptedException {
            Call call = new Call(client, start);
            assertThat(call.next().getStarted()).isTrue();
            return call;
        }

        /** The next report but a compromised node's keys. */
        InterceptReport next() throws InterruptedException {
            InterceptReport report = reports.poll(30, TimeUnit.SECONDS);
            assertThat(report).as("a report, in a call that is %s", ended).isNotNull();
            return report.hasKey() ? next() : report;
        }

        void decide(InterceptedMessage message, InterceptDecision.Builder decision) {
            orders.onNext(InterceptOrder.newBuilder()
                    .setDecide(decision.setId(message.getId()))
                    .build());
        }

        @Override
        public void onNext(InterceptReport report) {
            reports.add(report);
        }

        @Override
        public void onError(Throwable failure) {
            ended.complete(Status.fromThrowable(failure));
        }

        @Override
        public void onCompleted() {
            ended.complete(Status.OK);
        }

        @Override
        public void close() {
            if (!ended.isDone()) {
                orders.onCompleted();
                ended.join();
            }
        }
    }

    private static InterceptStart.Builder selecting(LinkKind link, String... messages) {
        return InterceptStart.newBuilder()
                .addSelect(MessageSelector.newBuilder().setLink(link).addAllMessages(List.of(messages)))
                .setDeadline(Values.duration(Duration.ofSeconds(60)));
    }

    private static InterceptDecision.Builder change(Map<String, String> fields) {
        return InterceptDecision.newBuilder()
                .setAction(InterceptAction.INTERCEPT_ACTION_CHANGE)
                .putAllSet(fields);
    }

    private static CompletableFuture<StepResult> register(ControlBlockingStub control, String ue) {
        return CompletableFuture.supplyAsync(
                () -> control.register(RegisterRequest.newBuilder()
                        .setUe(ue)
                        .setCell("gnb1")
                        .setReport(TRACE)
                        .build()),
                task -> new Thread(task).start());
    }

    private static CompletableFuture<StepResult> reallocate(ControlBlockingStub control, String ue) {
        return CompletableFuture.supplyAsync(
                () -> control.reallocateGuti(
                        UeRequest.newBuilder().setUe(ue).setReport(TRACE).build()),
                task -> new Thread(task).start());
    }

    private static List<String> attacked(StepResult result) {
        return result.getTraceList().stream()
                .map(event -> event.getFrame())
                .filter(Frame::hasAttacker)
                .map(frame -> (frame.getCarries() + " " + frame.getFate()).strip())
                .toList();
    }

    @Test
    void aClientThatStallsHoldsAMessageOnlyToItsDeadline(LabClient client, ControlBlockingStub control)
            throws Exception {
        try (Call call = Call.started(
                client,
                selecting(LinkKind.LINK_KIND_RADIO, "AuthenticationRequest")
                        .setDeadline(Values.duration(Duration.ofMillis(20))))) {
            StepResult result = register(control, "ue1").get();
            InterceptedMessage held = call.next().getMessage();
            assertThat(result.getOk()).isTrue();
            assertThat(held.getFieldsMap())
                    .containsEntry("nas.rand", result.getInputs().getRand());
            assertThat(held.getUe()).isEqualTo("ue1");
            assertThat(call.next().getExpired()).isEqualTo(held.getId());
        }
    }

    @Test
    void whatWaitsForAClientThatDiesPassesAtOnce(LabClient client, ControlBlockingStub control) throws Exception {
        Call call = Call.started(client, selecting(LinkKind.LINK_KIND_N13));
        CompletableFuture<StepResult> registration = register(control, "ue2");
        assertThat(call.next().getMessage().getMessage()).isEqualTo("GetVectorRequest");
        call.orders.cancel("the client dies", null);
        assertThat(registration.get().getOk()).isTrue();
        assertThat(attacked(reallocate(control, "ue2").get())).isEmpty();
    }

    @Test
    void aWrongDecisionIsRefusedAndItsMessageStillWaits(LabClient client, ControlBlockingStub control)
            throws Exception {
        try (Call call = Call.started(client, selecting(LinkKind.LINK_KIND_RADIO, "AuthenticationRequest"))) {
            CompletableFuture<StepResult> registration = register(control, "ue3");
            InterceptedMessage held = call.next().getMessage();
            call.decide(held, change(Map.of("nas.rnad", "00")));
            assertThat(call.next().getRefused().getReason()).contains("nas.rnad", "did you mean 'rand'");
            call.decide(held, change(Map.of("nas.rand", "xyz")));
            assertThat(call.next().getRefused().getReason()).contains("hex digits");
            call.decide(held, InterceptDecision.newBuilder().setAction(InterceptAction.INTERCEPT_ACTION_ANSWER));
            assertThat(call.next().getRefused().getReason()).contains("only a request between core functions");
            call.decide(
                    held,
                    InterceptDecision.newBuilder()
                            .setAction(InterceptAction.INTERCEPT_ACTION_DELAY)
                            .setDelay(Values.duration(Duration.ofMillis(1))));
            assertThat(registration.get().getOk()).isTrue();
            assertThat(attacked(registration.get())).containsExactly("AuthenticationRequest delayed");
        }
    }

    @Test
    void onlyACompromiseOpensAMessageAndEachOnlyItsOwnLayer(LabClient client, ControlBlockingStub control)
            throws Exception {
        register(control, "ue4").get();
        InterceptStart.Builder downlink = InterceptStart.newBuilder()
                .addSelect(
                        MessageSelector.newBuilder().setFrom("gnb1").setTo("ue").setUe("ue4"))
                .setDeadline(Values.duration(Duration.ofSeconds(60)));
        try (Call none = Call.started(client, downlink.clone());
                Call cell = Call.started(client, downlink.clone().addNodes("gnb1"));
                Call both =
                        Call.started(client, downlink.clone().addNodes("gnb1").addNodes("amf1"))) {
            CompletableFuture<StepResult> step = reallocate(control, "ue4");
            InterceptedMessage ciphered = none.next().getMessage();
            assertThat(ciphered.getFieldsMap()).containsOnlyKeys("rnti", "srb1", "pdcp.count", "pdcp.mac");
            none.decide(ciphered, change(Map.of("nas.guti.tmsi", "7")));
            assertThat(none.next().getRefused().getReason()).contains("holds no key");
            none.decide(ciphered, InterceptDecision.newBuilder());

            InterceptedMessage inCell = cell.next().getMessage();
            assertThat(inCell.getFieldsMap())
                    .containsEntry("message", "DLInformationTransfer")
                    .doesNotContainKey("nas.message");
            cell.decide(inCell, InterceptDecision.newBuilder());

            both.decide(both.next().getMessage(), change(Map.of("nas.guti.tmsi", "7")));
            assertThat(step.get().getGuti()).endsWith("00000007");
            assertThat(attacked(step.get()))
                    .containsExactly("ConfigurationUpdateCommand replaced", "ConfigurationUpdateCommand injected");
        }
    }

    @Test
    void aLinkKeepsItsOrderWhileOneOfItsMessagesWaits(LabClient client, ControlBlockingStub control) throws Exception {
        // An OutOfSync follows at once. If it overtook the release, the UE would take its radio link for failed.
        try (Call call = Call.started(client, selecting(LinkKind.LINK_KIND_RADIO, "RRCRelease"))) {
            register(control, "ue5").get();
            CompletableFuture<StepResult> release = CompletableFuture.supplyAsync(() -> control.release(
                    UeRequest.newBuilder().setUe("ue5").setReport(TRACE).build()));
            call.decide(call.next().getMessage(), InterceptDecision.newBuilder());
            assertThat(release.get().getTraceList().stream()
                            .filter(event -> event.getFrame().getTo().equals("ue"))
                            .map(event -> event.getFrame().getMessage()))
                    .containsExactly("RRCRelease", "OutOfSync");
            assertThat(release.get().getNotesList()).isEmpty();
        }
    }

    @Test
    void anInjectedRequestIsAnsweredToTheAttacker(LabClient client) throws Exception {
        InterceptInjection.Builder ask = InterceptInjection.newBuilder()
                .setId(9)
                .setFrom("amf1")
                .setTo("ausf")
                .putSet("message", "AuthenticateRequest")
                .putSet("supi", "imsi-001010000000006");
        try (Call call = Call.started(client, InterceptStart.newBuilder())) {
            call.orders.onNext(InterceptOrder.newBuilder().setInject(ask).build());
            assertThat(call.next().getInjected().getRefusal()).contains("not authorised");
            call.orders.onNext(InterceptOrder.newBuilder()
                    .setInject(ask.putSet("serving_network_name", "5G:mnc001.mcc001.3gppnetwork.org"))
                    .build());
            assertThat(call.next().getInjected().getResponse().getFieldsMap())
                    .containsKeys("rand", "autn", "hxres_star");
            call.orders.onNext(
                    InterceptOrder.newBuilder().setInject(ask.setTo("arpf")).build());
            assertThat(call.next().getRefused().getReason()).contains("no link of its own between amf1 and arpf");
        }
    }

    @Test
    void aWrongStartEndsTheCall(LabClient client) {
        Map.of(
                        selecting(LinkKind.LINK_KIND_RADIO, "AuthenticationReqest"),
                                "did you mean 'AuthenticationRequest'",
                        selecting(LinkKind.LINK_KIND_XN), "no xn link of its own",
                        selecting(LinkKind.LINK_KIND_RADIO).addNodes("gnb9"), "no node named 'gnb9'",
                        selecting(LinkKind.LINK_KIND_RADIO).addKeys("00"), "keys",
                        selecting(LinkKind.LINK_KIND_RADIO).setDeadline(Values.duration(Duration.ofMinutes(2))),
                                "at most 60s",
                        InterceptStart.newBuilder()
                                        .addSelect(MessageSelector.newBuilder().setUe("nobody")),
                                "no subscriber named 'nobody'")
                .forEach((start, reason) -> assertThat(
                                new Call(client, start).ended.join().getDescription())
                        .contains(reason));
    }

    @Test
    void accessRulesBindAnAttacker(Labs labs) throws Exception {
        TestLab closed = labs.start("{cells: [{name: gnb1}], access: {intercept: false}}");
        assertThat(new Call(closed.client(), selecting(LinkKind.LINK_KIND_RADIO))
                        .ended
                        .get()
                        .getCode())
                .isEqualTo(Status.Code.PERMISSION_DENIED);
        assertThatThrownBy(() -> closed.client()
                        .query()
                        .capture(CaptureRequest.newBuilder()
                                .setName("a")
                                .setMessage("Paging")
                                .build()))
                .hasMessageContaining("access.intercept is false");

        LabClient keyless = labs.start(
                        "{cells: [{name: gnb1}], access: {show_keys: false}, links: [{kind: radio, delay: 0ms}]}")
                .client();
        for (InterceptStart.Builder start : List.of(
                selecting(LinkKind.LINK_KIND_N2),
                selecting(LinkKind.LINK_KIND_RADIO).addNodes("gnb1"))) {
            assertThat(new Call(keyless, start).ended.get().getDescription()).contains("access.show_keys is false");
        }
        Call.started(keyless, selecting(LinkKind.LINK_KIND_RADIO)).close();
    }
}
