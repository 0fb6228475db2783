package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Rat;
import io.akelab.crypto.Supi;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Ies;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One UE: its layers, and the procedure that each is running. */
public final class Ue extends Subject {
    public final SimulatorState simulator;
    public final Subscription subscription;

    /** Its latest SUCI. Only a variant has a use for that SUCI's key, so no other lab keeps it. */
    Subscription.@Nullable Concealed concealed;

    public final RrcLayer rrc = new RrcLayer(this);
    public final NasLayer nas = new NasLayer(this);
    public final MobilityManagement mobility = new MobilityManagement(this);
    public final UserPlane userPlane = new UserPlane(this);

    /** Null in a lab with no variant. */
    public final @Nullable UeVariants variants;

    /** Null unless it speaks NAS-5GS. */
    public final @Nullable StandardNas standard;

    public ClaimedIdentity identity = ClaimedIdentity.OWN;

    public Ue(SimulatorState simulator, Subscription subscription) {
        super(simulator.node);
        this.simulator = simulator;
        this.subscription = subscription;
        variants = simulator.hasVariants ? new UeVariants(this) : null;
        standard = simulator.nasCodec == null ? null : new StandardNas(this);
    }

    @Override
    public @Nullable NasCodec nasCodec() {
        return simulator.nasCodec;
    }

    /** Whether the UE can use these algorithms for NAS. It takes no integrity only where the lab is set up without. */
    public boolean acceptsForNas(Suite suite) {
        return accepts(suite, node.topology().algorithms().allowsNullIntegrity());
    }

    /** The same in one cell, or in one that the UE has not found. */
    public boolean accepts(Suite suite, @Nullable HeardCell cell) {
        return accepts(suite, cell != null && cell.allowsNullIntegrity);
    }

    private boolean accepts(Suite suite, boolean nullIntegrity) {
        return emergency()
                ? suite.equals(Suite.NULL)
                : suite.supportedBy(subscription.capabilities()) && (suite.nia() != Nia.NIA0 || nullIntegrity);
    }

    /** Lets the variants add to an RRC or NAS message. */
    void onSend(Message.Builder message) {
        if (variants != null) {
            variants.onSend(message);
        }
    }

    /** Whether a variant takes an RRC or NAS message that has verified. */
    boolean variantTakes(Message message) {
        return variants != null && variants.takes(message);
    }

    public boolean emergency() {
        return subscription.usim() == null;
    }

    /** The system of the cell where it is, or last was. */
    public Rat rat() {
        return requireNonNull(mobility.camped).rat;
    }

    public void onCellFound() {
        if (rrc.procedure != null) {
            rrc.procedure.onCellFound();
        }
        mobility.onCellFound();
    }

    public void switchOff() {
        mobility.deregister();
        mobility.rejections.reset();
        rrc.drop(Ies.Cause.CAUSE_DEREGISTERED, "the UE was switched off");
    }

    @Override
    public List<String> aliases() {
        return aliasesForLater().get();
    }

    @Override
    protected Supplier<List<String>> aliasesForLater() {
        boolean byImei = emergency();
        Supi supi = subscription.supi();
        Connection connection = rrc.connection;
        Long contentionId = rrc.procedure == null ? null : rrc.procedure.contentionId;
        Ies.Suci suci = nas.suci;
        return () -> {
            List<String> aliases = new ArrayList<>(3);
            aliases.add(byImei ? Aliases.imei(supi.imsi()) : Aliases.supi(supi));
            if (connection != null) {
                aliases.add(Aliases.radio(connection.radio.cell, connection.rnti));
            }
            if (contentionId != null) {
                aliases.add(Aliases.access(contentionId));
            }
            if (suci != null) {
                aliases.add(Aliases.suci(suci));
            }
            return aliases;
        };
    }
}
