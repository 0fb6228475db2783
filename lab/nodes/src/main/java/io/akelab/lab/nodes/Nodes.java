package io.akelab.lab.nodes;

import io.akelab.amf.Amf;
import io.akelab.arpf.Arpf;
import io.akelab.arpf.store.MemorySubscriberStore;
import io.akelab.arpf.store.StoreException;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.ausf.Ausf;
import io.akelab.gnb.Gnb;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.host.NodeHost;
import io.akelab.runtime.internal.WarmUp;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.ue.UeSim;
import io.akelab.upf.Upf;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the nodes of a lab. */
public final class Nodes {
    private static final Logger LOG = LoggerFactory.getLogger(Nodes.class);
    private static final Duration STORE_PATIENCE = Duration.ofMinutes(1);
    private static final long STORE_RETRY_NANOS = 1_000_000_000;

    private Nodes() {}

    /**
     * Starts one node on real sockets. Only an ARPF opens the store, and closes it when it is closed.
     *
     * @param storeLocation as {@link SubscriberStore#open} takes it, or empty for a store in memory
     * @throws SpecException if the lab is wrong or has no such node
     * @throws StoreException if the store cannot be opened
     * @throws PortException if the node cannot listen
     */
    public static NodeHost start(LabSpec lab, String name, String storeLocation) {
        return start(lab, name, storeLocation, WarmUp.NONE);
    }

    /** The same, for a node whose JVM the control service can have warmed up. */
    public static NodeHost start(LabSpec lab, String name, String storeLocation, WarmUp warmUp) {
        Topology topology = Topology.of(lab);
        Node node = topology.nodes().get(name);
        if (node == null) {
            throw new SpecException(
                    "node", Names.unknown("node", name, topology.nodes().keySet()));
        }
        SubscriberStore store = topology.subscriberStores().contains(name) && !storeLocation.isEmpty()
                ? open(name, storeLocation)
                : new MemorySubscriberStore();
        return NodeHost.start(topology, name, logic(lab, node.role(), store), store, warmUp);
    }

    /** Opens the store, and retries for a while because the database may start after the ARPF. */
    private static SubscriberStore open(String node, String location) {
        long end = System.nanoTime() + STORE_PATIENCE.toNanos();
        for (int attempt = 1; ; attempt++) {
            try {
                return SubscriberStore.open(location);
            } catch (StoreException e) {
                if (e.kind() != StoreException.Kind.UNAVAILABLE
                        || System.nanoTime() - end > 0
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                if (attempt == 1) {
                    LOG.warn("{}: {}; trying again for {} s", node, e.getMessage(), STORE_PATIENCE.toSeconds());
                }
                LockSupport.parkNanos(STORE_RETRY_NANOS);
            }
        }
    }

    /**
     * Returns the factory of a role's logic, which is called at each start of the node. Only an ARPF uses the store.
     */
    public static Function<NodeContext, NodeLogic> logic(LabSpec lab, Role role, SubscriberStore store) {
        return switch (role) {
            case ARPF -> node -> new Arpf(node, store, Subscriptions.homeKeys(lab));
            case AUSF -> Ausf::new;
            case AMF, MME, SGSN -> Amf::new;
            case UPF -> Upf::new;
            case GNB, ENB, RNC -> Gnb::new;
            case UE_SIM ->
                node -> node.topology().subscriberStores().contains(node.name())
                        ? new SimulatorWithUsims(new UeSim(node), new Arpf(node, store, Subscriptions.homeKeys(lab)))
                        : new UeSim(node);
        };
    }
}
