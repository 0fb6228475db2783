package io.akelab.lab.control.ue;

import io.akelab.crypto.Plmn;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.control.PartySessions;
import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.UeView;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import io.grpc.Status;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each party holds for one UE, asked of that node. A party that holds nothing has an empty context.
 *
 * @param simulator the UE's own side, whose status says whether its simulator is up and has its SIM
 * @param amf the AMF that holds the UE, if one does
 */
public record Snapshot(
        Ue ue, Admin.Reply simulator, Admin.Reply cell, String amf, Admin.Reply core, List<SessionView> upfSessions) {
    private static final Admin.Reply NOTHING =
            Admin.Reply.newBuilder().setStatus(Status.Code.NOT_FOUND.value()).build();

    public static CompletableFuture<Snapshot> take(Fleet fleet, Ue ue, boolean showKeys) {
        Admin.Inspect inspect = Admin.Inspect.newBuilder().setShowKeys(showKeys).build();
        Admin.Order.Builder bySupi = Orders.about(ue.supi()).setInspect(inspect);
        return fleet.simulator(ue.supi()).query(bySupi, Fleet.PATIENCE).thenCompose(simulator -> {
            Admin.Context own = simulator.getContext();
            CompletableFuture<Admin.Reply> cell =
                    own.hasRnti() && !own.getCell().isEmpty()
                            ? fleet.node(own.getCell())
                                    .query(Orders.about(own.getRnti()).setInspect(inspect), Fleet.PATIENCE)
                            : CompletableFuture.completedFuture(NOTHING);
            List<String> amfs = likelyAmfs(fleet.topology(), own);
            CompletableFuture<List<Admin.Reply>> cores = query(fleet, amfs, bySupi);
            CompletableFuture<List<Admin.Reply>> upfs =
                    query(fleet, fleet.topology().names(Role.UPF), bySupi);
            return CompletableFuture.allOf(cell, cores, upfs).thenApply(done -> {
                int holder = IntStream.range(0, amfs.size())
                        .filter(i -> cores.join().get(i).hasContext())
                        .findFirst()
                        .orElse(-1);
                if (holder >= 0
                        && cores.join().get(holder).getContext().getOutside()
                        && own.getState() != UeState.UE_STATE_CONNECTED) {
                    return behindOutsideGnb(ue, amfs.get(holder), cores.join().get(holder), upfs.join());
                }
                return new Snapshot(
                        ue,
                        simulator,
                        cell.join(),
                        holder < 0 ? outsideAmf(fleet.topology(), own) : amfs.get(holder),
                        holder < 0 ? NOTHING : cores.join().get(holder),
                        sessionsAt(upfs.join()));
            });
        });
    }

    /** Only the AMF can speak for such a UE. The NCC that it holds is not the UE's. */
    private static Snapshot behindOutsideGnb(Ue ue, String amf, Admin.Reply core, List<Admin.Reply> upfs) {
        Admin.Reply.Builder own = core.toBuilder();
        own.getContextBuilder().clearBusy().clearNcc().clearKeys().clearSessions();
        return new Snapshot(ue, own.build(), NOTHING, amf, core, sessionsAt(upfs));
    }

    private static List<SessionView> sessionsAt(List<Admin.Reply> upfs) {
        return upfs.stream()
                .flatMap(upf -> upf.getContext().getSessionsList().stream())
                .toList();
    }

    private static String outsideAmf(Topology topology, Admin.Context own) {
        return topology.n2().hasOutsideCore() && !own.getCell().isEmpty()
                ? topology.cell(own.getCell()).amf()
                : "";
    }

    /** Whether the UE's gNB or its AMF is somebody else's. */
    public boolean hasOutsidePeer() {
        return own().getOutside() || (!amf.isEmpty() && !core.hasContext());
    }

    private static CompletableFuture<List<Admin.Reply>> query(
            Fleet fleet, List<String> nodes, Admin.Order.Builder order) {
        return Loop.all(nodes.stream()
                .map(name -> fleet.node(name).query(order, Fleet.PATIENCE))
                .toList());
    }

    /** The AMF of the UE's cell, then the one that gave it its GUTI, then those that take outside gNBs. */
    private static List<String> likelyAmfs(Topology topology, Admin.Context own) {
        Optional<String> ofCell =
                Optional.ofNullable(topology.cells().get(own.getCell())).map(Cell::amf);
        Optional<String> ofGuti =
                own.hasGuti() ? topology.amfWithId(own.getGuti().getAmfId()) : Optional.empty();
        return Stream.of(ofCell.stream(), ofGuti.stream(), topology.n2().listen().keySet().stream())
                .flatMap(names -> names)
                .filter(amf -> !topology.n2().isOutside(amf))
                .distinct()
                .toList();
    }

    public Admin.Context own() {
        return simulator.getContext();
    }

    public UeState state() {
        return simulator.hasContext() ? own().getState() : UeState.UE_STATE_DEREGISTERED;
    }

    public boolean connected() {
        return state() == UeState.UE_STATE_CONNECTED;
    }

    /** Throws if the UE's simulator is down, which leaves nothing to say about the UE. */
    public Snapshot reached() {
        if (Refusals.code(simulator) == Status.Code.UNAVAILABLE) {
            Refusals.accepted(simulator);
        }
        return this;
    }

    /** The procedures that the cell and the AMF have under way, as {@code node: procedure}. */
    public List<String> networkBusy() {
        return Stream.concat(busy(own().getCell(), cell), busy(amf, core)).toList();
    }

    /** Whether the UE and the network agree on the UE's state and cell. */
    public boolean consistent() {
        if (hasOutsidePeer()) {
            return own().getOutside() || !connected() || cell.hasContext();
        }
        boolean coreConnected = core.getContext().getState() == UeState.UE_STATE_CONNECTED;
        return connected() ? cell.hasContext() && coreConnected : !coreConnected;
    }

    /** The GUTI that the AMF has given this subscriber; empty if it has given none. */
    public String gutiAtCore() {
        return core.getContext().hasGuti() ? text(core.getContext().getGuti()) : "";
    }

    public UeView view() {
        UeView.Builder view = UeView.newBuilder()
                .setUe(ue.name())
                .setSupi(ue.supi())
                .setState(state())
                .setCell(state() == UeState.UE_STATE_DEREGISTERED ? "" : own().getCell())
                .setAmf(state() == UeState.UE_STATE_DEREGISTERED ? "" : amf)
                .setGuti(own().hasGuti() ? text(own().getGuti()) : "")
                .setOutside(own().getOutside())
                .setUnusedNh(cell.getContext().getUnusedNh())
                .addAllBusy(busy(Topology.UE, simulator).toList())
                .addAllBusy(networkBusy());
        if (own().hasNcc()) {
            view.setNcc(own().getNcc());
        }
        if (own().hasAlgorithms()) {
            view.setNea(own().getAlgorithms().getNea())
                    .setNia(own().getAlgorithms().getNia());
        }
        if (own().hasKeys() || cell.getContext().hasKeys() || core.getContext().hasKeys()) {
            view.getKeysBuilder()
                    .setUe(own().getKeys())
                    .setCell(cell.getContext().getKeys())
                    .setCore(core.getContext().getKeys());
        }
        PartySessions sessions = PartySessions.newBuilder()
                .addAllUe(own().getSessionsList())
                .addAllCell(cell.getContext().getSessionsList())
                .addAllCore(core.getContext().getSessionsList())
                .addAllUpf(upfSessions)
                .build();
        if (!sessions.equals(PartySessions.getDefaultInstance())) {
            view.setSessions(sessions);
        }
        return view.build();
    }

    private static Stream<String> busy(String node, Admin.Reply reply) {
        String procedure = reply.getContext().getBusy();
        return procedure.isEmpty() ? Stream.empty() : Stream.of(node + ": " + procedure);
    }

    /** As TS 29.518 writes a 5G-GUTI. */
    private static String text(Ies.Guti guti) {
        Plmn plmn = Plmn.fromBytes(guti.getPlmn().toByteArray());
        return "5g-guti-%s%s%06x%08x".formatted(plmn.mcc(), plmn.mnc(), guti.getAmfId(), guti.getTmsi());
    }
}
