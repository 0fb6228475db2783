package io.akelab.runtime.internal.variant;

import io.akelab.crypto.Key;
import io.akelab.runtime.config.Cell;
import io.akelab.spi.CellInfo;
import io.akelab.spi.NewKey;

/** A handover's key while the variants have their say. */
public class ReplaceableKey implements NewKey {
    private final Key parent;
    private final Key standard;
    private final Cell target;
    private Key key;

    public ReplaceableKey(Key parent, Key standard, Cell target) {
        this.parent = parent;
        this.standard = standard;
        this.target = target;
        key = standard;
    }

    @Override
    public final Key key() {
        return key;
    }

    @Override
    public final Key parent() {
        return parent;
    }

    @Override
    public final CellInfo target() {
        return NodeServices.info(target);
    }

    @Override
    public final void replaceKey(Key next) {
        if (next.length() != standard.length()) {
            throw new IllegalArgumentException("a cell's key has " + standard.length() + " octets");
        }
        key = next;
    }

    public final boolean replaced() {
        return !key.equals(standard);
    }
}
