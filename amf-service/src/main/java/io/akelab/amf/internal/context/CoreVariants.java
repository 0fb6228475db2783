package io.akelab.amf.internal.context;

import com.google.protobuf.Message;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.internal.variant.AuthenticationVariants;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The variants that are on in this core, and the core as they see it. */
public final class CoreVariants extends NodeServices implements CoreNode {
    public final Hooks<CoreHooks> hooks;
    public final AuthenticationVariants authentication;
    private final AmfState amf;

    CoreVariants(AmfState amf) {
        super(amf.node);
        this.amf = amf;
        authentication = new AuthenticationVariants(node);
        hooks = Hooks.of(node, variant -> variant.core(this), CoreHooks.NONE).only(about -> about.appliesTo(amf.rat));
    }

    @Override
    public @Nullable CoreUe ue(String supi) {
        return view(amf.bySupi.get(supi));
    }

    @Override
    public void send(String cell, N2.Pdu.Builder message, CoreUe.@Nullable ProtectedNas nas) {
        Link link = node.link(cell);
        int amfUeId = message.getAmfUeId();
        if (link != null) {
            link.send(
                    message.build(),
                    nas == null ? null : new CarriedNas(nas.pdu(), nas.name()),
                    Subject.of(node, () -> List.of(Aliases.n2(node.name(), amfUeId))));
        }
    }

    public void onSend(@Nullable UeContext ue, Message.Builder message) {
        if (!hooks.isEmpty()) {
            hooks.each(ue, releasing(ue), each -> each.onSend(view(ue), message));
        }
    }

    public boolean renewsGutiAfterPaging(UeContext ue) {
        return hooks.isEmpty() || !hooks.any(ue, releasing(ue), each -> !each.renewsGutiAfterPaging(ue.view()));
    }

    /** Whether a variant has taken the message. */
    public boolean takes(@Nullable UeContext ue, String from, Message message) {
        return !hooks.isEmpty() && hooks.any(ue, releasing(ue), each -> each.onReceive(view(ue), from, message));
    }

    /** Ends the UE's procedure and its connection after a variant's failure, as soon as the present input has been served. */
    private Consumer<String> releasing(@Nullable UeContext ue) {
        return reason -> node.schedule(0, () -> {
            if (ue != null && ue.ran != null) {
                ue.ran.release(Ies.Cause.CAUSE_VARIANT_FAILURE, reason);
            }
        });
    }

    private static @Nullable CoreUe view(@Nullable UeContext ue) {
        return ue == null ? null : ue.view();
    }
}
