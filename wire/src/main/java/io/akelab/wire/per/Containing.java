package io.akelab.wire.per;

/**
 * OCTET STRING (CONTAINING T). Its value stays encoded, because the node that relays it need not understand it; {@link
 * #contained} reads it.
 */
public final class Containing<T> extends Type<byte[]> {
    private final Type<T> contained;

    Containing(Type<T> contained) {
        super(contained.name());
        this.contained = contained;
    }

    public Type<T> contained() {
        return contained;
    }

    /** This type as a component that holds the value's encoding. */
    public Component<byte[]> holding(T value) {
        return is(contained.encode(value));
    }

    @Override
    byte[] read(PerReader in) {
        return in.open();
    }

    @Override
    void write(PerWriter out, byte[] value) {
        out.open(value);
    }
}
