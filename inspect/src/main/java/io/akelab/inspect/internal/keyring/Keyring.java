package io.akelab.inspect.internal.keyring;

import io.akelab.crypto.Key;
import io.akelab.crypto.Suci;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys with which a capture is checked. It may be empty. */
public final class Keyring {
    private final Map<Supi, Credential> bySupi = new LinkedHashMap<>();
    private final Map<Credential, List<Supi>> holders = new HashMap<>();
    private final List<Credential> distinct = new ArrayList<>();
    private final List<Key> homeKeys = new ArrayList<>();
    private @Nullable Credential shared;
    private @Nullable Supi named;
    private boolean expected;

    /** Adds a subscriber, unless it has been added before. */
    public Keyring subscriber(Supi supi, Credential credential) {
        if (bySupi.putIfAbsent(supi, credential) == null) {
            register(credential).add(supi);
        }
        return this;
    }

    /** Sets the keys of every subscriber that has none of its own. */
    public Keyring everyone(Credential credential) {
        shared = credential;
        register(credential);
        return this;
    }

    /** Names the subscriber whom a UE is taken for when the capture does not show its SUPI. */
    public Keyring assume(Supi supi) {
        named = supi;
        return this;
    }

    /** The same, for a subscriber whom the user expects to find in the capture. */
    public Keyring name(Supi supi) {
        expected = true;
        return assume(supi);
    }

    public boolean expectsNamed() {
        return expected;
    }

    /** Adds a home network private key, of either profile. */
    public Keyring homeKey(Key privateKey) {
        homeKeys.add(privateKey);
        return this;
    }

    public boolean hasHomeKeys() {
        return !homeKeys.isEmpty();
    }

    public @Nullable Supi named() {
        return named;
    }

    /** The keys that were given for this SUPI, or for a UE whose SUPI is not known if it is null. */
    public @Nullable Credential credential(@Nullable Supi supi) {
        Credential own = bySupi.get(supi == null ? named : supi);
        return own != null ? own : shared;
    }

    /** Whether the keys for this SUPI, or for an unknown one, are those of the named subscriber and not its own. */
    public boolean isAssumed(@Nullable Supi supi) {
        return named != null && !named.equals(supi) && !bySupi.containsKey(supi);
    }

    /** Every credential, each once. */
    public List<Credential> credentials() {
        return Collections.unmodifiableList(distinct);
    }

    /** The subscribers that were given this credential by name. */
    public List<Supi> holders(Credential credential) {
        List<Supi> listed = holders.getOrDefault(credential, List.of());
        return listed.isEmpty() && named != null && credential.equals(shared) ? List.of(named) : listed;
    }

    public Set<Supi> subscribers() {
        return Collections.unmodifiableSet(bySupi.keySet());
    }

    /** The SUPI in a SUCI, or null if it is concealed and no home network key opens it. */
    public @Nullable Supi reveal(Suci suci) {
        if (suci.scheme() == SuciScheme.NULL_SCHEME) {
            return suci.reveal(Key.of(new byte[16])).orElse(null);
        }
        for (Key key : homeKeys) {
            Supi supi = reveal(suci, key);
            if (supi != null) {
                return supi;
            }
        }
        return null;
    }

    private static @Nullable Supi reveal(Suci suci, Key key) {
        try {
            return suci.reveal(key).orElse(null);
        } catch (IllegalArgumentException notOfThisCurve) {
            return null;
        }
    }

    private List<Supi> register(Credential credential) {
        return holders.computeIfAbsent(credential, added -> {
            distinct.add(added);
            return new ArrayList<>();
        });
    }
}
