package io.akelab.lab.local;

import io.akelab.crypto.Rat;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.lab.control.ue.Sims;
import io.akelab.proto.Admin;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkSpec;
import io.akelab.proto.control.LinkTransport;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Edge;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What a warm-up does: UEs go round three cells of one system, by each kind of handover. */
final class WarmUpScript {
    private final ThrowAwayLab lab;
    private final Rat rat;
    private final List<SubscriberSpec> subscribers;
    private final int[] rntis;
    private final String simulator;
    private Cell cell;

    /** Its UEs are the {@code count} from number {@code first}. */
    WarmUpScript(ThrowAwayLab lab, Rat rat, int first, int count) {
        this.lab = lab;
        this.rat = rat;
        // Concealing a SUPI is slow in cold code, so only one UE does it.
        subscribers = IntStream.range(first, first + count)
                .mapToObj(number -> LoadSubscribers.spec(lab.topology.plmn(), number))
                .map(spec -> count == 1
                        ? spec
                        : spec.toBuilder().setSuci(Suci.SUCI_NULL_SCHEME).build())
                .toList();
        rntis = new int[count];
        simulator = lab.topology.names(Role.UE_SIM).get(0);
        cell = cell(1);
    }

    /** A small lab with the algorithms, variants and transports of the real one, and none of its secrets or delays. */
    static LabSpec labFor(LabSpec real, List<Cell> models) {
        LabSpec.Builder lab = LabSpec.newBuilder()
                .setPlmn(real.getPlmn())
                .setSecurity(real.getSecurity())
                .setVariants(real.getVariants());
        for (Cell model : models) {
            for (int number = 1; number <= 3; number++) {
                CellSpec.Builder cell = lab.addCellsBuilder()
                        .setName(name(model.rat(), number))
                        .setRat(model.rat().key());
                cell.getSecurityBuilder()
                        .setNea(model.nea().id())
                        .setNia(model.nia().id());
                if (number == 2 && model.rat() == Rat.NR) {
                    cell.addXn(name(model.rat(), 1));
                } else if (number == 2) {
                    cell.addX2(name(model.rat(), 1));
                }
            }
            Topology.of(real).edges().stream()
                    .filter(Edge::tls)
                    .map(Edge::kind)
                    .filter(kind -> kind == model.directLink() || kind == model.coreLink())
                    .distinct()
                    .forEach(kind -> lab.addLinks(
                            LinkSpec.newBuilder().setKind(kind).setTransport(LinkTransport.LINK_TRANSPORT_TLS)));
        }
        return lab.build();
    }

    private static String name(Rat rat, int number) {
        return "warm-up-" + rat.key() + number;
    }

    private Cell cell(int number) {
        return lab.topology.cell(name(rat, number));
    }

    void subscribe() {
        String arpf = lab.topology.names(Role.ARPF).get(0);
        lab.order(
                arpf,
                Orders.of().setAddSubscribers(AddSubscribersRequest.newBuilder().addAllSubscribers(subscribers)));
        List<Admin.HomeKey> keys =
                lab.order(arpf, Orders.of().setHomeKeys(Orders.PLAIN)).getHomeKeysList();
        each(simulator, ue -> bySupi(ue).setInsertSim(Sims.make(subscribers.get(ue), keys)));
    }

    void register() {
        RegisterRequest request = RegisterRequest.newBuilder()
                .setCell(cell(1).name())
                .setForget(true)
                .build();
        arrive(cell(1), each(simulator, ue -> bySupi(ue).setRegister(request)));
    }

    /** Goes round once. An order may name its route or leave it to the cell, and both are compiled. */
    void lap(boolean namesRoutes) {
        Via direct = namesRoutes ? cell.directVia() : Via.VIA_UNSPECIFIED;
        Via throughCore = namesRoutes ? cell.coreVia(cell) : Via.VIA_UNSPECIFIED;
        // A cell has no unused NH at first, so the first is horizontal and the second vertical.
        handOver(2, direct);
        handOver(1, direct);
        handOver(3, throughCore);
        if (rat == Rat.NR) {
            each(cell.amf(), ue -> bySupi(ue).setRekeyNext(true));
        }
        handOver(1, throughCore);
        handOver(1, Via.VIA_UNSPECIFIED);
        Admin.Inspect inspect = Admin.Inspect.getDefaultInstance();
        lab.order(simulator, bySupi(0).setInspect(inspect));
        lab.order(cell.name(), Orders.about(rntis[0]).setInspect(inspect));
    }

    /** Makes one kind of handover twice, and no more, since other code would push its code out of the caches. */
    void goAndReturn(boolean throughCore) {
        handOver(throughCore ? 3 : 2, Via.VIA_UNSPECIFIED);
        handOver(1, Via.VIA_UNSPECIFIED);
    }

    private void handOver(int to, Via via) {
        Cell target = cell(to);
        Admin.Handover handover =
                Admin.Handover.newBuilder().setTo(target.name()).setVia(via).build();
        arrive(target, each(cell.name(), ue -> Orders.about(rntis[ue]).setHandover(handover)));
    }

    private void arrive(Cell target, List<Admin.Reply> replies) {
        cell = target;
        Arrays.setAll(rntis, ue -> replies.get(ue).getRnti());
    }

    private Admin.Order.Builder bySupi(int ue) {
        return Orders.about(subscribers.get(ue).getSupi());
    }

    private List<Admin.Reply> each(String node, IntFunction<Admin.Order.Builder> order) {
        List<Admin.Order> orders = new ArrayList<>();
        for (int ue = 0; ue < rntis.length; ue++) {
            orders.add(order.apply(ue).build());
        }
        return lab.order(node, orders);
    }
}
