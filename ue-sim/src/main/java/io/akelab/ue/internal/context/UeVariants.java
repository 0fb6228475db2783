package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.internal.variant.UeServices;
import io.akelab.runtime.node.Answer;
import io.akelab.spi.CellInfo;
import io.akelab.spi.Handset;
import io.akelab.spi.Node;
import io.akelab.spi.UeHooks;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The variants that are on in one UE, and the UE as they see it. A UE has this only in a lab with a variant. */
public final class UeVariants extends UeServices implements Handset {
    private final Ue ue;
    private final Hooks<UeHooks> in5g;
    private final Hooks<UeHooks> elsewhere;

    UeVariants(Ue ue) {
        super(ue);
        this.ue = ue;
        in5g = Hooks.of(ue.node, variant -> variant.ue(this), UeHooks.NONE);
        elsewhere = in5g.only(about -> about.appliesTo(Rat.LTE));
    }

    /** Those that apply to the system in which the UE is. */
    public Hooks<UeHooks> hooks() {
        return ue.rat() == Rat.NR ? in5g : elsewhere;
    }

    void onSend(Message.Builder message) {
        hooks().each(ue, this::drop, each -> each.onSend(message));
    }

    /** Whether a variant has taken the message. */
    boolean takes(Message message) {
        return hooks().any(ue, this::drop, each -> each.onReceive(message));
    }

    /** Ends the UE's procedures and its connection after a variant's failure, as soon as the present input has been served. */
    private void drop(String reason) {
        ue.node.schedule(0, () -> ue.rrc.drop(Ies.Cause.CAUSE_VARIANT_FAILURE, reason));
    }

    @Override
    public Node node() {
        return ue.simulator.services;
    }

    @Override
    public CellInfo cell() {
        return NodeServices.info(ue.node.topology().cell(connection().radio.cell));
    }

    @Override
    public Key key() {
        return connection().keys().kGnb();
    }

    @Override
    public int ncc() {
        return connection().keys().ncc();
    }

    @Override
    public boolean hears(CellInfo cell) {
        return ue.simulator.radio(cell.name()).isUp();
    }

    @Override
    public void send(Rrc.Message.Builder message) {
        connection().send(message);
    }

    @Override
    public void send(Nas.Message.Builder message) {
        ue.nas.send(message);
    }

    @Override
    public Nas.@Nullable Message open(ByteString nas) {
        byte[] pdu = nas.toByteArray();
        return ue.nas.security != null && NasPdu.headerType(pdu) == NasPdu.INTEGRITY_CIPHERED
                ? ue.nas.security.open(ue, pdu)
                : null;
    }

    @Override
    public void failRadio(Ies.Cause cause, String reason) {
        if (ue.rrc.procedure == null) {
            ue.rrc.onRadioFailure(cause, reason);
        }
    }

    @Override
    public void turnTo(
            CellInfo target, String route, Rrc.Message.Builder request, String awaited, Consumer<Answer> then) {
        if (ue.rrc.procedure != null || connection().chain == null || target.rat() != ue.rat()) {
            throw new IllegalStateException("a UE turns to a cell of its own system, from a secured connection");
        }
        ue.simulator.procedures.turnTo(connection(), ue.simulator.radio(target.name()), route, request, awaited, then);
    }

    private Connection connection() {
        return requireNonNull(ue.rrc.connection, "the UE has no connection");
    }
}
