package io.akelab.upf;

import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N3;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.akelab.spi.Ue;
import io.akelab.spi.UpfHooks;
import io.akelab.spi.UpfNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variants that are on in this UPF, and the UPF as they see it. */
final class UpfVariants extends NodeServices implements UpfNode {
    private record View(Tunnel tunnel) implements UpfNode.Session {
        @Override
        public Ue ue() {
            return tunnel.owner.view();
        }

        @Override
        public String supi() {
            return tunnel.owner.supi;
        }

        @Override
        public String core() {
            return tunnel.owner.amf;
        }

        @Override
        public Ies.Session description() {
            return tunnel.session;
        }
    }

    private final SessionTable table;
    private final Hooks<UpfHooks> hooks;

    UpfVariants(NodeContext node, SessionTable table) {
        super(node);
        this.table = table;
        hooks = Hooks.of(node, variant -> variant.upf(this), UpfHooks.NONE);
    }

    @Override
    public UpfNode.@Nullable Session session(int teid) {
        Tunnel tunnel = table.tunnel(teid);
        return tunnel == null ? null : new View(tunnel);
    }

    /** A variant that fails costs the packet. */
    boolean admits(Tunnel tunnel, String cell, N3.Packet packet) {
        return hooks.isEmpty()
                || !hooks.any(tunnel.owner, reason -> {}, each -> !each.admits(new View(tunnel), cell, packet));
    }

    /** Lets them add to a heartbeat's answer, and returns a UE that this concerns. */
    @Nullable
    Subject onHeartbeat(String core, Core.Recovery.Builder answer) {
        List<Subject> concerned = new ArrayList<>(0);
        hooks.each(null, reason -> {}, each -> {
            if (each.onHeartbeat(core, answer) instanceof View view) {
                concerned.add(view.tunnel.owner);
            }
        });
        return concerned.isEmpty() ? null : concerned.get(0);
    }
}
