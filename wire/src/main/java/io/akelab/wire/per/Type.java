package io.akelab.wire.per;

import io.akelab.wire.WireException;
import java.util.function.Function;

/**
 * An ASN.1 type whose values are of class {@code T}. {@link Types} declares them. A type is also the key under which a
 * {@link Struct} holds its value, so one that occurs twice in a sequence needs a second name from {@link #as}.
 */
public abstract class Type<T> {
    /** A value, and the octets that follow its encoding. */
    @SuppressWarnings("ArrayRecordComponent") // Made for one caller and never compared.
    public record Decoded<T>(T value, byte[] rest) {}

    private final String name;

    Type(String name) {
        this.name = name;
    }

    abstract T read(PerReader in);

    abstract void write(PerWriter out, T value);

    public final String name() {
        return name;
    }

    /** Reads a value, and ignores any octets after it. Throws a {@link WireException} if it is malformed. */
    public final T decode(byte[] octets) {
        return readWhole(new PerReader(octets));
    }

    /** The same, with the octets that follow the value. */
    public final Decoded<T> decodeStart(byte[] octets) {
        PerReader in = new PerReader(octets);
        return new Decoded<>(readWhole(in), in.rest());
    }

    private T readWhole(PerReader in) {
        try {
            return read(in);
        } catch (WireException e) {
            throw new WireException(name + " is malformed: " + e.getMessage());
        }
    }

    /** Throws an {@link IllegalArgumentException} if the value breaks a constraint of the type. */
    public final byte[] encode(T value) {
        PerWriter out = new PerWriter();
        write(out, value);
        return out.toBytes();
    }

    /** A component of a sequence, or the chosen alternative of a choice. */
    public final Component<T> is(T value) {
        return new Component<>(this, value);
    }

    /** The same encoding under another name. */
    public final Type<T> as(String otherName) {
        return map(otherName, Function.identity(), Function.identity());
    }

    /** The same encoding with values of another class. */
    public final <R> Type<R> map(String otherName, Function<T, R> decoded, Function<R, T> encoded) {
        return new MappedType<>(otherName, this, decoded, encoded);
    }

    /** Marks this type OPTIONAL in the declaration of a sequence. */
    public final Type<T> optional() {
        return new OptionalType<>(this);
    }

    @Override
    public final String toString() {
        return name;
    }
}
