package io.akelab.wire.per;

import org.jspecify.annotations.Nullable;

/** A value with its type: a component of a sequence, or the value of a choice. */
public record Component<T>(Type<T> type, T value) {
    /** The value, or null if it is of another alternative. */
    @SuppressWarnings("unchecked") // The types are the same object, so R is T.
    public <R> @Nullable R find(Type<R> alternative) {
        return type == alternative ? (R) value : null;
    }

    void write(PerWriter out) {
        type.write(out, value);
    }

    static <T> Component<T> read(Type<T> type, PerReader in) {
        return new Component<>(type, type.read(in));
    }
}
