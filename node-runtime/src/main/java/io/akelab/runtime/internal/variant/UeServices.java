package io.akelab.runtime.internal.variant;

import io.akelab.crypto.Key;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.node.Subject;
import io.akelab.spi.Declaration;
import io.akelab.spi.KeyStep;
import io.akelab.spi.Ue;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A UE as variants see it at any node. */
public class UeServices implements Ue {
    private final Subject subject;
    private final Map<Class<?>, Object> kept = new HashMap<>(0);

    public UeServices(Subject subject) {
        this.subject = subject;
    }

    @Override
    public final void note(String topic, String text) {
        subject.note(new Declaration.Topic(topic).name(), text);
    }

    @Override
    public final void received(String kind, Key key, String from) {
        subject.claim(Claim.CLAIM_RECEIVED, kind, key, from);
    }

    @Override
    public final void derived(KeyStep.Run run) {
        subject.node.events().derived(subject, run);
    }

    @Override
    public final void keep(Object state) {
        kept.put(state.getClass(), state);
    }

    @Override
    public final <T> @Nullable T kept(Class<T> type) {
        return type.cast(kept.get(type));
    }
}
