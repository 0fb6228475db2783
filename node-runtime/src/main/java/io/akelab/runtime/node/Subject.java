package io.akelab.runtime.node;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.control.Claim;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something that a node holds for one UE. Events about the UE are reported through it. */
public abstract class Subject implements DerivationLog {
    public final NodeContext node;

    protected Subject(NodeContext node) {
        this.node = node;
    }

    /** A subject for events about a UE for which the node has no context. */
    public static Subject of(NodeContext node, Supplier<List<String>> aliases) {
        return new Subject(node) {
            @Override
            public List<String> aliases() {
                return aliases.get();
            }
        };
    }

    /** Null unless the UE's NAS messages are in the standard's encoding. */
    public @Nullable NasCodec nasCodec() {
        return null;
    }

    /** The identifiers that the node has for the UE now, in the forms of {@link Aliases}. */
    public abstract List<String> aliases();

    /** The same, to be written out later. A subject of a timed procedure only notes its identifiers now. */
    protected Supplier<List<String>> aliasesForLater() {
        List<String> now = aliases();
        return () -> now;
    }

    @Override
    public final boolean logsDerivations() {
        return node.events().watched();
    }

    @Override
    public final void derived(io.akelab.crypto.Derivation derivation) {
        node.events().derived(this, derivation);
    }

    public final void note(String topic, String text) {
        node.note(this, topic, text);
    }

    /** Reports what the node claims about a key, such as having received it from a peer, for the agreement checker. */
    public final void claim(Claim claim, String name, Key key, String peer) {
        node.events().claim(this, claim, name, key, peer);
    }
}
