package io.akelab.audit.exposure;

import io.akelab.crypto.Rat;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The keys of the hierarchies from which others are derived. */
enum KeyKind {
    /** The root in 5G and LTE; in UMTS also the anchor and the cell's key. */
    CK_IK,
    /** In EAP-AKA', between the root and K_AUSF. */
    CK_IK_PRIME,
    K_AUSF,
    K_SEAF,
    K_AMF,
    K_ASME,
    NH,
    K_GNB,
    K_ENB,
    /** Any key that only a variant has. */
    OF_VARIANT;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<KeyKind> named(String label) {
        return Arrays.stream(values())
                .filter(kind -> kind != OF_VARIANT && kind.label().equals(label))
                .findFirst();
    }

    static KeyKind anchorOf(Rat rat) {
        return named(rat.anchorName()).orElseThrow();
    }

    static KeyKind cellKeyOf(Rat rat) {
        return named(rat.cellKeyName()).orElseThrow();
    }
}
