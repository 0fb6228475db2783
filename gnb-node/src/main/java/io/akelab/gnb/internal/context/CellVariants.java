package io.akelab.gnb.internal.context;

import com.google.protobuf.Message;
import io.akelab.crypto.Plmn;
import io.akelab.proto.Ies;
import io.akelab.proto.Xn;
import io.akelab.runtime.config.Algorithms;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.node.Subject;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellInfo;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The variants that are on in this cell, and the cell as they see it. With none, each method gives the standard's answer at once. */
public final class CellVariants extends NodeServices implements CellNode {
    public final Hooks<CellHooks> hooks;
    private final CellState gnb;

    CellVariants(CellState gnb) {
        super(gnb.node);
        this.gnb = gnb;
        hooks = Hooks.of(node, variant -> variant.cell(this), CellHooks.NONE).only(about -> about.appliesTo(gnb.rat));
    }

    @Override
    public CellInfo info() {
        return info(gnb.cell);
    }

    @Override
    public List<Ies.Session> sessionsOfOthers(CellUe ue) {
        return gnb.ues().stream()
                .filter(other -> other.served && !other.view().equals(ue))
                .flatMap(other -> other.bearers.sessions().stream())
                .toList();
    }

    @Override
    public void send(String neighbour, Xn.Pdu.Builder message, CellUe about) {
        if (gnb.cell.xn().contains(neighbour)) {
            gnb.sendXn(neighbour, message, ((UeView) about).ue);
        }
    }

    boolean usesNextHop(UeContext ue) {
        return hooks.isEmpty() || !hooks.any(ue, releasing(ue), each -> !each.usesNextHop(ue.view()));
    }

    public boolean keepsNextHop(UeContext ue, int ncc) {
        return hooks.isEmpty() || !hooks.any(ue, releasing(ue), each -> !each.keepsNextHop(ue.view(), ncc));
    }

    /** What the cell tells a target with these lists that the UE supports. */
    public Ies.Capabilities reported(UeContext ue, Algorithms target) {
        return hooks.isEmpty()
                ? ue.capabilities
                : decide(ue, ue.capabilities, (each, real) -> each.reportedCapabilities(real, target.ciphering()));
    }

    Ies.Session uplinkSession(UeContext ue, Ies.Session own) {
        return hooks.isEmpty() ? own : decide(ue, own, (each, session) -> each.uplinkSession(ue.view(), session));
    }

    public Plmn broadcast() {
        return decide(null, gnb.cell.plmn(), CellHooks::broadcast);
    }

    public void onFree(UeContext ue) {
        if (!hooks.isEmpty()) {
            hooks.each(ue, releasing(ue), each -> each.onFree(ue.view()));
        }
    }

    void onSend(@Nullable Subject about, Message.Builder message) {
        if (!hooks.isEmpty()) {
            UeContext ue = about instanceof UeContext context ? context : null;
            hooks.each(about, releasing(ue), each -> each.onSend(ue == null ? null : ue.view(), message));
        }
    }

    /** Whether a variant has taken the message. */
    public boolean takes(@Nullable UeContext ue, String from, Message message) {
        return !hooks.isEmpty()
                && hooks.any(ue, releasing(ue), each -> each.onReceive(ue == null ? null : ue.view(), from, message));
    }

    /** Ends the UE's procedure and its connection after a variant's failure, as soon as the present input has been served. */
    Consumer<String> releasing(@Nullable UeContext ue) {
        return reason -> {
            if (ue != null) {
                node.schedule(0, () -> ue.requestRelease(Ies.Cause.CAUSE_VARIANT_FAILURE, reason));
            }
        };
    }

    private <T> T decide(@Nullable UeContext ue, T standard, BiFunction<CellHooks, T, T> change) {
        return Objects.requireNonNullElse(hooks.fold(ue, releasing(ue), standard, change), standard);
    }
}
