package io.akelab.wire.per;

/** BIT STRING, OCTET STRING or a string of 8-bit characters (X.691 16, 17, 30), which differ only in their unit. */
final class StringType extends Type<Bits> {
    final Size size;
    final int unit;

    StringType(String name, Size size, int unit) {
        super(name);
        this.size = size;
        this.unit = unit;
    }

    @Override
    Bits read(PerReader in) {
        int count = size.read(in);
        if (count < 0) {
            Bits value = in.unbounded(unit);
            size.check(value.length() / unit);
            return value;
        }
        if (isAligned(count)) {
            in.align();
        }
        return Bits.wrap(in.field(count * unit), count * unit);
    }

    @Override
    void write(PerWriter out, Bits value) {
        int count = value.length() / unit;
        if (!size.write(out, count, this)) {
            out.unbounded(value.shared(), count, unit);
            return;
        }
        if (isAligned(count)) {
            out.align();
        }
        out.field(value.shared(), 0, value.length());
    }

    private boolean isAligned(int count) {
        return size.min() == size.max() ? count * unit > 16 : count > 0;
    }
}
