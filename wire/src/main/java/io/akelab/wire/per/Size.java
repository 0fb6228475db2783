package io.akelab.wire.per;

import io.akelab.wire.WireException;

/** A SIZE constraint. */
public record Size(int min, int max, boolean extensible) {
    /** No constraint. */
    public static final Size ANY = new Size(0, Integer.MAX_VALUE, false);

    public static Size of(int exactly) {
        return of(exactly, exactly);
    }

    public static Size of(int min, int max) {
        return new Size(min, max, false);
    }

    /** The same with an extension marker. */
    public Size orMore() {
        return new Size(min, max, true);
    }

    /** The number of items, or -1 if they follow in the form for unconstrained lengths (X.691 11.9.4). */
    int read(PerReader in) {
        return (extensible && in.bit()) || max > 0xffff ? -1 : (int) in.constrained(min, max);
    }

    /** Returns false if the caller must use the form for unconstrained lengths. */
    boolean write(PerWriter out, int count, Type<?> type) {
        if (!allows(count)) {
            throw new IllegalArgumentException(
                    "the size of " + type + " must be " + (min == max ? min : min + " to " + max) + ", not " + count);
        }
        boolean outside = count < min || count > max;
        if (extensible) {
            out.bit(outside);
        }
        if (outside || max > 0xffff) {
            return false;
        }
        out.constrained(count, min, max);
        return true;
    }

    void check(int count) {
        if (!allows(count)) {
            throw new WireException("a size of " + count + " is outside " + min + " to " + max);
        }
    }

    private boolean allows(int count) {
        return extensible || (count >= min && count <= max);
    }
}
