package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.PLAIN;
import static io.akelab.lab.sim.Operator.about;
import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.audit.agreement.AgreementChecker;
import io.akelab.proto.Admin;
import io.akelab.proto.Admin.Order;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Rrc;
import io.akelab.proto.SmfGrpc;
import io.akelab.proto.control.CloseSessionRequest;
import io.akelab.proto.control.DataResult;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.DnnSpec;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.RegistrationType;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.TimerId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Races that random schedules reach rarely. Each is staged, since a seed's meaning changes with the generator. */
class RegressionTest {
    private final LabSpec.Builder spec = LabSpec.newBuilder();
    private VirtualLab lab;
    private Operator operator;
    private SubscriberSpec ue;

    @Test
    void aLostRegistrationUpdateLeavesNoSessionBehind() {
        connect();
        arm("amf2", FaultAction.FAULT_ACTION_DROP, "UpdateRegistrationRequest", 0);
        run(operator.register(ue, RegisterRequest.newBuilder().setCell("gnb4")));
        lab.pass(20 * SECOND);

        assertThat(lab.node("amf1").contexts()).isZero();
        assertThat(lab.node("upf1").contexts()).isZero();
    }

    @Test
    void aUeThatArrivesUnheardAtACellThatHasGivenUpRecovers() {
        connect();
        arm("gnb1", FaultAction.FAULT_ACTION_DELAY, "RRCReconfiguration", 6 * SECOND);
        arm(operator.simulator, FaultAction.FAULT_ACTION_DROP, "RRCReconfigurationComplete", 0);
        operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false).await();

