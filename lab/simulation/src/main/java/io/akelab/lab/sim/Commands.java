package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.PLAIN;
import static io.akelab.lab.sim.Operator.about;
import static io.akelab.lab.sim.VirtualClock.MILLI;

import io.akelab.proto.Admin;
import io.akelab.proto.Admin.Order;
import io.akelab.proto.control.CloseSessionRequest;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.RegistrationType;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.Side;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns activities into orders with random arguments. Most suit the UE's state; the rest must be refused cleanly. */
final class Commands {
    private enum Route {
        DIRECT,
        CORE,
        OTHER_SYSTEM,
        SAME_CELL,
        OF_VARIANT,
        ANY
    }

    private final Operator operator;
    private final ScheduleRandom dice;
    private final List<Cell> cells;

    Commands(Operator operator, ScheduleRandom dice) {
        this.operator = operator;
        this.dice = dice;
        cells = List.copyOf(operator.lab.topology.cells().values());
    }

    Activity choose(SubscriberSpec ue) {
        UeState state = operator.inspect(operator.simulator, about(ue), false).getState();
        if (state == UeState.UE_STATE_CONNECTED || dice.oneIn(6)) {
            return dice.pick(Activity.WEIGHTED);
        }
        return state == UeState.UE_STATE_IDLE
                ? dice.pick(List.of(
                        Activity.SERVICE_REQUEST,
                        Activity.SERVICE_REQUEST,
                        Activity.PAGE,
                        Activity.REGISTER,
                        Activity.SEND_DATA))
                : Activity.REGISTER;
    }

    /** The order that is now under way; null if there is none to wait for. */
    Operator.@Nullable Given begin(Activity activity, SubscriberSpec ue) {
        return switch (activity) {
            case REGISTER -> operator.register(ue, registration());
            case XN_HANDOVER -> handover(ue, dice.oneIn(2) ? Route.DIRECT : Route.ANY, dice.oneIn(10));
            case N2_HANDOVER -> handover(ue, Route.CORE, dice.oneIn(10));
            case SYSTEM_CHANGE -> handover(ue, Route.OTHER_SYSTEM, dice.oneIn(10));
            case VARIANT_HANDOVER ->
                handover(ue, operator.lab.topology.variantRoutes().isEmpty() ? Route.ANY : Route.OF_VARIANT, false);
            case INTRA_HANDOVER -> handover(ue, Route.SAME_CELL, false);
            case TOUR -> repeat(() -> handover(ue, Route.ANY, false));
            case DITHER -> {
                Route route = dice.oneIn(3) ? Route.OTHER_SYSTEM : Route.CORE;
                yield repeat(() -> handover(ue, route, true));
            }
            case SPEND_NH -> operator.toCell(ue, Order.newBuilder().setSpendNh(PLAIN));
            case RELEASE -> operator.toCell(ue, Order.newBuilder().setRelease(PLAIN));
            case SERVICE_REQUEST ->
                toUe(about(ue)
                        .setServiceRequest(ServiceRequestRequest.newBuilder()
                                .setCell(dice.oneIn(2) ? "" : dice.pick(cells).name())));
            case PAGE -> operator.toAmf(ue, Order.newBuilder().setPage(PLAIN));
            case REAUTHENTICATE -> operator.toAmf(ue, Order.newBuilder().setReauthenticate(reauthentication()));
            case REALLOCATE_GUTI -> operator.toAmf(ue, Order.newBuilder().setReallocateGuti(PLAIN));
            case DEREGISTER -> deregister(ue);
            case OPEN_SESSION ->
                toUe(about(ue)
                        .setOpenSession(OpenSessionRequest.newBuilder()
                                .setDnn(dice.oneIn(12) ? "unknown" : dice.pick(RandomLab.DNNS))));
            case CLOSE_SESSION -> toUe(about(ue).setCloseSession(CloseSessionRequest.getDefaultInstance()));
            case SEND_DATA -> operator.sendData(ue, data());
        };
    }

    private Operator.Given toUe(Order.Builder order) {
        return operator.give(operator.simulator, order);
    }

    private RegisterRequest.Builder registration() {
        boolean mobility = dice.oneIn(3);
        return RegisterRequest.newBuilder()
                .setCell(dice.pick(cells).name())
                .setType(
                        mobility
                                ? RegistrationType.REGISTRATION_TYPE_MOBILITY
                                : RegistrationType.REGISTRATION_TYPE_INITIAL)
                .setForget(!mobility && dice.oneIn(3));
    }

    private ReauthenticateRequest.Builder reauthentication() {
        ReauthenticateRequest.Builder request = ReauthenticateRequest.newBuilder();
        return dice.oneIn(3) ? request.setNgksi(dice.between(0, 2)) : request;
    }

    private SendDataRequest.Builder data() {
        boolean downlink = dice.oneIn(3);
        return SendDataRequest.newBuilder()
                .setPackets(dice.between(1, 12))
                .setSize(dice.between(17, 64))
                .setInterval(ScheduleRandom.duration(dice.span(MILLI / 10, 20 * MILLI)))
                .setDownlink(downlink)
                .setSink(!downlink && dice.oneIn(5))
                .setBackground(dice.oneIn(2));
    }

    private Operator.@Nullable Given deregister(SubscriberSpec ue) {
        DeregisterRequest.Builder request = DeregisterRequest.newBuilder();
        return dice.oneIn(2)
                ? toUe(about(ue).setDeregister(request.setBy(Side.SIDE_UE)))
                : operator.toAmf(
                        ue,
                        Order.newBuilder()
                                .setDeregister(request.setBy(Side.SIDE_NETWORK).setReregister(dice.oneIn(2))));
    }

    private Operator.@Nullable Given handover(SubscriberSpec ue, Route route, boolean cancel) {
        Cell source = operator.cellOf(ue);
        if (source == null) {
            return null;
        }
        Predicate<Cell> suitable = switch (route) {
            case DIRECT, ANY -> source::reachesOverXn;
            case CORE, OF_VARIANT -> cell -> cell.rat() == source.rat() && !cell.equals(source);
            case OTHER_SYSTEM -> cell -> cell.rat().adjoins(source.rat());
            case SAME_CELL -> source::equals;
        };
        List<Cell> targets = cells.stream().filter(suitable).toList();
        Cell target = dice.pick(targets.isEmpty() ? cells : targets);
        Via via = switch (route) {
            case DIRECT -> source.directVia();
            case CORE, OTHER_SYSTEM -> source.coreVia(target);
            case SAME_CELL -> Via.VIA_INTRA;
            case OF_VARIANT, ANY -> Via.VIA_UNSPECIFIED;
        };
        return operator.handover(
                ue,
                Admin.Handover.newBuilder()
                        .setTo(target.name())
                        .setVia(via)
                        .setCancel(cancel)
                        .setRoute(route == Route.OF_VARIANT ? dice.pick(operator.lab.topology.variantRoutes()) : ""),
                dice.oneIn(3));
    }

    private Operator.@Nullable Given repeat(Supplier<Operator.@Nullable Given> order) {
        for (int left = dice.between(6, 9); left > 0; left--) {
            Operator.Given given = order.get();
            if (given == null) {
                return null;
            }
            given.await();
            operator.lab.pass(dice.span(MILLI, 200 * MILLI));
        }
        return order.get();
    }
}
