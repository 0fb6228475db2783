package io.akelab.wire.per;

/** INTEGER with a range (X.691 13). */
final class IntegerType extends Type<Long> {
    final long min;
    final long max;
    private final boolean extensible;

    IntegerType(String name, long min, long max, boolean extensible) {
        super(name);
        this.min = min;
        this.max = max;
        this.extensible = extensible;
    }

    @Override
    Long read(PerReader in) {
        return extensible && in.bit() ? in.unconstrained() : in.constrained(min, max);
    }

    @Override
    void write(PerWriter out, Long value) {
        boolean outside = value < min || value > max;
        if (extensible) {
            out.bit(outside);
        } else if (outside) {
            throw new IllegalArgumentException(this + " must be from " + min + " to " + max + ", not " + value);
        }
        if (outside) {
            out.unconstrained(value);
        } else {
            out.constrained(value, min, max);
        }
    }
}
