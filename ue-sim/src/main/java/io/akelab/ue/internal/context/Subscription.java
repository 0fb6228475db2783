package io.akelab.ue.internal.context;

import com.google.protobuf.UnsafeByteOperations;
import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.crypto.Usim;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a UE is made with: its USIM, and the algorithms that its phone supports. An emergency handset has no USIM. */
public record Subscription(Supi supi, @Nullable Usim usim, Admin.HomeKey homeKey, Ies.Capabilities capabilities) {
    /** @throws IllegalArgumentException unless a SUPI can be concealed to this key */
    static Admin.HomeKey check(Admin.HomeKey key) {
        SuciScheme scheme = SuciScheme.ofId(key.getScheme())
                .orElseThrow(() -> new IllegalArgumentException("its SUCI scheme is unknown"));
        if (scheme != SuciScheme.NULL_SCHEME) {
            Ecies.checkPublicKey(scheme, key.getPublicKey().toByteArray());
        }
        if (!key.getRoutingIndicator().matches("[0-9]{0,4}")) {
            throw new IllegalArgumentException("its routing indicator is not one to four digits");
        }
        return key;
    }

    /** Makes a fresh SUCI (TS 33.501 6.12.2). The public-key work runs off the node's thread. */
    void conceal(Ue ue, Consumer<Ies.Suci> then) {
        SimulatorState simulator = ue.simulator;
        SuciScheme scheme = SuciScheme.ofId(homeKey.getScheme()).orElseThrow();
        Plmn home = simulator.node.topology().homeOf(supi.toString());
        String msin = supi.msin(home);
        Key ephemeral = Key.of(
                scheme == SuciScheme.NULL_SCHEME ? new byte[32] : Ecies.newPrivateKey(scheme, simulator.node.random()));
        simulator.node.offload(
                () -> Ecies.conceal(scheme, msin, homeKey.getPublicKey().toByteArray(), ephemeral), output -> {
                    Ies.Suci suci = Ies.Suci.newBuilder()
                            .setPlmn(UnsafeByteOperations.unsafeWrap(home.toBytes()))
                            .setRoutingIndicator(
                                    homeKey.getRoutingIndicator().isEmpty() ? "0" : homeKey.getRoutingIndicator())
                            .setScheme(scheme.id())
                            .setHomeKeyId(homeKey.getId())
                            .setSchemeOutput(UnsafeByteOperations.unsafeWrap(output))
                            .build();
                    if (simulator.hasVariants && scheme != SuciScheme.NULL_SCHEME) {
                        ue.concealed = new Concealed(suci, ephemeral);
                    }
                    then.accept(suci);
                });
    }

    /** The key that ciphered the SUCI which the UE has sent on this connection, if it has sent one. */
    Optional<Key> suciKey(Ue ue) {
        Concealed last = ue.concealed;
        return last == null || !last.suci.equals(ue.nas.suci)
                ? Optional.empty()
                : Optional.of(Ecies.cipherKeyAtUe(
                        SuciScheme.ofId(homeKey.getScheme()).orElseThrow(),
                        homeKey.getPublicKey().toByteArray(),
                        last.ephemeral));
    }

    /** A SUCI, and its ephemeral private key. */
    record Concealed(Ies.Suci suci, Key ephemeral) {}
}
