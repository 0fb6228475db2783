package io.akelab.inspect.internal.check;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.inspect.internal.report.AnchorKey;
import org.jspecify.annotations.Nullable;

/** The keys that follow from an initial K_gNB, which is step 0. An NCC is a step modulo 8 (TS 33.501 6.9.2.1.1). */
final class NhChain {
    static final int NCC_VALUES = 8;

    final Key kAmf;
    final AnchorKey anchor;
    private final Key initial;
    /** The K_gNB that the AMF sent, if that was not the right one. */
    @Nullable
    Key sentInstead;
    /** Whether lost frames may have started another chain. */
    boolean interrupted;

    private int step;
    private Key current;

    NhChain(Key kAmf, AnchorKey anchor, Key initial) {
        this.kAmf = kAmf;
        this.anchor = anchor;
        this.initial = initial;
        this.current = initial;
    }

    int step() {
        return step;
    }

    /** The step at which a UE that has followed the chain so far arrives for this NCC. */
    int stepFor(int ncc) {
        return step + ((ncc - step) & (NCC_VALUES - 1));
    }

    Key at(int wanted) {
        Key key = wanted >= step ? current : initial;
        for (int i = wanted >= step ? step : 0; i < wanted; i++) {
            key = next(key);
        }
        return key;
    }

    /** The step within {@code distance} of another that has this key, or -1. */
    int find(Key key, int around, int distance) {
        int first = Math.max(0, around - distance);
        Key each = at(first);
        for (int i = first; i <= around + distance; i++) {
            if (each.equals(key)) {
                return i;
            }
            each = next(each);
        }
        return -1;
    }

    void moveTo(int reached, Key key) {
        step = reached;
        current = key;
    }

    private Key next(Key key) {
        return Kdf5g.nh(DerivationLog.NONE, kAmf, key);
    }
}
