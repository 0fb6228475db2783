package io.akelab.wire.per;

import java.util.List;

/** CHOICE with no extension marker (X.691 23). NGAP extends its choices through a last alternative instead. */
final class ChoiceType extends Type<Component<?>> {
    final List<Type<?>> alternatives;

    ChoiceType(String name, List<Type<?>> alternatives) {
        super(name);
        this.alternatives = List.copyOf(alternatives);
    }

    @Override
    Component<?> read(PerReader in) {
        return Component.read(alternatives.get((int) in.constrained(0, alternatives.size() - 1)), in);
    }

    @Override
    void write(PerWriter out, Component<?> value) {
        int index = alternatives.indexOf(value.type());
        if (index < 0) {
            throw new IllegalArgumentException(this + " has no alternative " + value.type());
        }
        out.constrained(index, 0, alternatives.size() - 1);
        value.write(out);
    }
}
