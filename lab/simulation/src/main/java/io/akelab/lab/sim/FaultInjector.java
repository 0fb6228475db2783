package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;

import io.akelab.proto.Admin.Order;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.node.MessageNames;
import io.akelab.spi.MessageType;
import io.akelab.spi.internal.Catalogue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Arms faults, cuts links and stops nodes through the orders that users have for it, and undoes them all. */
final class FaultInjector {

    private static final List<String> REFUSABLE =
            List.of("HandoverRequest", "PathSwitchRequest", "RegistrationRequest", "ServiceRequest");
    private static final List<FaultAction> ACTIONS = List.of(
            FaultAction.FAULT_ACTION_DROP,
            FaultAction.FAULT_ACTION_DELAY,
            FaultAction.FAULT_ACTION_DUPLICATE,
            FaultAction.FAULT_ACTION_CORRUPT);

    private final Operator operator;
    private final VirtualLab lab;
    private final ScheduleRandom dice;
    private final List<String> nodes;

    private final List<String> ofPlugins = Catalogue.get().declared(MessageType.class).stream()
            .map(MessageType::name)
            .toList();
    private final List<Edge> cut = new ArrayList<>();
    private final List<String> stopped = new ArrayList<>();

    FaultInjector(Operator operator, ScheduleRandom dice) {
        this.operator = operator;
        this.dice = dice;
        lab = operator.lab;
        nodes = List.copyOf(lab.topology.nodes().keySet());
    }

    /** Aims at an activity that is about to begin, and at times at the recovery from that fault too. */
    void armFor(Activity activity) {
        arm(dice.pick(
                !ofPlugins.isEmpty() && dice.oneIn(4)
                        ? ofPlugins
                        : dice.oneIn(10) ? List.copyOf(MessageNames.all()) : activity.messages));
        if (dice.oneIn(3)) {
            arm(dice.pick(dice.oneIn(2) ? Activity.RECOVERY : activity.messages));
        }
    }

    /** Cuts a link or stops a node, most often one that serves this cell. */
    void strike(@Nullable Cell cell) {
        String near = cell == null || dice.oneIn(2) ? dice.pick(nodes) : dice.oneIn(2) ? cell.name() : cell.amf();
        if (dice.oneIn(2)) {
            Edge edge = dice.pick(lab.topology.edges().stream()
                    .filter(each -> each.touches(near))
                    .toList());
            cut.add(edge);
            atBothEnds(edge, Order.Builder::setCut);
        } else if (!stopped.contains(near)) {
            stopped.add(near);
            operator.stop(near);
        }
    }

    boolean anyOutage() {
        return !cut.isEmpty() || !stopped.isEmpty();
    }

    void endOutages() {
        cut.forEach(edge -> atBothEnds(edge, Order.Builder::setHeal));
        cut.clear();
        stopped.forEach(operator::start);
        stopped.clear();
    }

    void disarm() {
        lab.trace("all", () -> "==> disarm");
        everywhere(InjectFaultRequest.getDefaultInstance());
    }

    private void arm(String message) {
        FaultAction action =
                REFUSABLE.contains(message) && dice.oneIn(3) ? FaultAction.FAULT_ACTION_REFUSE : dice.pick(ACTIONS);
        // Nothing protects a cell's broadcast or an emergency session, so an altered one would stay wrong for good.
        if (action == FaultAction.FAULT_ACTION_CORRUPT
                && (message.equals("SystemInformation") || lab.ues.stream().anyMatch(Operator::isHandset))) {
            return;
        }
        InjectFaultRequest.Builder fault = InjectFaultRequest.newBuilder()
                .setAction(action)
                .setMessage(message)
                .setCount(dice.oneIn(6) ? dice.between(2, 9) : 1);
        if (action == FaultAction.FAULT_ACTION_DELAY) {
            fault.setDelay(
                    ScheduleRandom.duration(dice.oneIn(2) ? dice.span(MILLI, SECOND) : dice.span(SECOND, 20 * SECOND)));
        }
        lab.trace("all", () -> "==> fault " + Ladder.text(fault));
        // A refusal goes by the 5G name in every system.
        for (String name : action == FaultAction.FAULT_ACTION_REFUSE || !lab.hasOlderSystems()
                ? Set.of(message)
                : MessageNames.inEverySystem(message)) {
            everywhere(fault.setMessage(name).build());
        }
    }

    /** Whichever node sends the message next has the fault. */
    private void everywhere(InjectFaultRequest fault) {
        nodes.forEach(node -> operator.give(node, Order.newBuilder().setFault(fault)));
    }

    private void atBothEnds(Edge edge, BiFunction<Order.Builder, String, Order.Builder> order) {
        String dialler = edge.from().equals(operator.simulator) ? Topology.UE : edge.from();
        operator.give(edge.from(), order.apply(Order.newBuilder(), edge.to()));
        operator.give(edge.to(), order.apply(Order.newBuilder(), dialler));
    }
}
