package io.akelab.arpf;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.proto.Ies;
import io.akelab.runtime.node.NodeContext;
import io.grpc.Status;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Opens SUCIs (TS 33.501 6.12.5). */
final class Sidf {
    /** Bounds the public-key work that can queue up. */
    private static final int MOST_PENDING = 16_384;

    private final NodeContext node;
    private final HomeKeys homeKeys;
    private final Plmn plmn;
    private final ByteString plmnId;
    private final RateLimit rate;
    private int pending;

    Sidf(NodeContext node, HomeKeys homeKeys) {
        this.node = node;
        this.homeKeys = homeKeys;
        plmn = node.topology().networkOf(node.name());
        plmnId = ByteString.copyFrom(plmn.toBytes());
        rate = new RateLimit(node.topology().policy().suciPerSecond());
    }

    /** {@code then} also gets a way to the key that ciphered the SUCI, for the variants that use it. */
    void reveal(Ies.Suci suci, Consumer<Status> failed, BiConsumer<Supi, Supplier<Optional<Key>>> then) {
        if (!suci.getPlmn().equals(plmnId)) {
            failed.accept(Status.NOT_FOUND.withDescription("the SUCI names another home network than " + plmn));
        } else if (pending >= MOST_PENDING) {
            failed.accept(Status.RESOURCE_EXHAUSTED.withDescription(node.name() + " has too many SUCIs to open"));
        } else if (!rate.admits(node.nanoTime())) {
            failed.accept(Status.RESOURCE_EXHAUSTED.withDescription(node.name() + " has reached its limit of "
                    + node.topology().policy().suciPerSecond() + " for SUCIs in a second (policy.suci_per_second)"));
        } else {
            homeKeys.get(failed, keys -> open(suci, keys, failed, then));
        }
    }

    private void open(
            Ies.Suci suci,
            List<HomeKeys.Entry> keys,
            Consumer<Status> failed,
            BiConsumer<Supi, Supplier<Optional<Key>>> then) {
        byte[] output = suci.getSchemeOutput().toByteArray();
        if (suci.getScheme() == SuciScheme.NULL_SCHEME.id()) {
            // The null scheme ignores its key.
            conclude(
                    Ecies.reveal(SuciScheme.NULL_SCHEME, output, keys.get(0).privateKey()),
                    failed,
                    supi -> then.accept(supi, Optional::empty));
            return;
        }
        for (HomeKeys.Entry key : keys) {
            if (key.id() == suci.getHomeKeyId() && key.scheme().id() == suci.getScheme()) {
                pending++;
                node.offload(() -> Ecies.reveal(key.scheme(), output, key.privateKey()), msin -> {
                    pending--;
                    conclude(
                            msin,
                            failed,
                            supi -> then.accept(
                                    supi,
                                    () -> Optional.of(Ecies.cipherKeyAtHome(key.scheme(), output, key.privateKey()))));
                });
                return;
            }
        }
        failed.accept(
                Status.INVALID_ARGUMENT.withDescription(Arpf.SUCI_DOES_NOT_OPEN + ": there is no home-network key "
                        + Integer.toUnsignedString(suci.getHomeKeyId()) + " for its scheme"));
    }

    private void conclude(Optional<String> msin, Consumer<Status> failed, Consumer<Supi> then) {
        Supi supi;
        try {
            supi = new Supi(plmn.mcc() + plmn.mnc() + msin.orElseThrow(IllegalArgumentException::new));
        } catch (IllegalArgumentException noImsi) {
            failed.accept(Status.INVALID_ARGUMENT.withDescription(
                    Arpf.SUCI_DOES_NOT_OPEN + ": it was altered, or made with a wrong home-network key"));
            return;
        }
        then.accept(supi);
    }
}
