package io.akelab.wire.per;

import io.akelab.wire.WireException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SEQUENCE (X.691 19). */
public final class SequenceType extends Type<Struct> {
    final List<Type<?>> components = new ArrayList<>();
    final BitSet optional = new BitSet();
    private final boolean extensible;

    SequenceType(String name, boolean extensible, List<Type<?>> declared) {
        super(name);
        this.extensible = extensible;
        for (Type<?> each : declared) {
            Type<?> component = each instanceof OptionalType<?> marked ? marked.base : each;
            if (components.contains(component)) {
                throw new IllegalArgumentException(name + " declares " + component + " twice");
            }
            optional.set(components.size(), component != each);
            components.add(component);
        }
    }

    /** A value with these components, in any order. Every mandatory one must be among them. */
    public Struct of(Component<?>... given) {
        @Nullable Component<?>[] values = new Component<?>[components.size()];
        for (Component<?> component : given) {
            int index = components.indexOf(component.type());
            if (index < 0) {
                throw new IllegalArgumentException(this + " has no component " + component.type());
            }
            values[index] = component;
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && !optional.get(i)) {
                throw new IllegalArgumentException(this + " needs " + components.get(i));
            }
        }
        return new Struct(this, values, List.of());
    }

    /** This type as a component, with the value that {@link #of} makes. */
    public Component<Struct> with(Component<?>... given) {
        return is(of(given));
    }

    @Override
    Struct read(PerReader in) {
        boolean extended = extensible && in.bit();
        int unread = optional.cardinality();
        long present = in.bits(unread);
        @Nullable Component<?>[] values = new Component<?>[components.size()];
        for (int i = 0; i < values.length; i++) {
            if (!optional.get(i) || ((present >>> --unread) & 1) != 0) {
                values[i] = Component.read(components.get(i), in);
            }
        }
        return new Struct(this, values, extended ? readAdditions(in) : List.of());
    }

    @Override
    void write(PerWriter out, Struct value) {
        if (value.type != this) {
            throw new IllegalArgumentException("expected a value of " + this + ", found one of " + value.type);
        }
        if (extensible) {
            out.bit(!value.additions.isEmpty());
        }
        for (int i = optional.nextSetBit(0); i >= 0; i = optional.nextSetBit(i + 1)) {
            out.bit(value.components[i] != null);
        }
        for (Component<?> component : value.components) {
            if (component != null) {
                component.write(out);
            }
        }
        if (!value.additions.isEmpty()) {
            writeAdditions(out, value.additions);
        }
    }

    private static List<byte @Nullable []> readAdditions(PerReader in) {
        boolean[] present = new boolean[in.bit() ? in.length() : (int) in.bits(6) + 1];
        if (present.length >= PerReader.FRAGMENT) {
            throw new WireException("a sequence has too many extension additions");
        }
        for (int i = 0; i < present.length; i++) {
            present[i] = in.bit();
        }
        List<byte @Nullable []> additions = new ArrayList<>();
        for (boolean each : present) {
            additions.add(each ? in.open() : null);
        }
        return additions;
    }

    private static void writeAdditions(PerWriter out, List<byte @Nullable []> additions) {
        out.bit(additions.size() > 64);
        if (additions.size() > 64) {
            out.length(additions.size());
        } else {
            out.bits(additions.size() - 1, 6);
        }
        for (byte[] addition : additions) {
            out.bit(addition != null);
        }
        for (byte[] addition : additions) {
            if (addition != null) {
                out.open(addition);
            }
        }
    }
}
