package io.akelab.wire.per;

/** The mark OPTIONAL on a component, which {@link SequenceType} takes off again. */
final class OptionalType<T> extends Type<T> {
    final Type<T> base;

    OptionalType(Type<T> base) {
        super(base.name());
        this.base = base;
    }

    @Override
    T read(PerReader in) {
        return base.read(in);
    }

    @Override
    void write(PerWriter out, T value) {
        base.write(out, value);
    }
}
