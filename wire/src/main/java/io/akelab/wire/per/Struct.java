package io.akelab.wire.per;

import io.akelab.wire.WireException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of a SEQUENCE. It keeps extension additions that its type does not declare, and writes them back. */
public final class Struct {
    final SequenceType type;
    /** In the order of the type's components; null where one is absent. */
    final @Nullable Component<?>[] components;
    /** The encoded extension additions; null where one is absent. */
    final List<byte @Nullable []> additions;

    Struct(SequenceType type, @Nullable Component<?>[] components, List<byte @Nullable []> additions) {
        this.type = type;
        this.components = components;
        this.additions = additions;
    }

    /** A component's value. Throws a {@link WireException} if it is absent. */
    public <T> T get(Type<T> component) {
        T value = find(component);
        if (value == null) {
            throw new WireException(type + " has no " + component);
        }
        return value;
    }

    /** A component's value, or null if it is absent. */
    public <T> @Nullable T find(Type<T> component) {
        for (Component<?> each : components) {
            if (each != null && each.type() == component) {
                return each.find(component);
            }
        }
        return null;
    }

    /** The components that are present, in order. */
    public List<Component<?>> components() {
        List<Component<?>> present = new ArrayList<>();
        for (Component<?> each : components) {
            if (each != null) {
                present.add(each);
            }
        }
        return present;
    }

    @Override
    public String toString() {
        return type.name();
    }
}
