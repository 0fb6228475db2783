package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.PdcpPdu;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.DataResult;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.config.Variants;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The standard's requirements on keys, algorithms and identities, in virtual time and under the key oracle. */
class SecurityRequirementsTest {
    private final LabSpec.Builder spec = StagedLab.everyRoute();

    @Test
    void aNewKEnbIsBoundToItsCell() {
        StagedLab staged = registeredIn("enb1");
        staged.run(staged.order(Step.REAUTHENTICATE));
        assertThat(clausesAt(staged, "enb1")).contains("TS 33.401 A.5");
    }

    @ParameterizedTest
    @CsvSource({"enb1, gnb1", "enb1, gnb4"})
    void theNativeContextReturnsFromLte(String lte, String back) {
        StagedLab staged = registeredIn("gnb1");
        String nativeKey = staged.own().getKeys().getKAmf();
        staged.run(staged.handover(lte, Via.VIA_N26));
        staged.run(staged.handover(back, Via.VIA_N26));
        assertThat(staged.own().getKeys().getKAmf()).isEqualTo(nativeKey);
        assertThat(staged.sent()).contains("SecurityModeCommand").doesNotContain("AuthenticationRequest");
        new StateCheck(staged.operator, true).requireAgreement();
    }

    @Test
    void aMappedContextKeepsItsFlagInTheNasContainer() throws InvalidProtocolBufferException {
        StagedLab staged = registeredIn("enb1");
        staged.run(staged.handover("gnb1", Via.VIA_N26));
        staged.events.clear();
        staged.run(staged.order(Step.N2_REKEY));
        Frame request = staged.events.stream()
                .map(Event::getFrame)
                .filter(frame -> frame.getMessage().equals("HandoverRequest"))
                .findFirst()
                .orElseThrow();
        // TS 24.501 9.11.2.6: after the MAC and the algorithms come KACF, TSC and the key set identifier.
        assertThat(N2.Pdu.parseFrom(request.getPayload())
                                .getHandoverRequest()
                                .getNasContainer()
                                .byteAt(5)
                        & 0x18)
                .isEqualTo(0x18);
    }

