package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.node.Causes;
import io.akelab.spi.CellInfo;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreUe;
import org.jspecify.annotations.Nullable;

/** What the variants make of a Path Switch Request. */
final class VariantPathSwitch implements CoreHooks.PathSwitch {
    /** Null unless a variant has refused the request, or has failed. */
    Ies.@Nullable Cause refusal;

    boolean overXn = true;

    private final UeContext ue;
    private final N2.PathSwitchRequest request;

    /** Asks each variant. */
    VariantPathSwitch(UeContext ue, N2.PathSwitchRequest request) {
        this.ue = ue;
        this.request = request;
        ue.amf.variants.hooks.each(
                ue, reason -> refuse(Ies.Cause.CAUSE_VARIANT_FAILURE), each -> each.onPathSwitch(this));
    }

    @Override
    public CoreUe ue() {
        return ue.view();
    }

    @Override
    public N2.PathSwitchRequest request() {
        return request;
    }

    @Override
    public CellInfo source() {
        return NodeServices.info(ue.ran().cell());
    }

    @Override
    public void refuse(Ies.Cause cause) {
        refusal = Causes.known(cause);
    }

    @Override
    public void withoutXn() {
        overXn = false;
    }
}
