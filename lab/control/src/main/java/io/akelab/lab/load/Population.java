package io.akelab.lab.load;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.steps.Handovers;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.lab.control.ue.Sims;
import io.akelab.lab.control.ue.Ue;
import io.akelab.proto.Admin;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.grpc.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** The UEs of one load, numbered from 0, and the orders that move them. It tracks each from the replies alone. */
final class Population {
    private static final long RETRY_NANOS = 500_000;

    /**
     * A reply can outrun the last messages of its procedure, so a UE that is still busy is asked again. The pauses double,
     * and add up to eight seconds, since links may be slow.
     */
    private static final int BUSY_RETRIES = 14;

    final Fleet fleet;
    final List<Cell> cells;
    final boolean withSession;

    private final Sims sims;
    private final NodeLink[] gnbs;
    private final Map<Via, Admin.Handover[]> handovers = new EnumMap<>(Via.class);
    private final int[] cellOf;
    private final int[] rntiOf;

    /** Empty unless the UEs are the lab's own subscribers. */
    private List<Ue> given = List.of();

    Population(Fleet fleet, Sims sims, int size, boolean withSession) {
        this.fleet = fleet;
        this.sims = sims;
        // NGAP hands over only a UE that has a session.
        this.withSession = withSession || fleet.topology().n2().cellsAreStandard();
        cells = List.copyOf(fleet.topology().cells().values());
        gnbs = cells.stream().map(cell -> fleet.node(cell.name())).toArray(NodeLink[]::new);

        cellOf = new int[size];
        rntiOf = new int[size];
    }

    static boolean succeeded(Admin.Reply reply) {
        return reply.getStatus() == 0 && reply.getCause().isEmpty();
    }

    int size() {
        return cellOf.length;
    }

    /** An index into {@link #cells}. */
    int cell(int ue) {
        return cellOf[ue];
    }

    String supi(int ue) {
        return given.isEmpty()
                ? LoadSubscribers.supi(fleet.topology().plmn(), ue + 1)
                : given.get(ue).supi();
    }

    String name(int ue) {
        return given.isEmpty() ? LoadSubscribers.name(ue + 1) : given.get(ue).name();
    }

    void use(List<Ue> subscribers) {
        given = subscribers;
    }

    void inspect(int ue, Consumer<Admin.Reply> then) {
        askUe(ue, Orders.of().setInspect(Admin.Inspect.getDefaultInstance()), then);
    }

    /** Takes up a UE where it is, if it is connected in one of these cells and has the sessions that it should. */
    boolean adopt(int ue, Admin.Context own, IntPredicate allowedCell) {
        if (own.getState() != UeState.UE_STATE_CONNECTED
                || !own.getBusy().isEmpty()
                || own.getSessionsCount() != (withSession ? 1 : 0)) {
            return false;
        }
        cellOf[ue] = cells.indexOf(fleet.topology().cell(own.getCell()));
        rntiOf[ue] = own.getRnti();
        return allowedCell.test(cellOf[ue]);
    }

    void handover(int ue, int target, Via via, boolean rekey, Consumer<Admin.Reply> then) {
        Admin.Handover handover = handovers.computeIfAbsent(via, this::handoversVia)[target];
        order(ue, handover, rekey, reply -> arrive(ue, target, reply, then));
    }

    void handover(int ue, int target, Kind kind, Consumer<Admin.Reply> then) {
        if (!kind.isOfVariant()) {
            handover(ue, target, kind.via(), kind.rekeys(), then);
            return;
        }
        Admin.Handover handover = Admin.Handover.newBuilder()
                .setTo(cells.get(target).name())
                .setVia(kind.via())
                .setRoute(kind.route())
                .build();
        // On a variant's route the source never learns the UE's identity in the target cell.
        order(
                ue,
                handover,
                false,
                reply -> inspect(
                        ue,
                        own -> arrive(
                                ue,
                                target,
                                reply.toBuilder()
                                        .setRnti(own.getContext().getRnti())
                                        .build(),
                                then)));
    }