        new StateCheck(operator, true).requireAgreement();
        assertThat(operator.inspect(operator.simulator, about(ue), false).getState())
                .isEqualTo(UeState.UE_STATE_CONNECTED);
    }

    @ParameterizedTest
    @CsvSource({"gnb2, VIA_XN, gnb2", "gnb2, VIA_N2, amf1", "gnb4, VIA_N2, amf1"})
    void aStatusThatTheUeOvertakesCostsNoPacket(String target, Via via, String slowPeer) {
        spec.addLinksBuilder().addBetween("gnb1").addBetween(slowPeer).setDelay(ScheduleRandom.duration(50 * MILLI));
        connect();
        run(operator.give(
                operator.simulator,
                about(ue)
                        .setSendData(
                                SendDataRequest.newBuilder().setPackets(400).setBackground(true))));
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo(target).setVia(via), false));
        DataResult data = operator.give(operator.simulator, about(ue).setAwaitData(PLAIN))
                .await()
                .getData();

        assertThat(data.getHandovers()).isOne();
        assertThat(data.getReceived()).isEqualTo(400);
        assertThat(data.getReordered()).isZero();
    }

    @Test
    void aUeIgnoresACellWhoseBroadcastIsOutOfRange() {
        connect();
        byte[] broadcast = Rrc.Frame.newBuilder()
                .setSystemInformation(Rrc.SystemInformation.newBuilder().setPci(1008))
                .build()
                .toByteArray();
        operator.stop("gnb2");
        lab.pass(SECOND);
        lab.network.alterFrames((kind, frame) -> kind == LinkKind.LINK_KIND_RADIO ? broadcast : frame);
        operator.start("gnb2");
        lab.pass(SECOND);

        assertThat(operator.register(ue, RegisterRequest.newBuilder().setCell("gnb2"))
                        .await()
                        .getReason())
                .contains("the radio link to gnb2 is down");
    }

    @Test
    void aRefusedSecurityModeCommandDoesNotVerifyTwice() {
        connect();
        AgreementChecker checker = new AgreementChecker(lab.roles(), false, Duration.ZERO);
        lab.listen(checker, false);
        // The last octet of the request is one of the UE's capabilities.
        arm("gnb1", FaultAction.FAULT_ACTION_CORRUPT, "InitialUEMessage", 0);
        arm("amf1", FaultAction.FAULT_ACTION_DUPLICATE, "SecurityModeCommand", 0);
        Admin.Reply reply = operator.register(
                        ue, RegisterRequest.newBuilder().setCell("gnb1").setForget(true))
                .await();

        assertThat(reply).matches(Predicate.not(Operator::succeeded));
        assertThat(checker.violations()).isEmpty();
    }

    @Test
    void aStartTimeInTheFutureCostsNoSession() {
        connect();
        Core.Recovery future =
                Core.Recovery.newBuilder().setStartUnixNanos(Long.MAX_VALUE).build();
        lab.network.call("amf1", "upf1", SmfGrpc.getHeartbeatMethod(), future, (response, status) -> {});

        new StateCheck(operator, true).requireAgreement();
        assertThat(lab.node("upf1").contexts()).isOne();
    }

    @Test
    void aMappedKeyThatMovesOnBeforeItsFirstUseIsStillAgreed() {
        spec.addCellsBuilder().setName("enb1").setRat("lte");
        spec.addCellsBuilder().setName("enb2").setRat("lte").setMme("mme2");
        connect();
        AgreementChecker checker = new AgreementChecker(lab.roles(), false, Duration.ZERO);
        lab.listen(checker, false);
        arm(operator.simulator, FaultAction.FAULT_ACTION_DROP, "TrackingAreaUpdateRequest", 0);
        for (String cell : List.of("enb1", "enb2")) {
            run(operator.handover(ue, Admin.Handover.newBuilder().setTo(cell), false));
            lab.pass(SECOND);
        }

        assertThat(checker.violations()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSessionListWhoseVersionIsGarbledIsSentAgain(boolean oddVersion) {
        connect();
        if (oddVersion) {
            run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false));
            lab.settle(SECOND);
        }
        // An empty list ends with its version.
        arm("amf1", FaultAction.FAULT_ACTION_CORRUPT, "SetSessionsRequest", 0);
        run(operator.give(operator.simulator, about(ue).setDeregister(DeregisterRequest.getDefaultInstance())));
        lab.pass(10 * SECOND);

        assertThat(lab.node("upf1").contexts()).isZero();
    }

    @Test
    void twoCellsWhoseSetUpsAreGarbledDoNotSwapLinks() {
        // One bit tells these two names apart.
        spec.addCellsBuilder().setName("gnb3");
        connect();
        for (String cell : List.of("gnb2", "gnb3")) {
            operator.stop(cell);
            arm(cell, FaultAction.FAULT_ACTION_CORRUPT, "N3Setup", 0);
        }
        lab.pass(SECOND);
        List.of("gnb2", "gnb3").forEach(operator::start);
        lab.pass(5 * SECOND);
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false));
        lab.settle(SECOND);
        Admin.Reply reply = operator.give(
                        operator.simulator, about(ue).setSendData(SendDataRequest.getDefaultInstance()))
                .await();

        assertThat(reply.getData().getReceived()).isEqualTo(10);
    }

    @Test
    void aReleaseIsOrderedUntilTheCellHearsOfIt() {
        connect();
        for (int copy = 0; copy < 5; copy++) {
            arm("amf1", FaultAction.FAULT_ACTION_DROP, "UEContextReleaseCommand", 0);
        }
        run(operator.toAmf(ue, Order.newBuilder().setDeregister(DeregisterRequest.getDefaultInstance())));
        lab.pass(40 * SECOND);

        assertThat(lab.node("gnb1").contexts()).isZero();
    }

    @Test
    void aSourceDoesNotWaitForAnEndMarkerThatTheReturnedUesNewContextGets() {
        connect();
        arm("upf1", FaultAction.FAULT_ACTION_DELAY, "EndMarker", 50 * MILLI);
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false));
        run(operator.register(
                ue, RegisterRequest.newBuilder().setCell("gnb1").setType(RegistrationType.REGISTRATION_TYPE_MOBILITY)));
        lab.pass(100 * MILLI);

        assertThat(lab.node("gnb1").contexts()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"VIA_XN", "VIA_N2"})
    void aTargetDoesNotWaitForAUeThatDroppedItsConnectionAsItsCommandWasSent(Via via) {
        spec.addCellsBuilder().setName("gnb3");
        connect();
        arm("gnb1", FaultAction.FAULT_ACTION_DELAY, "RRCReconfiguration", 20 * MILLI);
        arm(operator.simulator, FaultAction.FAULT_ACTION_DROP, "RRCSetupRequest", 0);
        Operator.Given handover =
                operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2").setVia(via), false);
        lab.pass(10 * MILLI);
        operator.register(ue, RegisterRequest.newBuilder().setCell("gnb3"));
        lab.pass(50 * MILLI);

        assertThat(lab.node("gnb2").contexts()).isZero();
        assertThat(handover.await().getCause()).isEqualTo("radio_connection_lost");
    }

    @Test
    void aNasMessageDoesNotOvertakeTheOneInAHandoverCommand() {
        spec.getVariantsBuilder().setTargetSecret(true);
        connect();
        arm("gnb2", FaultAction.FAULT_ACTION_DELAY, "HandoverRequestAcknowledge", 20 * MILLI);
        Operator.Given handover =
                operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false);
        lab.pass(5 * MILLI);
        run(operator.toAmf(ue, Order.newBuilder().setReauthenticate(ReauthenticateRequest.getDefaultInstance())));

        run(handover);
    }

    @Test
    void aCancellationThatTheUeHasOvertakenLeavesItAtTheTarget() {
        connect();
        arm("amf2", FaultAction.FAULT_ACTION_DELAY, "NotifyRelocationRequest", 200 * MILLI);
        operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb4"), false);
        lab.pass(20 * MILLI);
        run(operator.give("gnb1", Order.newBuilder().setCut("amf1")));
        run(operator.give("amf1", Order.newBuilder().setCut("gnb1")));
        lab.pass(SECOND);

        assertThat(lab.node("gnb4").contexts()).isOne();
    }

    @Test
    void aTargetReleasesAUeThatReestablishedThereAfterTheCoreGaveTheHandoverUp() {
        spec.getPolicyBuilder().setPrepareReestablishment(true);
        connect();
        arm("gnb2", FaultAction.FAULT_ACTION_DROP, "HandoverRequestAcknowledge", 0);
        arm("amf1", FaultAction.FAULT_ACTION_DELAY, "UEContextReleaseCommand", 20 * MILLI);
        operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2").setVia(Via.VIA_N2), false);
        lab.pass(5 * MILLI);
        run(operator.give("gnb1", Order.newBuilder().setStop(Operator.PLAIN)));
        lab.pass(SECOND);

        Admin.Context atCore = operator.inspect("amf1", about(ue), false);
        assertThat(atCore.getState()).isEqualTo(UeState.UE_STATE_CONNECTED);
        assertThat(atCore.getCell()).isEqualTo("gnb2");
    }

    @Test
    void aLateCopyOfARefusedRequestDoesNotHandTheTargetItsKeyAgain() throws InvalidProtocolBufferException {
        connect();
        List<Event> sent = new ArrayList<>();
        lab.listen(sent::add, true);
        arm("gnb4", FaultAction.FAULT_ACTION_REFUSE, "HandoverRequest", 0);
        operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb4"), false);
        lab.pass(100 * MILLI);
        Core.CreateUeContextRequest copy = Core.CreateUeContextRequest.parseFrom(sent.stream()
                .map(Event::getFrame)
                .filter(frame -> frame.getMessage().equals("CreateUeContextRequest"))
                .findFirst()
                .orElseThrow()
                .getPayload());

        assertThat(copy.hasNextHop()).isTrue();
        lab.node("amf2").serve(AmfGrpc.getCreateUeContextMethod(), "amf1", copy, (response, status) -> {});
        lab.pass(100 * MILLI);

        assertThat(sent)
                .filteredOn(event -> event.getFrame().getMessage().equals("HandoverRequest"))
                .hasSize(1);
    }

    @Test
    void anAcceptIsNotRepeatedForASessionThatTheNewCellHasRefused() {
        spec.addPlansBuilder()
                .setName("default")
                .addDnns(DnnSpec.newBuilder().setName("internet"))
                .addDnns(DnnSpec.newBuilder().setName("ims"));
        connect("internet");
        arm("gnb1", FaultAction.FAULT_ACTION_DROP, "RRCReconfiguration", 0);
        Operator.Given opening = operator.give(
                operator.simulator,
                about(ue).setOpenSession(OpenSessionRequest.newBuilder().setDnn("ims")));
        lab.pass(20 * MILLI);

        run(operator.give(operator.simulator, Order.newBuilder().setCut("gnb1")));

        assertThat(opening.await().getCause()).isEqualTo("insufficient_resources");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 20})
    void aListOfSessionsThatOutlastsTheUpfsRestartLeavesNoneBehind(int lateSeconds) {
        connect();
        arm("amf1", FaultAction.FAULT_ACTION_DELAY, "SetSessionsRequest", lateSeconds * SECOND);
        operator.toCell(ue, Order.newBuilder().setRelease(PLAIN));
        lab.pass(20 * MILLI);
        run(operator.register(ue, RegisterRequest.newBuilder().setCell("gnb2").setForget(true)));
        lab.pass(lateSeconds * SECOND / 2);
        operator.stop("upf1");
        operator.start("upf1");
        lab.pass(60 * SECOND);

        assertThat(lab.node("upf1").contexts()).isZero();
    }

    @Test
    void anAcceptThatItsRepetitionHasOvertakenInUmtsEndsNoSession() {
        spec.addCellsBuilder().setName("enb1").setRat("lte");
        spec.addCellsBuilder().setName("rnc1").setRat("umts");
        connect();
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("enb1"), false));
        lab.settle(SECOND);
        arm("sgsn1", FaultAction.FAULT_ACTION_DELAY, "RoutingAreaUpdateAccept", 12 * SECOND);
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("rnc1"), false));
        run(operator.give(operator.simulator, about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance())));
        lab.pass(20 * SECOND);

        assertThat(operator.inspect(operator.simulator, about(ue), false).getSessionsList())
                .hasSize(2);
    }

    @Test
    void aSourceAmfHearsAtOnceThatTheTargetHasGivenUp() {
        connect();
        arm(operator.simulator, FaultAction.FAULT_ACTION_CORRUPT, "RRCReconfigurationComplete", 0);
        arm(operator.simulator, FaultAction.FAULT_ACTION_DELAY, "RRCReestablishmentRequest", SECOND);
        Operator.Given handover =
                operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb4"), false);
        lab.pass(100 * MILLI);

        assertThat(lab.node("gnb1").contexts()).isZero();
        assertThat(handover.await().getNanos()).isLessThan(100 * MILLI);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnb1", "further"})
    void aVisitedNetworkIsToldEvenIfTheNextOneLosesItsFirstConfirmation(String next) {
        spec.addCellsBuilder().setName("abroad").getPlmnBuilder().setMcc("002").setMnc("02");
        spec.addCellsBuilder().setName("further").getPlmnBuilder().setMcc("003").setMnc("03");
        connect();
        run(operator.register(ue, RegisterRequest.newBuilder().setCell("abroad").setForget(true)));
        lab.settle(SECOND);
        arm("ausf", FaultAction.FAULT_ACTION_DROP, "ConfirmResponse", 0);
        operator.register(ue, RegisterRequest.newBuilder().setCell(next).setForget(true))
                .await();
        run(operator.register(ue, RegisterRequest.newBuilder().setCell(next).setForget(true)));
        lab.pass(20 * SECOND);

        assertThat(lab.node("amf-00202").contexts()).isZero();
    }

    @Test
    void anAreaUpdateThatAnAnswerHasOvertakenAtANewAmfIsStillServed() {
        spec.addCellsBuilder().setName("gnb5").setAmf("amf2").addXn("gnb4");
        connect();
        arm("gnb4", FaultAction.FAULT_ACTION_DELAY, "UplinkNASTransport", 50 * MILLI);
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb4"), false));
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb5"), false));
        run(operator.toAmf(ue, about(ue).setReauthenticate(ReauthenticateRequest.getDefaultInstance())));
        lab.pass(SECOND);

        assertThat(operator.inspect(operator.simulator, about(ue), false).getBusy())
                .isEmpty();
    }

    @Test
    void aReleaseThatTheCellRefusedIsRepeatedThoughAnOldAnswerCameFirst() {
        connect();
        // The first request's answer comes so late that the request is repeated, and it then meets the release.
        long patience = lab.topology.timer(TimerId.BACKHAUL_ANSWER).toNanos();
        arm("gnb1", FaultAction.FAULT_ACTION_DELAY, "PDUSessionResourceResponse", patience + 110 * MILLI);
        operator.give(operator.simulator, about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance()));
        lab.pass(patience + 100 * MILLI);
        arm("amf1", FaultAction.FAULT_ACTION_DELAY, "PDUSessionResourceRequest", 20 * MILLI);
        arm("gnb2", FaultAction.FAULT_ACTION_DELAY, "HandoverRequestAcknowledge", 50 * MILLI);
        operator.give(
                operator.simulator,
                about(ue).setCloseSession(CloseSessionRequest.newBuilder().setSession(2)));
        lab.pass(5 * MILLI);
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false));
        lab.pass(SECOND);

        assertThat(operator.inspect(operator.simulator, about(ue), false).getSessionsList())
                .hasSize(1);
    }

    private void connect(String... admittedByGnb2) {
        spec.addCellsBuilder().setName("gnb1").addXn("gnb2");
        spec.addCellsBuilder().setName("gnb2").addAllDnns(List.of(admittedByGnb2));
        spec.addCellsBuilder().setName("gnb4").setAmf("amf2");
        ue = RandomLab.subscriber(1, new ScheduleRandom(new SplittableRandom(1)))
                .build();
        lab = new VirtualLab(spec.addSubscribers(ue).build(), new SplittableRandom(1), MILLI / 10, null);
        operator = new Operator(lab);
        lab.start();
        operator.insertSims();
        run(operator.register(ue, RegisterRequest.newBuilder().setCell("gnb1")));
        lab.settle(SECOND);
        run(operator.give(operator.simulator, about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance())));
        lab.settle(SECOND);
    }

    private void arm(String node, FaultAction action, String message, long delayNanos) {
        run(operator.give(
                node,
                Order.newBuilder()
                        .setFault(InjectFaultRequest.newBuilder()
                                .setAction(action)
                                .setMessage(message)
                                .setDelay(ScheduleRandom.duration(delayNanos)))));
    }

    private static void run(Operator.Given order) {
        assertThat(order.await()).matches(Operator::succeeded);
    }
}
