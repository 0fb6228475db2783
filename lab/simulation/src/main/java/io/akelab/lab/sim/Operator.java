package io.akelab.lab.sim;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Plmn;
import io.akelab.lab.control.ue.Sims;
import io.akelab.proto.Admin;
import io.akelab.proto.Admin.Order;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a virtual lab the orders that the control service would, and sees that each is answered once. */
final class Operator {
    static final Admin.Plain PLAIN = Admin.Plain.getDefaultInstance();

    private static final long LONGEST_ORDER_NANOS = 300 * VirtualClock.SECOND;

    /** An order that has been given. */
    final class Given implements Responder {
        private final String node;
        private final Order order;
        private Admin.@Nullable Reply reply;

        private Given(String node, Order order) {
            this.node = node;
            this.order = order;
        }

        @Override
        public void reply(Admin.Reply.Builder answer) {
            if (reply != null) {
                lab.fail("orders", this + " was answered twice");
            }
            reply = answer.build();
            unanswered.remove(this);
            if (!order.hasInspect() && !order.hasFault()) {
                lab.trace(node, () -> "<== " + Names.of(order.getOrderCase()) + " " + Ladder.text(answer));
            }
        }

        Admin.Reply await() {
            if (!lab.await(() -> reply != null, LONGEST_ORDER_NANOS)) {
                throw new CheckFailure("orders", this + " was never answered");
            }
            return requireNonNull(reply);
        }

        @Override
        public String toString() {
            return "the order " + Names.of(order.getOrderCase()) + " to " + node;
        }
    }

    final VirtualLab lab;
    final String simulator;
    private final Set<Given> unanswered = new LinkedHashSet<>();
    private final Map<Plmn, List<Admin.HomeKey>> homeKeys = new HashMap<>();

    Operator(VirtualLab lab) {
        this.lab = lab;
        simulator = lab.topology.names(Role.UE_SIM).get(0);
    }

    static boolean succeeded(Admin.Reply reply) {
        return reply.getStatus() == 0
                && reply.getCause().isEmpty()
                && reply.getReason().isEmpty();
    }

    Given give(String node, Order.Builder order) {
        Given given = new Given(node, order.build());
        if (!order.hasInspect() && !order.hasFault() && !order.hasInsertSim()) {
            lab.trace(node, () -> "==> " + Ladder.text(order));
        }
        unanswered.add(given);
        lab.node(node).order(given.order, given);
        return given;
    }

    static Order.Builder about(SubscriberSpec ue) {
        return Order.newBuilder().setSupi(ue.getSupi());
    }

    static boolean isHandset(SubscriberSpec ue) {
        return Aliases.isImei(ue.getSupi());
    }

    Given register(SubscriberSpec ue, RegisterRequest.Builder request) {
        return give(simulator, about(ue).setRegister(request.setUe(ue.getName())));
    }

    /** A downlink stream takes a second order, to the UPF that the UE names. */
    Given sendData(SubscriberSpec ue, SendDataRequest.Builder request) {
        Given own = give(simulator, about(ue).setSendData(request));
        if (!request.getDownlink() || !succeeded(own.await())) {
            return own;
        }
        Admin.Reply expecting = own.await();
        Given sending = give(
                expecting.getContext().getSessions(0).getUpf(),
                about(ue).setStream(expecting.getStream()).setSendData(request.setSession(expecting.getSession())));
        return request.getBackground() || !succeeded(sending.await())
                ? sending
                : give(simulator, about(ue).setAwaitData(PLAIN));
    }

    /** Null unless the UE is connected. */
    @Nullable
    Given toCell(SubscriberSpec ue, Order.Builder order) {
        Admin.Context at = inspect(simulator, about(ue), false);
        return at.getState() == UeState.UE_STATE_CONNECTED ? give(at.getCell(), order.setRnti(at.getRnti())) : null;
    }

    /** To the AMF of the cell where the UE last was; null if there is none. */
    @Nullable
    Given toAmf(SubscriberSpec ue, Order.Builder order) {
        Cell cell = cellOf(ue);
        return cell == null ? null : give(cell.amf(), order.setSupi(ue.getSupi()));
    }

    @Nullable
    Given handover(SubscriberSpec ue, Admin.Handover.Builder handover, boolean rekey) {
        if (handover.getVia() == Via.VIA_N2) {
            toAmf(ue, Order.newBuilder().setRekeyNext(rekey));
        }
        return toCell(ue, Order.newBuilder().setHandover(handover));
    }

    @Nullable
    Cell cellOf(SubscriberSpec ue) {
        return lab.topology.cells().get(inspect(simulator, about(ue), false).getCell());
    }

    /** Empty if the node holds nothing for the UE. */
    Admin.Context inspect(String node, Order.Builder ue, boolean showKeys) {
        return give(node, ue.setInspect(Admin.Inspect.newBuilder().setShowKeys(showKeys)))
                .await()
                .getContext();
    }

    /** A crash takes the node's open orders with it. */
    void stop(String node) {
        give(node, Order.newBuilder().setStop(PLAIN));
        for (Given given : List.copyOf(unanswered)) {
            if (given.node.equals(node)) {
                given.refuse(Status.Code.UNAVAILABLE, node + " has stopped");
            }
        }
    }

    void start(String node) {
        give(node, Order.newBuilder().setStart(PLAIN));
        if (node.equals(simulator)) {
            insertSims();
        }
    }

    void awaitAll() {
        List.copyOf(unanswered).forEach(Given::await);
    }

    /** The home keys are asked for once, since the ARPF may be down when the SIMs are inserted again. */
    void insertSims() {
        for (SubscriberSpec ue : lab.subscribers) {
            if (ue.getSuci() != Suci.SUCI_NULL_SCHEME) {
                homeKeys.computeIfAbsent(
                        lab.topology.homeOf(ue.getSupi()),
                        home -> give(
                                        lab.topology.names(Role.ARPF, home).get(0),
                                        Order.newBuilder().setHomeKeys(PLAIN))
                                .await()
                                .getHomeKeysList());
            }
        }
        lab.ues.forEach(ue -> give(
                simulator,
                about(ue)
                        .setInsertSim(
                                isHandset(ue)
                                        ? Sims.handset(ue.getName())
                                        : Sims.make(
                                                ue,
                                                homeKeys.getOrDefault(lab.topology.homeOf(ue.getSupi()), List.of())))));
    }
}
