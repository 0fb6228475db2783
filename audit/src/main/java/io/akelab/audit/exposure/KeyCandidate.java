package io.akelab.audit.exposure;

import io.akelab.crypto.Key;
import org.jspecify.annotations.Nullable;

/**
 * A value that the eavesdropper takes for a key, and how it came by it.
 *
 * @param parent null if it was read or handed over, not derived
 */
record KeyCandidate(KeyKind kind, Key key, @Nullable KeyCandidate parent, String how) {
    KeyCandidate derive(KeyKind childKind, Key child, String childHow) {
        return new KeyCandidate(childKind, child, this, childHow);
    }
}