    private void order(int ue, Admin.Handover handover, boolean rekey, Consumer<Admin.Reply> then) {
        persist(
                attempt -> {
                    if (rekey) {
                        Handovers.orderWithRekey(fleet, supi(ue), cells.get(cellOf[ue]), rntiOf[ue], handover, attempt);
                    } else {
                        askCell(ue, Orders.of().setHandover(handover), attempt);
                    }
                },
                0,
                then);
    }

    private Admin.Handover[] handoversVia(Via via) {
        return cells.stream()
                .map(cell -> Admin.Handover.newBuilder()
                        .setTo(cell.name())
                        .setVia(via)
                        .build())
                .toArray(Admin.Handover[]::new);
    }

    void spendNh(int ue) {
        gnbs[cellOf[ue]].tell(Orders.about(rntiOf[ue]).setSpendNh(Orders.PLAIN));
    }

    /** A full registration with a SUCI. It ends any session, so one that the UE should have is opened again. */
    void register(int ue, int cell, Consumer<Admin.Reply> then) {
        RegisterRequest request = RegisterRequest.newBuilder()
                .setCell(cells.get(cell).name())
                .setForget(true)
                .build();
        Consumer<Admin.Reply> next = withSession ? andThen(then, () -> openSession(ue, then)) : then;
        persist(
                attempt -> Loop.whenDone(
                        sims.register(new Ue(name(ue), supi(ue)), request),
                        attempt,
                        failure -> attempt.accept(refusal(Refusals.status(failure)))),
                0,
                reply -> arrive(ue, cell, reply, next));
    }

    /** Releases the UE, and has it connect again. */
    void idle(int ue, Consumer<Admin.Reply> then) {
        persist(
                attempt -> askCell(ue, Orders.of().setRelease(Orders.PLAIN), attempt),
                0,
                andThen(then, () -> reconnect(ue, 0, then)));
    }

    /** The cell's reply can outrun its RRCRelease, which leaves the UE connected for a moment more. */
    private void reconnect(int ue, int retries, Consumer<Admin.Reply> then) {
        askUe(ue, Orders.of().setServiceRequest(ServiceRequestRequest.getDefaultInstance()), reply -> {
            if (reply.getStatus() != 0 && retries < BUSY_RETRIES) {
                fleet.loop().schedule(RETRY_NANOS << retries, () -> reconnect(ue, retries + 1, then));
            } else {
                arrive(ue, cellOf[ue], reply, then);
            }
        });
    }

    private void openSession(int ue, Consumer<Admin.Reply> then) {
        persist(
                attempt -> askUe(ue, Orders.of().setOpenSession(OpenSessionRequest.getDefaultInstance()), attempt),
                0,
                then);
    }

    private void arrive(int ue, int cell, Admin.Reply reply, Consumer<Admin.Reply> then) {
        if (succeeded(reply)) {
            cellOf[ue] = cell;
            rntiOf[ue] = reply.getRnti();
        }
        then.accept(reply);
    }

    private void persist(Consumer<Consumer<Admin.Reply>> order, int retries, Consumer<Admin.Reply> then) {
        order.accept(reply -> {
            if (reply.getStatus() == Status.Code.ABORTED.value() && retries < BUSY_RETRIES) {
                fleet.loop().schedule(RETRY_NANOS << retries, () -> persist(order, retries + 1, then));
            } else {
                then.accept(reply);
            }
        });
    }

    private static Consumer<Admin.Reply> andThen(Consumer<Admin.Reply> failed, Runnable next) {
        return reply -> {
            if (succeeded(reply)) {
                next.run();
            } else {
                failed.accept(reply);
            }
        };
    }

    private void askCell(int ue, Admin.Order.Builder order, Consumer<Admin.Reply> then) {
        gnbs[cellOf[ue]].send(order.setRnti(rntiOf[ue]), then);
    }

    private void askUe(int ue, Admin.Order.Builder order, Consumer<Admin.Reply> then) {
        String supi = supi(ue);
        fleet.simulator(supi).send(order.setSupi(supi), then);
    }

    private static Admin.Reply refusal(Status status) {
        return Admin.Reply.newBuilder()
                .setStatus(status.getCode().value())
                .setReason(String.valueOf(status.getDescription()))
                .build();
    }
}
