package io.akelab.crypto;

import java.util.Locale;

/**
 * A radio access technology and its key hierarchy. The three have the same shape: the core holds an anchor key, from
 * which it derives a key for the serving cell. In UMTS both are CK || IK, and there is no chain.
 */
public enum Rat {
    /** 5G. */
    NR("k_amf", "k_gnb", Kdf5g.MAX_PCI, Kdf5g.MAX_ARFCN),
    /** 4G. */
    LTE("k_asme", "k_enb", KdfEps.MAX_PCI, KdfEps.MAX_EARFCN),
    /** 3G. A scrambling code stands where the others have a PCI. */
    UMTS("ck_ik", "ck_ik", 511, 16_383);

    private final String anchorName;
    private final String cellKeyName;
    private final int maxPci;
    private final int maxArfcn;

    Rat(String anchorName, String cellKeyName, int maxPci, int maxArfcn) {
        this.anchorName = anchorName;
        this.cellKeyName = cellKeyName;
        this.maxPci = maxPci;
        this.maxArfcn = maxArfcn;
    }

    /** The name in a lab file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String anchorName() {
        return anchorName;
    }

    public String cellKeyName() {
        return cellKeyName;
    }

    public int maxPci() {
        return maxPci;
    }

    public int maxArfcn() {
        return maxArfcn;
    }

    /** Whether a handover within it changes the cell's key, and NAS has keys of its own. */
    public boolean chainsKeys() {
        return this != UMTS;
    }

    /** Whether the standard hands a UE over between the two. */
    public boolean adjoins(Rat other) {
        return this != other && (this == LTE || other == LTE);
    }

    /** The cell key with which a connection begins. */
    public Key initialCellKey(DerivationLog log, Key anchor, long ulNasCount) {
        return switch (this) {
            case NR -> Kdf5g.kGnb(log, anchor, ulNasCount);
            case LTE -> KdfEps.kEnb(log, anchor, ulNasCount);
            case UMTS -> anchor;
        };
    }

    public Key nh(DerivationLog log, Key anchor, Key syncInput) {
        return switch (this) {
            case NR -> Kdf5g.nh(log, anchor, syncInput);
            case LTE -> KdfEps.nh(log, anchor, syncInput);
            case UMTS -> throw new IllegalStateException("UMTS has no NH");
        };
    }

    /** A target cell's key: vertical from an NH, or horizontal from the current cell's. */
    public Key targetKey(DerivationLog log, Key base, boolean baseIsNh, int pci, int arfcn) {
        return switch (this) {
            case NR -> Kdf5g.kNgRanStar(log, base, baseIsNh, pci, arfcn);
            case LTE -> KdfEps.kEnbStar(log, base, baseIsNh, pci, arfcn);
            case UMTS -> throw new IllegalStateException("UMTS derives no key for a cell");
        };
    }

    /**
     * The key that a handover makes of a new anchor's initial cell key. It is bound to the cell (TS 33.501 6.9.4.4, TS
     * 33.401 7.2.9.2), except in UMTS, and where LTE is sent it in place of an NH, which is after a handover from UMTS.
     */
    public Key restartedKey(DerivationLog log, Key initial, boolean sentAsNh, int pci, int arfcn) {
        return this == NR || (this == LTE && !sentAsNh) ? targetKey(log, initial, sentAsNh, pci, arfcn) : initial;
    }

    /** The keys of NAS, RRC or user data. UMTS uses CK and IK as they are; {@code fresh} is its RNC's nonce. */
    public TrafficKeys trafficKeys(
            DerivationLog log, Key parent, KeyType encryption, Nea nea, KeyType integrity, Nia nia, int fresh) {
        if (this == UMTS) {
            KdfInterworking.UmtsKeys keys = KdfInterworking.UmtsKeys.split(parent);
            return new TrafficKeys(nea, keys.ck(), nia, keys.ik(), this, fresh);
        }
        return new TrafficKeys(
                nea,
                algorithmKey(log, parent, encryption, nea.id()),
                nia,
                algorithmKey(log, parent, integrity, nia.id()),
                this,
                0);
    }

    private Key algorithmKey(DerivationLog log, Key parent, KeyType type, int id) {
        return this == NR ? Kdf5g.algorithmKey(log, parent, type, id) : KdfEps.algorithmKey(log, parent, type, id);
    }
}
