package io.akelab.wire.per;

import java.util.function.Function;

/** Another type's encoding under a new name, with its values converted. */
class MappedType<B, T> extends Type<T> {
    final Type<B> base;
    final Function<B, T> decoded;
    private final Function<T, B> encoded;

    MappedType(String name, Type<B> base, Function<B, T> decoded, Function<T, B> encoded) {
        super(name);
        this.base = base;
        this.decoded = decoded;
        this.encoded = encoded;
    }

    @Override
    T read(PerReader in) {
        return decoded.apply(base.read(in));
    }

    @Override
    void write(PerWriter out, T value) {
        base.write(out, encoded.apply(value));
    }
}
