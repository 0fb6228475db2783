package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.about;
import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Parser;
import io.akelab.audit.exposure.Payloads;
import io.akelab.crypto.Key;
import io.akelab.crypto.Seai;
import io.akelab.proto.Admin;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The proposed protocols, with one field of one message changed on its way. */
class AlteredVariantsTest {
    private final LabSpec.Builder spec = LabSpec.newBuilder();
    private final List<String> findings = new ArrayList<>();
    private final ScheduleRandom dice = new ScheduleRandom(new SplittableRandom(1));
    private final SubscriberSpec ue = RandomLab.subscriber(1, dice).build();
    private VirtualLab lab;
    private Operator operator;

    private void start() {
        lab = new VirtualLab(spec.addSubscribers(ue).build(), new SplittableRandom(1), MILLI / 10, null);
        operator = new Operator(lab);
        lab.start();
        operator.insertSims();
        lab.listen(
                event -> findings.add(
                        event.getTransition().getReason() + event.getNote().getText()),
                false);
    }

    private Operator.Given register(SubscriberSpec who) {
        return operator.register(who, RegisterRequest.newBuilder().setCell("gnb1"));
    }

    /** The handover must fail for this reason, and the UE must end up served under agreed keys. */
    private <M extends com.google.protobuf.Message> void refuses(
            Via via, LinkKind link, Parser<M> parser, UnaryOperator<M> alteration, String reason) {
        spec.getVariantsBuilder().setSeai(via == Via.VIA_SEAI).setTargetSecret(via == Via.VIA_XN);
        start();
        register(ue).await();
        lab.settle(SECOND);
        lab.network.alterFrames((kind, frame) ->
                kind == link ? alteration.apply(Payloads.parse(parser, frame)).toByteArray() : frame);
        assertThat(operator.handover(
                                ue, Admin.Handover.newBuilder().setTo("gnb2").setVia(via), false)
                        .await()
                        .getCause())
                .isNotEmpty();
        assertThat(findings).anyMatch(finding -> finding.contains(reason));
        new StateCheck(operator, true).requireAgreement();
        assertThat(operator.inspect(operator.simulator, about(ue), false).getState())
                .isEqualTo(UeState.UE_STATE_CONNECTED);
    }

    private void refusesOnTheAir(Predicate<Rrc.Message> chosen, Consumer<Rrc.Message.Builder> change, String reason) {
        refuses(
                Via.VIA_SEAI,
                LinkKind.LINK_KIND_RADIO,
                Rrc.Frame.parser(),
                frame -> {
                    Rrc.Frame.Builder altered = frame.toBuilder();
                    if (chosen.test(frame.getSrb0())) {
                        change.accept(altered.getSrb0Builder());
                    }
                    return altered.build();
                },
                reason);
    }

    private void refusesCommand(Consumer<Rrc.RRCReconfiguration.Builder> change, String reason) {
        refuses(
                Via.VIA_XN,
                LinkKind.LINK_KIND_XN,
                Xn.Pdu.parser(),
                pdu -> {
                    Xn.Pdu.Builder altered = pdu.toBuilder();
                    if (pdu.hasHandoverAcknowledge()) {
                        change.accept(altered.getHandoverAcknowledgeBuilder().getCommandBuilder());
                    }
                    return altered.build();
                },
                reason);
    }

    private ByteString anotherPublicKey() {
        return ByteString.copyFrom(Seai.publicKey(Key.fromHex(dice.hex(32))));
    }

    @Test
    void anotherPublicKeyInTheRequest() {
        refusesOnTheAir(
                Rrc.Message::hasSeaiRequest,
                message -> message.getSeaiRequestBuilder().setPublicKey(anotherPublicKey()),
                "not from the ticket's holder");
    }

    @Test
    void anotherPublicKeyInTheResponse() {
        refusesOnTheAir(
                Rrc.Message::hasSeaiResponse,
                message -> message.getSeaiResponseBuilder().setPublicKey(anotherPublicKey()),
                "does not verify");
    }

    @Test
    void noCipherInTheResponse() {
        refusesOnTheAir(
                Rrc.Message::hasSeaiResponse,
                message ->
                        message.getSeaiResponseBuilder().getAlgorithmsBuilder().setNea(0),
                "the response of gnb2 does not verify");
    }

    @Test
    void aTicketFromACellThatDoesNotServeTheUe() {
        refuses(
                Via.VIA_SEAI,
                LinkKind.LINK_KIND_N2,
                N2.Pdu.parser(),
                pdu -> pdu.hasPathSwitchRequest()
                        ? pdu.toBuilder()
                                .setPathSwitchRequest(
                                        pdu.getPathSwitchRequest().toBuilder().setTicketIssuer(3))
                                .build()
                        : pdu,
                "a cell that the UE has left");
    }

    @Test
    void aCommandWithoutTheTargetsSecret() {
        refusesCommand(Rrc.RRCReconfiguration.Builder::clearNas, "does not verify under the key that gnb2 was given");
    }

    @Test
    void aCommandWithAnotherCellsSecret() {
        refusesCommand(command -> command.getSyncBuilder().setPci(3), "keys or algorithms cannot be used");
    }

    /** The second run's vector goes to the first, whose own call then fails, and which must pass it on. */
    @Test
    void withNoBindingALostVectorCostsOnlyItsOwnRun() {
        SubscriberSpec other = RandomLab.subscriber(2, dice).build();
        spec.addSubscribers(other).getVariantsBuilder().setSessionBinding("none");
        start();
        operator.give(
                        "arpf",
                        Admin.Order.newBuilder()
                                .setFault(InjectFaultRequest.newBuilder()
                                        .setAction(FaultAction.FAULT_ACTION_DROP)
                                        .setMessage("GetVectorResponse")))
                .await();
        Operator.Given first = register(ue);
        lab.pass(SECOND);
        assertThat(register(other).await()).matches(Operator::succeeded);
        assertThat(first.await().getCause()).isNotEmpty();
    }
}
