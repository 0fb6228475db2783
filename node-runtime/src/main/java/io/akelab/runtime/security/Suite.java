package io.akelab.runtime.security;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Rat;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Ies;
import io.akelab.runtime.config.Algorithms;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A ciphering and an integrity algorithm. */
public record Suite(Nea nea, Nia nia) {
    /** What an unauthenticated emergency session uses. */
    public static final Suite NULL = new Suite(Nea.NEA0, Nia.NIA0);

    /** What a cell is told that such a UE supports (TS 33.401 15.2.2). */
    public static final Ies.Capabilities ONLY_NULL =
            Ies.Capabilities.newBuilder().setNea(1).setNia(1).build();

    /** UMTS has the null algorithms and SNOW 3G. */
    private static final int UMTS_ALGORITHMS = 0b11;

    /** The order in which others are tried when the UE lacks the preferred one. */
    private static final int[] FALLBACK = {2, 1, 3};

    /** Null for an unknown algorithm. */
    public static @Nullable Suite read(Ies.Algorithms algorithms) {
        return of(algorithms.getNea(), algorithms.getNia());
    }

    public static @Nullable Suite of(int neaId, int niaId) {
        Optional<Nea> nea = Nea.ofId(neaId);
        Optional<Nia> nia = Nia.ofId(niaId);
        return nea.isPresent() && nia.isPresent() ? new Suite(nea.get(), nia.get()) : null;
    }

    /** The best of each list that the UE supports (TS 33.501 6.7.1.1); null if it supports none of one list. */
    public static @Nullable Suite choose(Algorithms lists, Ies.Capabilities capabilities) {
        for (Nea nea : lists.ciphering()) {
            for (Nia nia : lists.integrity()) {
                if (has(capabilities.getNea(), nea.id()) && has(capabilities.getNia(), nia.id())) {
                    return new Suite(nea, nia);
                }
            }
        }
        return null;
    }

    /**
     * This suite as far as the UE supports it, with NEA0 as the last resort; null if they share none.
     *
     * @deprecated nodes choose from their priority lists, with {@link #choose(Algorithms, Ies.Capabilities)}
     */
    @Deprecated
    public @Nullable Suite chooseFor(Ies.Capabilities capabilities) {
        if (supportedBy(capabilities)) {
            return this;
        }
        return of(
                choose(nea.id(), capabilities.getNea(), has(capabilities.getNea(), 0) ? 0 : -1),
                choose(nia.id(), capabilities.getNia(), -1));
    }

    /**
     * The same in one system. Outside NR it also serves emergency sessions.
     *
     * @deprecated nodes choose from their priority lists, with {@link #choose(Algorithms, Ies.Capabilities)}
     */
    @Deprecated
    public @Nullable Suite chooseFor(Rat rat, Ies.Capabilities capabilities) {
        if (rat != Rat.NR && capabilities.equals(ONLY_NULL)) {
            return NULL;
        }
        return chooseFor(
                rat != Rat.UMTS
                        ? capabilities
                        : Ies.Capabilities.newBuilder()
                                .setNea(capabilities.getNea() & UMTS_ALGORITHMS)
                                .setNia(capabilities.getNia() & UMTS_ALGORITHMS)
                                .build());
    }

    /** Whether a message that passes shows that its sender has the key. */
    public boolean proves() {
        return nia != Nia.NIA0;
    }

    public boolean supportedBy(Ies.Capabilities capabilities) {
        return has(capabilities.getNea(), nea.id()) && has(capabilities.getNia(), nia.id());
    }

    public boolean is(Ies.Algorithms algorithms) {
        return nea.id() == algorithms.getNea() && nia.id() == algorithms.getNia();
    }

    public Ies.Algorithms write() {
        return Ies.Algorithms.newBuilder().setNea(nea.id()).setNia(nia.id()).build();
    }

    TrafficKeys derive(DerivationLog log, Rat rat, Key parent, KeyType encryption, KeyType integrity, int fresh) {
        return rat.trafficKeys(log, parent, encryption, nea, integrity, nia, fresh);
    }

    @Override
    public String toString() {
        return nea + "/" + nia;
    }

    private static int choose(int preferred, int supported, int lastResort) {
        return has(supported, preferred)
                ? preferred
                : Arrays.stream(FALLBACK)
                        .filter(id -> has(supported, id))
                        .findFirst()
                        .orElse(lastResort);
    }

    private static boolean has(int mask, int id) {
        return (mask >> id & 1) != 0;
    }
}
