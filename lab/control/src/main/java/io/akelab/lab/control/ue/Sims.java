package io.akelab.lab.control.ue;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Sqn;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.NodeLink;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.node.Aliases;
import io.grpc.Status;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Issues SIMs from the ARPF's store to the UE simulators, each when its UE first registers. */
public final class Sims {
    private static final int EVERY_ALGORITHM = 0b1111;

    private final Fleet fleet;
    private final Directory directory;

    /** By SUPI, in the order of issue. A load's UEs are only counted. */
    private final Map<String, Ue> issued = new LinkedHashMap<>();

    private final Set<String> outdated = new HashSet<>();
    private int loadUes;

    public Sims(Fleet fleet, Directory directory) {
        this.fleet = fleet;
        this.directory = directory;
    }

    public CompletableFuture<Admin.Reply> register(Ue ue, RegisterRequest request) {
        return order(ue, Orders.about(ue.supi()).setRegister(request));
    }

    /** Gives an order to the UE's simulator, first with a SIM if it has none or an outdated one. */
    public CompletableFuture<Admin.Reply> order(Ue ue, Admin.Order.Builder order) {
        NodeLink simulator = fleet.simulator(ue.supi());
        Supplier<CompletableFuture<Admin.Reply>> withNewSim =
                () -> issue(ue).thenCompose(inserted -> simulator.ask(order));
        if (LoadSubscribers.number(ue.name()) == 0) {
            issued.put(ue.supi(), ue);
        }
        return outdated.contains(ue.supi())
                ? withNewSim.get()
                : simulator
                        .ask(order)
                        .thenCompose(reply -> Refusals.code(reply) == Status.Code.NOT_FOUND
                                ? withNewSim.get()
                                : CompletableFuture.completedFuture(reply));
    }

    private CompletableFuture<Admin.Reply> issue(Ue ue) {
        if (Aliases.isImei(ue.supi())) {
            return fleet.simulator(ue.supi())
                    .ask(Orders.about(ue.supi()).setInsertSim(handset(ue.name())))
                    .thenApply(Refusals::accepted);
        }
        return directory
                .subscription(ue.name())
                .thenCompose(spec ->
                        homeKeys(fleet.topology().homeOf(spec.getSupi())).thenCompose(keys -> insert(spec, keys)))
                .whenComplete((reply, failure) -> {
                    if (failure == null) {
                        outdated.remove(ue.supi());
                    }
                });
    }

    public CompletableFuture<Admin.Reply> insert(SubscriberSpec spec, List<Admin.HomeKey> homeKeys) {
        return fleet.simulator(spec.getSupi())
                .ask(Orders.about(spec.getSupi()).setInsertSim(make(spec, homeKeys)))
                .thenApply(Refusals::accepted);
    }

    public CompletableFuture<List<Admin.HomeKey>> homeKeys() {
        return homeKeys(fleet.topology().plmn());
    }

    private CompletableFuture<List<Admin.HomeKey>> homeKeys(Plmn home) {
        return fleet.askArpf(home, Orders.of().setHomeKeys(Orders.PLAIN))
                .thenApply(reply -> Refusals.accepted(reply).getHomeKeysList());
    }

    /**
     * Marks the UE's SIM as outdated after a change of its subscription, so that its next registration uses a new one.
     */
    void outdate(SubscriberSpec spec) {
        if (issued.containsKey(spec.getSupi())) {
            issued.put(spec.getSupi(), new Ue(spec.getName(), spec.getSupi()));
            outdated.add(spec.getSupi());
        }
    }

    /** The first subscribers, by name. An outside core knows no others, so a load uses these. */
    public CompletableFuture<List<Ue>> firstSubscribers(int count) {
        return fleet.askArpf(Orders.of()
                        .setListSubscribers(ListSubscribersRequest.newBuilder().setPageSize(count)))
                .thenCompose(reply -> {
                    List<SubscriberSpec> found = Refusals.accepted(reply).getSubscribersList();
                    if (found.size() < count) {
                        throw Refusals.notAllowed(
                                "a load on an outside core uses the lab's own subscribers, and the lab has "
                                        + found.size() + " where " + count + " are needed");
                    }
                    return Loop.all(found.stream()
                            .map(spec -> directory.find(spec.getName()))
                            .toList());
                });
    }

    /** Says that the first {@code count} UEs of a load have SIMs. */
    public void loaded(int count) {
        loadUes = Math.max(loadUes, count);
    }

    public int switchedOn() {
        return issued.size() + loadUes;
    }

    /** The first UEs that have been switched on; a load's come last. */
    public List<Ue> switchedOn(int limit) {
        Plmn plmn = fleet.topology().plmn();
        Stream<Ue> ofLoad = IntStream.rangeClosed(1, loadUes)
                .mapToObj(number -> new Ue(LoadSubscribers.name(number), LoadSubscribers.supi(plmn, number)));
        return Stream.concat(issued.values().stream(), ofLoad).limit(limit).toList();
    }

    /** An emergency handset, which has no keys. */
    public static Admin.Sim handset(String name) {
        return Admin.Sim.newBuilder()
                .setName(name)
                .setCapabilities(
                        Ies.Capabilities.newBuilder().setNea(EVERY_ALGORITHM).setNia(EVERY_ALGORITHM))
                .build();
    }

    /** The SIM of a subscription. The simulation makes its own with this too. */
    public static Admin.Sim make(SubscriberSpec spec, List<Admin.HomeKey> homeKeys) {
        Admin.HomeKey.Builder homeKey =
                homeKey(spec, homeKeys).toBuilder().setRoutingIndicator(spec.getRoutingIndicator());
        if (spec.getUsimHomeKeyId() != 0 && homeKey.getScheme() != 0) {
            homeKey.setId(spec.getUsimHomeKeyId());
        }
        if (!spec.getUsimHomeKey().isEmpty()) {
            homeKey.setPublicKey(octets(spec.getUsimHomeKey()));
        }
        return Admin.Sim.newBuilder()
                .setName(spec.getName())
                .setK(octets(either(spec.getUsimK(), spec.getK())))
                .setOpc(octets(either(spec.getUsimOpc(), spec.getOpc())))
                .setSqn(Sqn.fromHex(either(spec.getUsimSqn(), spec.getSqn())))
                .setHomeKey(homeKey)
                .setCapabilities(Ies.Capabilities.newBuilder()
                        .setNea(mask(spec.getNeaList()))
                        .setNia(mask(spec.getNiaList())))
                .build();
    }

    /** The key of the subscriber's profile that has the USIM's id, or else the first; the null scheme has none. */
    private static Admin.HomeKey homeKey(SubscriberSpec spec, List<Admin.HomeKey> homeKeys) {
        int scheme = Subscriptions.scheme(spec.getSuci()).id();
        return homeKeys.stream()
                .filter(key -> key.getScheme() == scheme)
                .sorted(Comparator.comparing(key -> key.getId() != spec.getUsimHomeKeyId()))
                .findFirst()
                .orElse(Admin.HomeKey.getDefaultInstance());
    }

    static String either(String usimValue, String networkValue) {
        return usimValue.isEmpty() ? networkValue : usimValue;
    }

    private static ByteString octets(String hex) {
        return UnsafeByteOperations.unsafeWrap(HexFormat.of().parseHex(hex));
    }

    private static int mask(List<Integer> algorithms) {
        return algorithms.isEmpty()
                ? EVERY_ALGORITHM
                : algorithms.stream().mapToInt(id -> 1 << id).reduce(0, (a, b) -> a | b);
    }
}