    @Test
    void eachNodeTakesTheFirstOfItsListThatTheUeSupports() {
        spec.getSecurityBuilder().addAllNeaOrder(List.of(3, 1, 2)).addAllNiaOrder(List.of(1, 2));
        spec.addSubscribers(subscriber().addAllNea(List.of(1, 2)).addAllNia(List.of(2, 3)));
        Ies.Algorithms chosen = registeredIn("gnb1").own().getAlgorithms();
        assertThat(List.of(chosen.getNea(), chosen.getNia())).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"gnb1, RegistrationReject", "enb1, AttachReject"})
    void nullCipheringAloneIsRejected(String cell, String reject) {
        StagedLab staged = new StagedLab(spec.addSubscribers(subscriber().addNea(0)), 1, null);
        Admin.Reply reply = staged.operator
                .register(staged.ue, RegisterRequest.newBuilder().setCell(cell))
                .await();
        assertThat(reply.getCause()).isEqualTo("capabilities_mismatch");
        assertThat(staged.sent()).contains(reject).doesNotContain("AuthenticationRequest");
    }

    @Test
    void nullCipheringServesWhereTheLabListsIt() {
        spec.addSubscribers(subscriber().addNea(0)).getSecurityBuilder().addAllNeaOrder(List.of(2, 0));
        assertThat(registeredIn("gnb1").own().getAlgorithms().getNea()).isZero();
    }

    @Test
    void nullIntegrityIsTakenOnlyInTheCellThatAsksForIt() {
        spec.getCellsBuilder(1).getSecurityBuilder().setNea(0).setNia(0);
        assertThat(Topology.of(spec.build()).labels()).contains(new Variants.Label("nia0=gnb2", true));
        StagedLab staged = registeredIn("gnb1");
        staged.run(staged.handover("gnb2", Via.VIA_XN));
        assertThat(staged.own().getAlgorithms().getNia()).isZero();

        // With no integrity in gnb2, anybody there can order the UE to gnb1 under NIA0.
        Cell honest = staged.lab.topology.cell("gnb1");
        Rrc.Message command = Rrc.Message.newBuilder()
                .setReconfiguration(Rrc.RRCReconfiguration.newBuilder()
                        .setSync(Rrc.ReconfigurationWithSync.newBuilder()
                                .setPci(honest.pci())
                                .setArfcn(honest.arfcn())
                                .setRnti(7)
                                .setT304Ms(100)))
                .build();
        staged.events.clear();
        TrafficKeys none = new TrafficKeys(Nea.NEA0, Key.of(new byte[16]), Nia.NIA0, Key.of(new byte[16]));
        byte[] pdu = PdcpPdu.protectSrb(none, false, 9, 0, Direction.DOWNLINK, command.toByteArray());
        Rrc.Frame frame = Rrc.Frame.newBuilder()
                .setRnti(staged.own().getRnti())
                .setSrb1(ByteString.copyFrom(pdu))
                .build();
        staged.checks.onFault();
        staged.operator.give(
                "gnb2",
                Admin.Order.newBuilder()
                        .setFault(InjectFaultRequest.newBuilder()
                                .setAction(FaultAction.FAULT_ACTION_FORGE)
                                .setFrom("gnb2")
                                .setTo(Topology.UE)
                                .setFrame(HexFormat.of().formatHex(frame.toByteArray()))));

        staged.settle();
        assertThat(staged.events)
                .anyMatch(event -> event.getNote().getText().contains("keys or algorithms cannot be used"));
    }

    @Test
    void aNewGutiFollowsPaging() {
        StagedLab staged = registeredIn("gnb1");
        staged.run(staged.order(Step.RELEASE));
        Ies.Guti paged = staged.own().getGuti();
        staged.run(staged.order(Step.PAGE));
        assertThat(staged.own().getGuti()).isNotEqualTo(paged);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnb1", "enb1"})
    void anUnprotectedRejectHoldsForT3247AndIsFinalTheFifthTime(String cell) {
        spec.putTimers(TimerId.T3247.key(), ScheduleRandom.duration(60 * SECOND));
        StagedLab staged = new StagedLab(spec.addSubscribers(subscriber().setUsimK("11".repeat(16))), 1, null);
        staged.operator
                .register(staged.ue, RegisterRequest.newBuilder().setCell(cell))
                .await();
        staged.lab.pass(29 * SECOND);
        assertThat(staged.notes()).filteredOn("unprotected_reject"::equals).hasSize(1);
        staged.lab.pass(32 * SECOND);
        assertThat(staged.notes()).filteredOn("unprotected_reject"::equals).hasSize(2);
        staged.lab.pass(1000 * SECOND);
        assertThat(staged.notes()).filteredOn("unprotected_reject"::equals).hasSize(5);
    }

    @ParameterizedTest
    @CsvSource({"gnb1, gnb2, VIA_XN", "gnb1, gnb2, VIA_N2", "enb1, enb2, VIA_X2"})
    void aPreparedTargetAcceptsAReestablishment(String source, String target, Via via) {
        spec.getPolicyBuilder().setPrepareReestablishment(true);
        StagedLab staged = registeredIn(source);
        String command = source.equals("gnb1") ? "RRCReconfiguration" : "RRCConnectionReconfiguration";
        staged.arm(source, FaultAction.FAULT_ACTION_DROP, command);
        staged.handover(target, via);
        staged.awaitSent(command);
        staged.operator.give(staged.operator.simulator, Admin.Order.newBuilder().setCut(source));
        staged.lab.pass(SECOND);
        assertThat(staged.notes()).contains("prepared_reestablishment");
        assertThat(staged.sent()).doesNotContain("RetrieveUEContextRequest", "ServiceRequest");
        assertThat(staged.own().getCell()).isEqualTo(target);
        new StateCheck(staged.operator, true).requireAgreement();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnb1", "enb1"})
    void dataCrossesAHandoverIntoTheSameCellAtOnce(String cell) {
        StagedLab staged = registeredIn(cell);
        staged.run(staged.order(Step.OPEN_SESSION));
        Operator.Given stream = staged.operator.sendData(
                staged.ue, SendDataRequest.newBuilder().setPackets(200).setInterval(ScheduleRandom.duration(MILLI)));
        staged.lab.pass(50 * MILLI);
        staged.order(Step.N2_SAME_CELL);
        DataResult data = staged.run(stream).getData();
        assertThat(data.getReceived()).isEqualTo(200);
        assertThat(data.getHandovers()).isEqualTo(1);
        // The clock is virtual, and a hop takes at most a millisecond of it.
        assertThat(data.getMaxRoundTripMicros()).isLessThan(20_000);
    }

    @Test
    void aKeyThatTheSourceHasSeenIsReplacedAtThePathSwitch() {
        spec.addLinksBuilder().addBetween("gnb1").addBetween("amf1").setDelay(ScheduleRandom.duration(30 * MILLI));
        StagedLab staged = registeredIn("gnb1");
        Operator.Given authentication = staged.order(Step.REAUTHENTICATE);
        staged.awaitSent("UEContextModificationRequest");
        Operator.Given handover = staged.order(Step.XN);
        staged.run(authentication);
        staged.run(handover);
        // The oracle has seen to it that no two cells were sent the same key.
        assertThat(staged.sent()).filteredOn("SecurityModeCommand"::equals).hasSize(2);
        new StateCheck(staged.operator, true).requireAgreement();
    }

    private StagedLab registeredIn(String cell) {
        StagedLab staged = new StagedLab(spec, 1, null);
        staged.register(cell);
        staged.events.clear();
        return staged;
    }

    private static SubscriberSpec.Builder subscriber() {
        return RandomLab.subscriber(1, new ScheduleRandom(new SplittableRandom(1)));
    }

    private static List<String> clausesAt(StagedLab staged, String node) {
        return staged.events.stream()
                .filter(event -> event.getNode().equals(node))
                .map(event -> event.getDerivation().getClause())
                .toList();
    }
}
