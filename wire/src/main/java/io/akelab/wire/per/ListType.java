package io.akelab.wire.per;

import java.util.ArrayList;
import java.util.List;

/** SEQUENCE OF (X.691 20). */
final class ListType<T> extends Type<List<T>> {
    final Size size;
    final Type<T> item;

    ListType(String name, Size size, Type<T> item) {
        super(name);
        this.size = size;
        this.item = item;
    }

    @Override
    List<T> read(PerReader in) {
        List<T> items = new ArrayList<>();
        int bounded = size.read(in);
        int count;
        do {
            count = bounded < 0 ? in.length() : bounded;
            for (int i = 0; i < count; i++) {
                items.add(item.read(in));
            }
        } while (bounded < 0 && count >= PerReader.FRAGMENT);
        size.check(items.size());
        return List.copyOf(items);
    }

    @Override
    void write(PerWriter out, List<T> items) {
        boolean bounded = size.write(out, items.size(), this);
        int done = 0;
        int count;
        do {
            count = bounded ? items.size() : out.length(items.size() - done);
            for (T each : items.subList(done, done + count)) {
                item.write(out, each);
            }
            done += count;
        } while (!bounded && count >= PerReader.FRAGMENT);
    }
}
