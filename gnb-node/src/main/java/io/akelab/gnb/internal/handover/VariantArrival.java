package io.akelab.gnb.internal.handover;

import com.google.protobuf.Message;
import io.akelab.crypto.Key;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.runtime.internal.variant.ReplaceableKey;
import io.akelab.runtime.node.Causes;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellUe;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the variants make of a handover at its target. */
final class VariantArrival extends ReplaceableKey implements CellHooks.Arrival {
    private final UeContext ue;
    private final Message request;
    private final Rrc.RRCReconfiguration.Builder additions = Rrc.RRCReconfiguration.newBuilder();
    private int holds;
    private Ies.@Nullable Cause refusal;

    /** Ends the target's preparation. It is null before that has begun, and after it has ended. */
    private @Nullable Runnable conclusion;

    /** Asks each variant. */
    VariantArrival(UeContext ue, Key parent, Key key, Message request) {
        super(parent, key, ue.gnb.cell);
        this.ue = ue;
        this.request = request;
        ue.gnb.variants.hooks.each(ue, reason -> refuse(Ies.Cause.CAUSE_VARIANT_FAILURE), each -> each.onArrival(this));
    }

    /** Runs one of the two, now or once no variant holds the acknowledgement back. */
    void conclude(Rrc.RRCReconfiguration.Builder command, Runnable acknowledge, Consumer<Ies.Cause> refuse) {
        conclusion = () -> {
            if (refusal != null) {
                refuse.accept(refusal);
            } else {
                command.mergeFrom(additions.build());
                acknowledge.run();
            }
        };
        concludeIfDue();
    }

    private void concludeIfDue() {
        Runnable due = conclusion;
        if (due != null && (holds <= 0 || refusal != null) && !ue.released()) {
            conclusion = null;
            due.run();
        }
    }

    @Override
    public CellUe ue() {
        return ue.view();
    }

    @Override
    public boolean overXn() {
        return request instanceof Xn.HandoverRequest;
    }

    @Override
    public Message request() {
        return request;
    }

    @Override
    public Rrc.RRCReconfiguration.Builder command() {
        return additions;
    }

    @Override
    public void hold() {
        holds++;
    }

    @Override
    public void proceed() {
        holds--;
        concludeIfDue();
    }

    @Override
    public void refuse(Ies.Cause cause) {
        refusal = Causes.known(cause);
        concludeIfDue();
    }
}
