package io.akelab.wire.per;

import java.util.function.Function;

/**
 * A SEQUENCE of an identifier, a qualifier and an open type, which is the form of every IE. It is written like any other
 * sequence. It is read with no {@link Struct} in between, which would be most of the work of reading a large capture.
 */
public final class FieldType<Q, T> extends MappedType<Struct, T> {
    /** Makes a value of its three components. */
    public interface Maker<Q, T> {
        T make(long id, Q qualifier, byte[] value);
    }

    private final Type<Long> id;
    private final Type<Q> qualifier;
    private final Maker<Q, T> maker;

    /** {@code value} is an OCTET STRING of any size, and {@code components} gives a value's three in any order. */
    public FieldType(
            String name,
            Type<Long> id,
            Type<Q> qualifier,
            Type<byte[]> value,
            Maker<Q, T> maker,
            Function<T, Component<?>[]> components) {
        this(Types.sequence(name, id, qualifier, value), id, qualifier, value, maker, components);
    }

    private FieldType(
            SequenceType raw,
            Type<Long> id,
            Type<Q> qualifier,
            Type<byte[]> value,
            Maker<Q, T> maker,
            Function<T, Component<?>[]> components) {
        super(
                raw.name(),
                raw,
                field -> maker.make(field.get(id), field.get(qualifier), field.get(value)),
                made -> raw.of(components.apply(made)));
        this.id = id;
        this.qualifier = qualifier;
        this.maker = maker;
    }

    @Override
    T read(PerReader in) {
        return maker.make(id.read(in), qualifier.read(in), in.open());
    }
}
