package io.akelab.inspect.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A K_AMF, as the audit needs it: who held it, whether or not its value is known. */
public final class AnchorKey {
    public final long frame;
    /** The K_AMF from which it was derived horizontally, or null. */
    public final @Nullable AnchorKey parent;
    /** The AMFs that have used it. */
    public final List<Node> holders = new ArrayList<>(1);
    /** Whether a MAC has verified under it. */
    public boolean confirmed;

    public AnchorKey(long frame, @Nullable AnchorKey parent) {
        this.frame = frame;
        this.parent = parent;
    }

    public void heldBy(Node amf) {
        if (!holders.contains(amf)) {
            holders.add(amf);
        }
    }
}
