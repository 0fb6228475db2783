package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.crypto.Supi;
import io.akelab.crypto.Usim;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.internal.variant.AuthenticationVariants;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeContext;
import io.netty.util.collection.LongObjectHashMap;
import io.netty.util.collection.LongObjectMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a simulator's UEs share: the cells in range, and the tables that find a UE. */
public final class SimulatorState {
    public final NodeContext node;

    final Procedures procedures;
    final NodeServices services;
    public final AuthenticationVariants authenticationVariants;
    final boolean hasVariants;

    /** Null unless the UEs speak NAS-5GS. */
    final @Nullable NasCodec nasCodec;

    public final Map<String, Ue> bySupi = new LinkedHashMap<>();
    public final Map<Ies.Guti, Ue> byGuti = new HashMap<>();

    /** Random accesses under way, by contention id. */
    public final LongObjectMap<RrcProcedure> accesses = new LongObjectHashMap<>();

    private final Map<String, HeardCell> radios = new LinkedHashMap<>();
    /** By system, ARFCN and PCI. */
    private final LongObjectMap<HeardCell> byChannel = new LongObjectHashMap<>();

    /** Most USIMs have the same of these, so one copy serves them all. */
    private final Map<Admin.HomeKey, Admin.HomeKey> homeKeys = new HashMap<>();

    private final Map<Ies.Capabilities, Ies.Capabilities> capabilities = new HashMap<>();

    public SimulatorState(NodeContext node, Procedures procedures) {
        this.procedures = procedures;
        this.node = node;
        services = new NodeServices(node);
        StandardN2 n2 = node.topology().n2();
        nasCodec = n2.cellsAreStandard() ? new NasCodec(false, node.topology().plmn(), n2.sst(), n2.sd()) : null;
        authenticationVariants = new AuthenticationVariants(node);
        hasVariants = !node.topology().variantsAt(node.name()).isEmpty();

        node.topology()
                .cells()
                .forEach((name, cell) -> radios.put(
                        name,
                        new HeardCell(
                                name,
                                cell.rat(),
                                node.topology().algorithms(name).allowsNullIntegrity())));
    }

    /** Reads a USIM, or throws an {@link IllegalArgumentException} if it is malformed. */
    public Subscription subscription(String supi, Admin.Sim sim) {
        Supi identity = Aliases.claimedBy(supi);
        if (Aliases.isImei(supi)) {
            return new Subscription(identity, null, Admin.HomeKey.getDefaultInstance(), sim.getCapabilities());
        }
        Admin.HomeKey homeKey = homeKeys.get(sim.getHomeKey());
        if (homeKey == null) {
            homeKey = Subscription.check(sim.getHomeKey());
            homeKeys.put(homeKey, homeKey);
        }
        if (!identity.belongsTo(node.topology().homeOf(identity.toString()))) {
            throw new IllegalArgumentException("its IMSI is of another network");
        }
        return new Subscription(
                identity,
                new Usim(Key.of(sim.getK().toByteArray()), Key.of(sim.getOpc().toByteArray()), sim.getSqn()),
                homeKey,
                capabilities.computeIfAbsent(sim.getCapabilities(), same -> same));
    }

    public HeardCell radio(String cell) {
        return requireNonNull(radios.get(cell), cell);
    }

    public @Nullable HeardCell on(int rat, int arfcn, int pci) {
        return byChannel.get(channel(rat, arfcn, pci));
    }

    private static long channel(int rat, int arfcn, int pci) {
        return (long) rat << 56 | (long) arfcn << 24 | pci;
    }

    public void tune(HeardCell radio, Link link, Rrc.SystemInformation broadcast) {
        radio.link = link;
        radio.broadcast = broadcast;
        byChannel.put(channel(radio.rat.ordinal(), broadcast.getArfcn(), broadcast.getPci()), radio);
    }

    /** The cell itself if it is in range, else another. */
    public @Nullable HeardCell select(HeardCell preferred) {
        return preferred.isUp() ? preferred : another(preferred);
    }

    /** The next cell of the same system in range, in the lab's order: one in the same tracking area if there is one. */
    @Nullable
    HeardCell another(HeardCell last) {
        List<HeardCell> order = new ArrayList<>(radios.values());
        Collections.rotate(order, -order.indexOf(last) - 1);
        order.removeIf(radio -> !radio.isUp() || radio.equals(last) || radio.rat != last.rat);
        return order.stream()
                .filter(radio -> radio.broadcast.getTac() == last.broadcast.getTac())
                .findFirst()
                .orElse(order.isEmpty() ? null : order.get(0));
    }
}
