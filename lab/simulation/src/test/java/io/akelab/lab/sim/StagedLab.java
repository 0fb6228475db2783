package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.about;
import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.Admin;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.TimerId;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A virtual lab with one UE, under all of the simulation's checks, for tests that give it orders one by one. */
final class StagedLab {
    final VirtualLab lab;
    final Operator operator;
    final SubscriberSpec ue;
    final EventChecks checks;

    /** Every event since it was last cleared. */
    final List<Event> events = new ArrayList<>();

    StagedLab(LabSpec.Builder spec, long seed, Consumer<String> trace) {
        if (spec.getSubscribersCount() == 0) {
            spec.addSubscribers(RandomLab.subscriber(1, new ScheduleRandom(new SplittableRandom(1))));
        }
        ue = spec.getSubscribers(0);
        lab = new VirtualLab(spec.build(), new SplittableRandom(seed), MILLI, trace);
        operator = new Operator(lab);
        checks = new EventChecks(lab);
        lab.listen(checks.andThen(events::add), true);
        lab.start();
        operator.insertSims();
    }

    /** Two tracking areas and two cores in 5G and in LTE, each cell with a neighbour over Xn or X2, and an RNC. */
    static LabSpec.Builder everyRoute() {
        LabSpec.Builder spec = LabSpec.newBuilder();
        spec.addCellsBuilder().setName("gnb1").addXn("gnb2");
        spec.addCellsBuilder().setName("gnb2").addXn("gnb3");
        spec.addCellsBuilder().setName("gnb3").setTac(77);
        spec.addCellsBuilder().setName("gnb4").setAmf("amf2").addXn("gnb5");
        spec.addCellsBuilder().setName("gnb5").setAmf("amf2");
        spec.addCellsBuilder().setName("enb1").setRat("lte").addX2("enb2");
        spec.addCellsBuilder().setName("enb2").setRat("lte").addX2("enb3");
        spec.addCellsBuilder().setName("enb3").setRat("lte").setTac(78);
        spec.addCellsBuilder().setName("enb4").setRat("lte").setMme("mme2").addX2("enb5");
        spec.addCellsBuilder().setName("enb5").setRat("lte").setMme("mme2");
        spec.addCellsBuilder().setName("rnc1").setRat("umts");
        return spec.putTimers(TimerId.HEARTBEAT.key(), ScheduleRandom.duration(3600 * SECOND));
    }

    /** Waits for an order that must succeed, and for all that follows from it. */
    Admin.Reply run(Operator.Given order) {
        Admin.Reply reply = order.await();
        assertThat(reply).matches(Operator::succeeded);
        settle();
        return reply;
    }

    void settle() {
        lab.settle(SECOND / 4);
    }

    void register(String cell) {
        run(operator.register(ue, RegisterRequest.newBuilder().setCell(cell)));
    }

    Operator.Given handover(String to, Via via) {
        return operator.handover(ue, Admin.Handover.newBuilder().setTo(to).setVia(via), false);
    }

    Operator.Given order(Step step) {
        return step.order(operator, ue);
    }

    Admin.Context own() {
        return operator.inspect(operator.simulator, about(ue), true);
    }

    void arm(String node, FaultAction action, String message) {
        checks.onFault();
        operator.give(
                node,
                Admin.Order.newBuilder()
                        .setFault(InjectFaultRequest.newBuilder()
                                .setAction(action)
                                .setMessage(message)));
    }

    /** Lets time pass until a message, or a NAS message inside one, has been sent. */
    void awaitSent(String message) {
        assertThat(lab.await(() -> sent().contains(message), 10 * SECOND))
                .as("%s is sent", message)
                .isTrue();
    }

    /** The names of the messages sent, each followed by that of the NAS message which it brings. */
    List<String> sent() {
        return events.stream()
                .filter(Event::hasFrame)
                .flatMap(event -> Stream.of(
                        event.getFrame().getMessage(), event.getFrame().getCarries()))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    List<String> notes() {
        return events.stream()
                .filter(Event::hasNote)
                .map(event -> event.getNote().getTopic())
                .toList();
    }
}
