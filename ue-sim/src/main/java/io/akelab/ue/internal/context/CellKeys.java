package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.proto.Rrc;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;

/** The UE's keys for a cell, worked out from what it is signalled alone (TS 33.501 6.9.2.3.4). */
public record CellKeys(AsKeys keys, NhChain chain) {
    /** The same NCC means a horizontal derivation; another one is reached by stepping along the NH chain. */
    public static CellKeys after(Connection current, int ncc, int pci, int arfcn, Suite suite) {
        Ue ue = current.ue;
        NhChain chain = requireNonNull(current.chain).advanceTo(ue, ncc);
        boolean vertical = ncc != current.keys().ncc();
        Key key =
                chain.rat().targetKey(ue, vertical ? chain.nh() : current.keys().kGnb(), vertical, pci, arfcn);
        return new CellKeys(new AsKeys(ue, chain.rat(), key, ncc, suite, 0), chain);
    }

    /** A new key set: the chain starts again from the initial cell key of a new anchor. */
    public static CellKeys restarted(
            Ue ue, NhChain chain, boolean asNh, Rrc.ReconfigurationWithSync cell, Suite suite) {
        Key key = chain.rat().restartedKey(ue, chain.nh(), asNh, cell.getPci(), cell.getArfcn());
        return new CellKeys(new AsKeys(ue, chain.rat(), key, 0, suite, cell.getFresh()), chain);
    }

    /** Another key at the same place on the chain. */
    public CellKeys withKey(Ue ue, Key key, Suite suite) {
        return new CellKeys(new AsKeys(ue, chain.rat(), key, keys.ncc(), suite, 0), chain);
    }
}
